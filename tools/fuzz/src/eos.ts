import { createContext, Script } from 'node:vm';
import type { Theory } from '@eos/core';
import { Interpreter, type ScriptResponse } from '@eos/smtlib';
import { type Answers, readAnswers } from './outside';

/** A loop that counts no steps is stopped after this many milliseconds. */
const PATIENCE = 20_000;

export interface EosSettings {
  readonly theories: readonly Theory[];
  readonly engines: readonly string[];
  readonly seed: number;
  readonly steps: number;
}

export interface EosRun extends Answers {
  readonly statistics: Readonly<Record<string, number>>;
  readonly milliseconds: number;
}

const watched = { script: new Script('work()'), context: createContext() };

function withPatience<T>(work: () => T): T {
  watched.context.work = work;
  return watched.script.runInContext(watched.context, { timeout: PATIENCE });
}

function withOrigin(response: ScriptResponse): string {
  if (response.kind !== 'error') return response.text;
  const { cause } = response.error;
  return cause instanceof Error ? `${response.error.message}\n${cause.stack}` : response.text;
}

/** Runs a script in this process, through the SMT-LIB reader. */
export function runEos(script: string, settings: EosSettings): EosRun {
  const start = performance.now();
  const interpreter = new Interpreter(settings);
  let result: Answers;
  try {
    const responses = withPatience(() => interpreter.feed(`${script}\n`));
    const failure = responses.find(({ kind }) => kind === 'error');
    result = readAnswers(responses.map(({ text }) => text).join('\n'));
    if (failure !== undefined) result = { ...result, error: withOrigin(failure).replace(/^\(error "/, '') };
  } catch (error) {
    result = { answers: [], error: (error as Error).stack ?? String(error) };
  }
  return { ...result, statistics: interpreter.solver.statistics, milliseconds: performance.now() - start };
}
