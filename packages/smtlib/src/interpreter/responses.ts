import type { CheckResult } from '@eos/core';
import type { Place, ScriptError } from '../errors';

/** A declared symbol in a model. The parts are SMT-LIB text. */
export interface Definition {
  readonly name: string;
  /** The variables that `value` uses, if the symbol is a function. */
  readonly parameters: readonly { readonly name: string; readonly sort: string }[];
  readonly sort: string;
  readonly value: string;
}

/** What a command says. `text` is what a solver prints, without the last newline. */
export type Reply = { readonly text: string } & (
  | { readonly kind: 'success' | 'unsupported' | 'text' }
  | {
      readonly kind: 'answer';
      /** `incomplete`: there is a model, but an assertion that was not supported is missing. */
      readonly result: CheckResult | { readonly status: 'unknown'; readonly reason: 'incomplete' };
    }
  | { readonly kind: 'model'; readonly definitions: readonly Definition[] }
  | { readonly kind: 'values'; readonly values: readonly { readonly term: string; readonly value: string }[] }
  | { readonly kind: 'core'; readonly members: readonly string[] }
  | { readonly kind: 'error'; readonly error: ScriptError }
);

/** A reply, with the place where its command starts and the output channel that the script chose for it. */
export type ScriptResponse = Reply & Place & { readonly channel: string };

export const SUCCESS: Reply = { kind: 'success', text: 'success' };
export const UNSUPPORTED: Reply = { kind: 'unsupported', text: 'unsupported' };

export function textReply(text: string): Reply {
  return { kind: 'text', text };
}

/** A list with one item on each line. */
export function block(items: readonly string[]): string {
  return items.length === 0 ? '()' : `(\n  ${items.join('\n  ')}\n)`;
}
