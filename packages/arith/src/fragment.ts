import type { Problem } from '@eos/core/theory';
import { Irrational } from './numbers/real';
import { IntSort } from './sorts';

/** The least kind of engine that a problem needs. `linear-integer` includes mixed problems. */
export function fragmentOf(problem: Problem): 'linear-real' | 'linear-integer' | 'nonlinear' {
  const { terms, subterms } = problem;
  if (problem.count('nonlinear') > 0 || subterms.some((term) => terms.value(term) instanceof Irrational)) {
    return 'nonlinear';
  }
  return problem.sorts.has(IntSort) ? 'linear-integer' : 'linear-real';
}
