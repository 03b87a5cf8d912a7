import type { Theory } from '@eos/core';
import { BlastModule } from './blast/module';
import { syntax } from './syntax';

export { BitVec, bitVec, bitVecValue, intToBitVec } from './builders';
export { type BitVecSort, bitVecSort } from './sorts';

/** The theory of fixed-size bit-vectors, with the engines `bv-blast` and `bv-mcbv`. */
export function bv(): Theory {
  return {
    name: 'bv',
    syntax: syntax(),
    engines: [{ name: 'bv-blast', theory: 'bv', create: (context) => new BlastModule(context) }],
  };
}
