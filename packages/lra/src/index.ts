export { Rational, Real, RealSort, real, sum } from '@eos/arith';
export { lra } from './lra';
