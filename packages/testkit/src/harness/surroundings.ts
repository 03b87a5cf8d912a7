import { type Bool, BoolSort, type Expr, type Model, or, Solver } from '@eos/core';
import type { Term, Value } from '@eos/core/theory';
import { OutOfSteps } from './context';
import type { Rig } from './rig';
import { translator } from './vocabulary';

const MOST_STEPS = 2_000_000;

/**
 * Stands in for the SAT module and the other theories when a trail is to be completed. It is a solver that has the
 * module's clauses, in which each term of the theory under test is an opaque variable.
 */
export class Surroundings {
  private readonly solver: Solver;
  private readonly abstract: (term: Term) => Expr;
  private model: Model | undefined;
  private fed = 0;

  constructor(private readonly rig: Rig) {
    const { terms, vocabulary } = rig;
    this.solver = new Solver({ theories: rig.theories });
    this.abstract = translator(terms, (term) => {
      const isOwn =
        terms.operator(term).theory === vocabulary.theory || terms.args(term).some((arg) => vocabulary.hasOwnSort(arg));
      return isOwn || terms.isVariable(term) ? vocabulary.standIn(term) : undefined;
    });
  }

  /** Finds values that agree with the clauses and the trail. If there are none, returns the literals to blame. */
  solve(): Term[] | undefined {
    const { history, trail, terms } = this.rig;
    const entries = trail.entries.filter(({ term }) => terms.sort(term) === BoolSort);
    const stands = this.model !== undefined && this.fed === history.length;
    if (stands && entries.every(({ term }) => this.valueOf(term))) return undefined;
    for (; this.fed < history.length; this.fed++)
      this.solver.assert(or(history[this.fed].map(this.abstract) as Bool[]));
    const literals = entries.filter(({ reason }) => reason !== 'clause').map(({ term }) => term);
    const assumptions = literals.map(this.abstract) as Bool[];
    const result = this.solver.check({ assumptions, steps: MOST_STEPS });
    if (result.status === 'unknown') throw new OutOfSteps('the clauses of the module took too many steps');
    this.model = result.status === 'sat' ? result.model : undefined;
    return result.status === 'sat' ? undefined : literals.filter((_, i) => result.assumptions.includes(assumptions[i]));
  }

  /** The value of a formula, or of a term of another theory's sort, after a successful `solve`. */
  valueOf(term: Term): Value {
    return (this.model as Model).evaluate(this.abstract(term)).operator.value as Value;
  }
}
