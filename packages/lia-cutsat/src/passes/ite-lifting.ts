import { IntSort } from '@eos/arith';
import { ADD, MULTIPLY, rewriteComparison } from '@eos/arith/theory';
import { type Batch, ITE, type Pass, subterms, type Term, type Terms } from '@eos/core/theory';
import { comparedInts, Lifter } from './lifter';
import { Choice } from './quantities';

/** A comparison of several `ite`s is left to arithmetic if its diagram would be larger than this. */
const LARGEST_DIAGRAM = 400;
const FUEL_PER_TERM = 20;

/**
 * Pushes comparisons through trees of `ite`s with constant leaves, and through any `ite` that is only compared with
 * constants. Those with constant leaves that remain get their least and greatest value as bounds.
 */
export function iteLifting(): Pass {
  return {
    name: 'ite-lifting',
    run(batch: Batch): readonly Term[] | undefined {
      const { terms } = batch;
      const all = subterms(terms, batch.formulas);
      const ites = all.filter((term) => terms.operator(term) === ITE && terms.sort(term) === IntSort);
      if (ites.length === 0) return undefined;
      const lifter = new Lifter(batch, all, new Map(), usedAsNumbers(terms, all), 10_000 + FUEL_PER_TERM * all.length);
      const formulas = lifter.run(
        (term) => comparedInts(terms, term) !== undefined && lifter.cost(term) <= LARGEST_DIAGRAM,
      );
      const remaining = new Set(subterms(terms, formulas));
      for (const ite of ites) {
        const [image, quantity] = [lifter.imageOf(ite), lifter.quantityOf(ite)];
        if (!remaining.has(image) || !(quantity instanceof Choice) || quantity.values === undefined) continue;
        const [least, most] = [quantity.least, quantity.most].map((value = 0) =>
          terms.constant(IntSort, BigInt(value)),
        );
        formulas.push(rewriteComparison(terms, least, '<=', image), rewriteComparison(terms, image, '<=', most));
      }
      return formulas;
    },
  };
}

/** The terms whose value is needed for more than comparing it with constants. */
function usedAsNumbers(terms: Terms, all: readonly Term[]): Set<Term> {
  const used = new Set<Term>();
  for (const term of all.toReversed()) {
    const operator = terms.operator(term);
    const unknowns = terms.args(term).filter((arg) => terms.sort(arg) === IntSort && terms.value(arg) === undefined);
    const isUnary = unknowns.length === 1 && (operator === ADD || operator === MULTIPLY || comparedInts(terms, term));
    if (used.has(term) || !(isUnary || operator === ITE)) for (const arg of unknowns) used.add(arg);
  }
  return used;
}
