export { arith } from './arith';
export { int, real, sum } from './builders';
export { Int, Real, type RealLiteral } from './expressions';
export { Rational } from './numbers/rational';
export { Irrational, type RealValue } from './numbers/real';
export { IntSort, RealSort } from './sorts';
