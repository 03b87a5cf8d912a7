import type { Term } from '@eos/core/theory';
import { Polynomial } from './polynomial';
import type { Rewriter } from './rewriter';

export function rewriteIte(r: Rewriter, condition: Term, whenTrue: Term, whenFalse: Term): Term | undefined {
  return (
    iteOfBits(r, condition, whenTrue, whenFalse) ??
    iteOfEquals(r, condition, whenTrue, whenFalse) ??
    factorPieces(r, condition, whenTrue, whenFalse) ??
    factorSum(r, condition, whenTrue, whenFalse) ??
    mergeConditions(r, condition, whenTrue, whenFalse) ??
    mergeConditions(r, condition ^ 1, whenFalse, whenTrue)
  );
}

/** ite(x[i] = 1, 1, 0) → x[i], and any other `ite` of single bits → ite(formula, 1, 0) */
function iteOfBits(r: Rewriter, condition: Term, whenTrue: Term, whenFalse: Term): Term | undefined {
  if (r.width(whenTrue) > 1) return undefined;
  if (r.value(whenTrue) === undefined || r.value(whenFalse) === undefined) {
    return r.spread(r.terms.ite(condition, r.bit(whenTrue, 0), r.bit(whenFalse, 0)), 1);
  }
  if (r.head(condition) !== '=') return undefined;
  const args = r.args(condition);
  const side = args.findIndex((arg) => arg === whenTrue || arg === whenFalse);
  if (side < 0) return undefined;
  return args[side] === whenTrue ? args[1 - side] : r.not(args[1 - side]);
}

/** ite(x = y, x, y) → y */
function iteOfEquals(r: Rewriter, condition: Term, whenTrue: Term, whenFalse: Term): Term | undefined {
  if (r.head(condition) !== '=') return undefined;
  const args = r.args(condition);
  return args.includes(whenTrue) && args.includes(whenFalse) ? whenFalse : undefined;
}

/** ite(c, ite(d, x, y), y) → ite(c ∧ d, x, y) */
function mergeConditions(r: Rewriter, condition: Term, inner: Term, other: Term): Term | undefined {
  if (r.head(inner) !== 'ite') return undefined;
  const [test, first, second] = r.args(inner);
  if (first !== other && second !== other) return undefined;
  const rest = first === other ? second : first;
  // The result must not match again, or a chain would be descended.
  if (r.head(rest) === 'ite' && r.args(rest).includes(other)) return undefined;
  return r.terms.ite(r.terms.and([condition, first === other ? test ^ 1 : test]), rest, other);
}

/** ite(c, x ∘ y, x ∘ z) → x ∘ ite(c, y, z), and the same for a common last piece */
function factorPieces(r: Rewriter, condition: Term, whenTrue: Term, whenFalse: Term): Term | undefined {
  if (r.head(whenTrue) !== 'concat' || r.head(whenFalse) !== 'concat') return undefined;
  const [first, second] = [r.args(whenTrue), r.args(whenFalse)];
  const start = first.findIndex((piece, i) => piece !== second[i]);
  const end = first.toReversed().findIndex((piece, i) => piece !== second[second.length - 1 - i]);
  if (start + end === 0) return undefined;
  const middles = [first, second].map((pieces) => pieces.slice(start, pieces.length - end));
  // A nested concatenation would match again, and so would be descended.
  if (middles.some(([piece]) => r.head(piece) === 'concat')) return undefined;
  const choice = r.terms.ite(condition, r.concat(middles[0]), r.concat(middles[1]));
  return r.concat([...first.slice(0, start), choice, ...first.slice(first.length - end)]);
}

/** ite(c, x + 1, x) → x + ite(c, 1, 0): a counter needs no multiplexers */
function factorSum(r: Rewriter, condition: Term, whenTrue: Term, whenFalse: Term): Term | undefined {
  if (r.head(whenTrue) !== 'bvadd' && r.head(whenFalse) !== 'bvadd') return undefined;
  const step = new Polynomial(r, r.sort(whenTrue));
  step.add(whenTrue, 1n, 1);
  step.add(whenFalse, -1n, 1);
  if (step.coefficients.size > 0 || (step.constant !== 1n && step.constant !== step.sort.max)) return undefined;
  const isTrueLonger = r.operands('bvadd', whenTrue).length >= r.operands('bvadd', whenFalse).length;
  const [base, holds, change] = isTrueLonger
    ? [whenFalse, condition, step.constant]
    : [whenTrue, condition ^ 1, -step.constant];
  return r.add([base, r.terms.ite(holds, r.like(base, change), r.like(base, 0n))]);
}
