import { Interpreter } from './interpreter/interpreter';
import type { ScriptOptions } from './interpreter/options';
import type { ScriptResponse } from './interpreter/responses';

function output(responses: readonly ScriptResponse[]): string {
  return responses.map(({ text }) => `${text}\n`).join('');
}

/** Runs an SMT-LIB script and returns what a solver would print, `(error "…")` responses included. */
export function runScript(script: string, options: ScriptOptions): string {
  const interpreter = new Interpreter(options);
  return output(interpreter.feed(script)) + output(interpreter.end());
}

/** Like `runScript`, but checks let the event loop run, so that a page stays responsive and `signal` can abort them. */
export async function runScriptAsync(script: string, options: ScriptOptions): Promise<string> {
  const interpreter = new Interpreter(options);
  return output(await interpreter.feedAsync(script)) + output(interpreter.end());
}
