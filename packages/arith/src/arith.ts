import type { Theory } from '@eos/core';
import { solve } from './solve';
import { syntax } from './syntax';

/** The language of Int and Real. It has no engine: `lra()`, `lia()` and `nra()` include it and bring theirs. */
export function arith(): Theory {
  return { name: 'arith', syntax: syntax(), solve };
}
