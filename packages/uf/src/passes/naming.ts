import type { Sort } from '@eos/core';
import { type Batch, DISTINCT, EQUAL, type Pass, type Term } from '@eos/core/theory';

/** With fewer, nothing is gained that would pay for sealing the problem. */
const FEWEST_ELEMENTS = 3;

/**
 * Replaces variables that are asserted to differ from each other by constants. The elements of a declared sort are
 * interchangeable as long as the problem names none, and equalities between constants need no search.
 */
export const naming: Pass = {
  name: 'naming',
  whole: true,
  run(batch: Batch): undefined {
    const { terms } = batch;
    const cliques = largestCliques(batch);
    if (cliques.size === 0) return;
    for (let term = 0; term < 2 * terms.size; term += 2) {
      if (terms.value(term) === undefined) continue;
      // A constant of another sort, such as an array, can name elements too.
      const sorts = [terms.sort(term)];
      for (const sort of sorts) {
        for (const known of cliques.keys()) if (known.equals(sort)) cliques.delete(known);
        sorts.push(...sort.parameters);
      }
    }
    for (const [sort, variables] of cliques) {
      for (const [i, variable] of variables.entries()) batch.define(variable, terms.constant(sort, i));
      batch.count('named elements', variables.length);
    }
  },
};

/** For each sort, many variables that differ pairwise: those of a `distinct`, or a greedy choice from disequalities. */
function largestCliques({ terms, formulas, isFree }: Batch): Map<Sort, readonly Term[]> {
  const largest = new Map<Sort, readonly Term[]>();
  const consider = (clique: readonly Term[]): void => {
    if (clique.length < FEWEST_ELEMENTS) return;
    const sort = terms.sort(clique[0]);
    if (clique.length > (largest.get(sort)?.length ?? 0)) largest.set(sort, clique);
  };
  const neighbours = new Map<Term, Set<Term>>();
  const neighboursOf = (term: Term): Set<Term> => neighbours.get(term) ?? new Set();
  for (const formula of formulas) {
    const args = terms.args(formula & ~1);
    const operator = terms.operator(formula & ~1);
    if (operator !== (formula & 1 ? EQUAL : DISTINCT) || terms.sort(args[0]).theory !== 'uf') continue;
    if (operator === DISTINCT) consider(args.filter(isFree));
    else if (args.every(isFree))
      for (const i of [0, 1]) neighbours.set(args[i], neighboursOf(args[i]).add(args[1 - i]));
  }
  const greedy = new Map<Sort, Term[]>();
  for (const [variable, others] of [...neighbours].sort((x, y) => y[1].size - x[1].size)) {
    const clique = greedy.get(terms.sort(variable)) ?? [];
    greedy.set(terms.sort(variable), clique);
    if (clique.every((member) => others.has(member))) clique.push(variable);
  }
  greedy.forEach(consider);
  return largest;
}
