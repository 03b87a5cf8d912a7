import { type Batch, subterms, type Term } from '@eos/core/theory';
import { shapeOf } from '../shapes';

/** The asserted equations between bit-vectors. */
export function equations({ terms, formulas }: Batch): Term[] {
  return formulas.filter((formula) => (formula & 1) === 0 && shapeOf(terms, formula) === '=');
}

/**
 * Says which of the unknowns of a linear system may be eliminated: the free variables that occur inside no other
 * unknown, so that no definition can come to depend on itself.
 */
export function pivotTest(batch: Batch, unknowns: readonly Term[]): (term: Term) => boolean {
  const { terms } = batch;
  const buried = new Set(
    subterms(
      terms,
      unknowns.filter((term) => !terms.isVariable(term)),
    ),
  );
  batch.spend(10 * buried.size);
  return (term) => batch.isFree(term) && !buried.has(term);
}

/** Elimination gives up on a row that grows longer than this. */
export const LONGEST_ROW = 64;
