import type { Term } from '@eos/core/theory';
import type { Rewriter } from './rewriter';

export function rewriteIte(r: Rewriter, condition: Term, whenTrue: Term, whenFalse: Term): Term | undefined {
  return (
    iteOfBits(r, condition, whenTrue, whenFalse) ??
    iteOfEquals(r, condition, whenTrue, whenFalse) ??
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
