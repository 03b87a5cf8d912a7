import { type RuleEvent, runScript, type ScriptResponse } from '@eos/solver';
import type { Finding, Job, Message } from './protocol';

const MODEL_CONSTRUCTING = ['uf-values', 'lra-fm', 'lia-cutsat', 'bv-mcbv', 'nra-cad'];
/** Each step carries its whole trail, so a recording ends at this many entries. */
const MOST_RECORDED = 200_000;

function findingOf(response: ScriptResponse): Finding {
  switch (response.kind) {
    case 'answer':
      return { kind: 'answer', status: response.result.status, line: response.line };
    case 'model': {
      const rows = response.definitions.map(({ name, parameters, sort, value }) => [
        parameters.length === 0 ? name : `${name}(${parameters.map((parameter) => parameter.name).join(', ')})`,
        sort,
        value,
      ]);
      return { kind: 'table', title: 'Model', header: ['Symbol', 'Sort', 'Value'], rows };
    }
    case 'values':
      return {
        kind: 'table',
        title: 'Values',
        header: ['Term', 'Value'],
        rows: response.values.map(({ term, value }) => [term, value]),
      };
    case 'core':
      return {
        kind: 'table',
        title: 'Unsat core',
        header: ['To blame'],
        rows: response.members.map((member) => [member]),
      };
    case 'error':
      return { kind: 'error', reason: response.error.reason, line: response.error.line, column: response.error.column };
    default:
      return { kind: 'text', text: response.text };
  }
}

function send(message: Message): void {
  postMessage(message);
}

addEventListener('message', ({ data: { script, constructModels, trace } }: MessageEvent<Job>) => {
  const start = performance.now();
  let recorded = 0;
  const record = (event: RuleEvent): void => {
    if (recorded > MOST_RECORDED) return;
    const trail = event.trail();
    recorded += trail.length + 20;
    send({ kind: 'step', step: { ...event, trail } });
  };
  runScript(script, {
    engines: constructModels ? MODEL_CONSTRUCTING : [],
    onRule: trace ? record : undefined,
    onProgress: (progress) => send({ kind: 'progress', progress }),
    onResponse: (response) => send(findingOf(response)),
  });
  send({ kind: 'done', milliseconds: performance.now() - start, truncated: recorded > MOST_RECORDED });
});
