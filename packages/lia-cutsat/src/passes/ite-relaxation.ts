import { IntSort, Rational } from '@eos/arith';
import { AT_MOST, type LinearForm, linearForm, rewriteComparison, Sum } from '@eos/arith/theory';
import { ITE, type Term, type Terms, transformer } from '@eos/core/theory';

/** Wider sums are not factored out, or a chain of `ite`s would take quadratic space. */
const WIDEST_FACTORED = 30;

/**
 * Tells the simplex what holds of Int `ite`s whichever branch is taken. A maximum is at least both branches. Branches
 * that differ by a constant enclose the `ite`; and if they are sums, as in arithmetic modulo a power of two, it becomes
 * one branch plus a multiple of a 0-1 term, which the solving of equations can reason about.
 */
export function relaxItes(terms: Terms, formulas: readonly Term[], ites: ReadonlySet<Term>): Term[] {
  const facts: Term[] = [];
  const atMost = (left: Term, right: Term): Term => rewriteComparison(terms, left, '<=', right);
  const enclose = (least: Term, ite: Term, most: Term): void => {
    facts.push(atMost(least, ite), atMost(ite, most));
  };
  const [zero, one] = [terms.constant(IntSort, 0n), terms.constant(IntSort, 1n)];
  const wanted = new Set([...ites].filter((ite) => isRelaxable(terms, ite)));
  if (wanted.size === 0) return [...formulas];
  const rebuild = transformer(terms, (term, [condition, first, second]) => {
    if (!wanted.has(term)) return undefined;
    const ite = terms.ite(condition, first, second);
    if (terms.operator(ite) !== ITE) return ite;
    const { variables, constant } = differenceOf(terms, first, second);
    if (variables.length > 0) {
      const isMinimum = asksIfAtMost(terms, condition, first, second);
      if (isMinimum) facts.push(atMost(ite, first), atMost(ite, second));
      else if (asksIfAtMost(terms, condition, second, first)) facts.push(atMost(first, ite), atMost(second, ite));
      return ite;
    }
    const width = linearForm(terms, second).variables.length;
    if (width < 2 || width > WIDEST_FACTORED) {
      enclose(constant.sign > 0 ? second : first, ite, constant.sign > 0 ? first : second);
      return ite;
    }
    const bit = terms.ite(condition, one, zero);
    enclose(zero, bit, one);
    return new Sum(terms).add(second).add(bit, constant).term(IntSort);
  });
  return [...formulas.map(rebuild), ...facts];
}

function isRelaxable(terms: Terms, ite: Term): boolean {
  const [condition, first, second] = terms.args(ite);
  if (differenceOf(terms, first, second).variables.length === 0) return terms.value(first) === undefined;
  return asksIfAtMost(terms, condition, first, second) || asksIfAtMost(terms, condition, second, first);
}

function differenceOf(terms: Terms, left: Term, right: Term): LinearForm {
  return new Sum(terms).add(left).add(right, Rational.MINUS_ONE).form();
}

/** Whether the condition is `left <= right` or `left < right`. */
function asksIfAtMost(terms: Terms, condition: Term, left: Term, right: Term): boolean {
  if (terms.operator(condition & ~1) !== AT_MOST) return false;
  return (['<=', '<'] as const).some((relation) => rewriteComparison(terms, left, relation, right) === condition);
}
