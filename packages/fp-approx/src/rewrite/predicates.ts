import { FALSE, type Term, type Terms } from '@eos/core/theory';
import * as op from '../signature';
import type { FloatSort } from '../sorts';
import { cast, floatAt, formatAt, headOf, narrowed, widened } from './shapes';

/** The canonical form of a comparison or a classification. None of `fp.gt`, `fp.geq` and `fp.isPositive` remains. */
export function rewritePredicate(terms: Terms, name: string, args: readonly Term[]): Term | undefined {
  const [x, y] = args;
  switch (name) {
    case 'fp.gt':
      return terms.make(op.LT, [y, x]);
    case 'fp.geq':
      return terms.make(op.LEQ, [y, x]);
    case 'fp.lt':
    case 'fp.leq':
      return rewriteOrder(terms, name === 'fp.lt', x, y);
    case 'fp.eq':
      return rewriteIeeeEquality(terms, x, y);
    case 'fp.isPositive':
      return terms.and([isNumber(terms, x), terms.make(op.IS_NEGATIVE, [x]) ^ 1]);
    default:
      return rewriteClass(terms, name, x);
  }
}

function isNumber(terms: Terms, x: Term): Term {
  return terms.make(op.IS_NAN, [x]) ^ 1;
}

function rewriteOrder(terms: Terms, strict: boolean, x: Term, y: Term): Term | undefined {
  const operator = strict ? op.LT : op.LEQ;
  const { nan } = formatAt(terms, x);
  if (floatAt(terms, x) === nan || floatAt(terms, y) === nan) return FALSE;
  if (x === y) return strict ? FALSE : isNumber(terms, x);
  const source = widened(terms, x) ?? widened(terms, y);
  if (source === undefined) return undefined;
  // A widened float is compared in its own format, with a constant rounded to the side that keeps the answer.
  const sort = terms.sort(source) as FloatSort;
  const narrow = (side: Term, up: boolean): Term | undefined =>
    floatAt(terms, side) === undefined ? narrowed(terms, side, sort) : cast(terms, side, sort, up ? 'RTP' : 'RTN');
  const [left, right] = [narrow(x, !strict), narrow(y, strict)];
  return left === undefined || right === undefined ? undefined : terms.make(operator, [left, right]);
}

/** Against a constant it is an equation, which can be substituted. */
function rewriteIeeeEquality(terms: Terms, x: Term, y: Term): Term {
  if (x === y) return isNumber(terms, x);
  const [term, other] = floatAt(terms, x) === undefined ? [x, y] : [y, x];
  const [format, value] = [formatAt(terms, x), floatAt(terms, other)];
  if (value === undefined) return terms.node(op.EQ, x < y ? [x, y] : [y, x]);
  if (value === format.nan) return FALSE;
  return format.isZero(value) ? terms.make(op.IS_ZERO, [term]) : terms.equal(term, other);
}

/** Looks through signs, and through exact conversions where they keep the class. */
function rewriteClass(terms: Terms, name: string, x: Term): Term | undefined {
  const head = headOf(terms, x);
  const [inner] = terms.args(x);
  if (name === 'fp.isNegative' && head === 'fp.abs') return FALSE;
  if (name === 'fp.isNegative' && head === 'fp.neg') return terms.make(op.IS_POSITIVE, [inner]);
  const byRange = [op.IS_NORMAL, op.IS_SUBNORMAL].find((operator) => operator.name === name);
  const byValue = [op.IS_NAN, op.IS_ZERO, op.IS_INFINITE, op.IS_NEGATIVE].find((operator) => operator.name === name);
  const source = head === 'fp.abs' || head === 'fp.neg' ? inner : byValue && widened(terms, x);
  const operator = byRange ?? byValue;
  return source === undefined || operator === undefined ? undefined : terms.make(operator, [source]);
}

/** Moves a negation or an exact conversion over to a constant, or drops it from both sides. */
export function rewriteEquality(terms: Terms, left: Term, right: Term): Term | undefined {
  const [term, other] = floatAt(terms, left) === undefined ? [left, right] : [right, left];
  const isConstant = floatAt(terms, other) !== undefined;
  if (headOf(terms, term) === 'fp.neg' && (isConstant || headOf(terms, other) === 'fp.neg')) {
    return terms.equal(terms.args(term)[0], terms.make(op.NEG, [other]));
  }
  const source = widened(terms, term);
  if (source === undefined) return undefined;
  const narrow = narrowed(terms, other, terms.sort(source) as FloatSort);
  if (narrow !== undefined) return terms.equal(source, narrow);
  return isConstant ? FALSE : undefined;
}
