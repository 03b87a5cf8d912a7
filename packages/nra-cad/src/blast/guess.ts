import { IntSort } from '@eos/arith';
import { ADD, AT_MOST, constraintOf, MULTIPLY, PRODUCT } from '@eos/arith/theory';
import { BoolSort } from '@eos/core';
import { type GuessContext, type Interpretation, subterms, type Term, type Terms } from '@eos/core/theory';
import { Encoding, type Range } from './encoding';

const MOST_WIDTH = 32;

/** Whether the terms are all Boolean or polynomials over the integers. */
export function canBlast(terms: Terms, all: readonly Term[]): boolean {
  return all.every((term) => {
    const operator = terms.operator(term);
    if (terms.sort(term) !== IntSort && terms.sort(term) !== BoolSort) return false;
    return (
      terms.args(term).length === 0 ||
      operator.theory === 'core' ||
      [ADD, MULTIPLY, PRODUCT, AT_MOST].includes(operator)
    );
  });
}

function rangesIn(terms: Terms, formulas: readonly Term[]): Map<Term, Range> {
  const ranges = new Map<Term, Range>();
  for (const formula of formulas) {
    const atom = formula & ~1;
    const form = terms.operator(atom) === AT_MOST ? constraintOf(terms, atom)?.form : undefined;
    if (form?.variables.length !== 1) continue;
    const [low, high] = ranges.get(form.variables[0]) ?? [];
    const bound = -form.constant.numerator;
    if (formula === atom) ranges.set(form.variables[0], [low, high !== undefined && high < bound ? high : bound]);
    else ranges.set(form.variables[0], [low !== undefined && low > bound ? low : bound + 1n, high]);
  }
  return ranges;
}

/** Looks for a model among ever larger integers, by SAT. Where all variables are bounded, it ends in a decision. */
export function* guessSmallIntegers(
  context: GuessContext,
  formulas: readonly Term[],
): Generator<void, Interpretation | readonly Term[] | undefined> {
  const all = subterms(context.terms, formulas);
  if (!canBlast(context.terms, all)) return undefined;
  const ranges = rangesIn(context.terms, formulas);
  for (let width = 1; width <= MOST_WIDTH; width += 1 + (width >> 2)) {
    const encoding = new Encoding(context, ranges, width);
    const solver = context.subsolver([]);
    context.count('integer widths');
    for (const term of all) {
      encoding.add(term);
      if (context.pause()) yield;
    }
    for (const formula of formulas) solver.assert(encoding.encoded(formula));
    const result = yield* solver.check();
    if (result.status === 'sat') return encoding.decode(result.model);
    if (result.status === 'unsat' && encoding.isComplete) return formulas;
  }
  return undefined;
}
