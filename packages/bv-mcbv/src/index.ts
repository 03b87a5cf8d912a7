import type { Theory } from '@eos/core';
import { syntax } from './syntax';

export { BitVec, bitVec, bitVecValue, intToBitVec } from './builders';
export { type BitVecSort, bitVecSort } from './sorts';

/** The theory of fixed-size bit-vectors, with the engines `bv-blast` and `bv-mcbv`. */
export function bv(): Theory {
  return { name: 'bv', syntax: syntax() };
}
