export { definingClauses } from './axioms';
export { fragmentOf } from './fragment';
export { type LinearForm, linearForm, rationalOf, Sum, scaled, termOf, valueIn } from './linear';
export {
  bitLength,
  exactQuotient,
  floorQuotient,
  gcd,
  type Integer,
  lcm,
  narrow,
  negated,
  plus,
  smallGcd,
  times,
} from './numbers/integer';
export { addReals, compareReals, multiplyReals } from './numbers/real';
export {
  type Constraint,
  constraintOf,
  literalOf,
  normalizer,
  type Relation,
  rewriteComparison,
} from './rewrite/atoms';
export { factorsOf, monomial } from './rewrite/products';
export {
  ADD,
  AT_MOST,
  MOD,
  MULTIPLY,
  PRODUCT,
  SUBTRACT,
} from './signature';
