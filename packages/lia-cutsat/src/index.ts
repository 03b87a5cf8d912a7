export { Int, IntSort, int, Rational, Real, RealSort, real, sum } from '@eos/arith';
export { lia } from './lia';
