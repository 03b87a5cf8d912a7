import { type Context, EQUAL, type Module, type Term, type Value } from '@eos/core/theory';
import { EGraph } from '@eos/uf/theory';
import { Candidate } from './candidate';
import type { Access, Family } from './family';
import { Lemmas } from './lemmas';

/** One final check writes no more, since the lemmas for many reads of a long chain have quadratic size. */
const MOST_LITERALS = 100_000;

type Visit = (left: Term, right: Term) => void;

/**
 * Extensional arrays. During the search `select` and `store` are free functions in an e-graph, which is the equality
 * propagator. The final check tests the candidate model, and instantiates the axioms that it violates.
 */
export class ArraysModule implements Module {
  private readonly egraph: EGraph;
  private readonly lemmas: Lemmas;
  private readonly applications: Term[] = [];
  /** The equalities between arrays that have no extensionality lemma yet. */
  private equalities: Term[] = [];
  private candidate: Candidate | undefined;
  /** Whether `careGraph` has already tested the candidate that `check` is about to be asked about. */
  private tested = false;

  constructor(private readonly context: Context) {
    this.egraph = new EGraph(context, 'arrays');
    this.lemmas = new Lemmas(context, this.egraph);
  }

  claim(term: Term): boolean {
    const { terms } = this.context;
    const operator = terms.operator(term);
    if (operator === EQUAL && terms.sort(terms.args(term)[0]).theory === 'arrays') this.equalities.push(term);
    else if (operator.theory === 'arrays' && operator.kind === 'interpreted') this.applications.push(term);
    else if (operator.theory === 'arrays' && operator.kind === 'constant') this.lemmas.spellOut(term);
    return this.egraph.claim(term);
  }

  assigned(literal: Term): void {
    this.egraph.assigned(literal);
  }

  propagate(): void {
    this.egraph.propagate();
  }

  explain(literal: Term, hint: number): readonly Term[] {
    return this.egraph.explain(literal, hint);
  }

  offer(term: Term): Value | undefined {
    return this.candidate?.valueOfTerm(term);
  }

  careGraph(visit: Visit): void {
    this.test(visit);
    this.tested = true;
  }

  check(): void {
    if (!this.tested) this.test(undefined);
    this.tested = false;
  }

  backtrack(level: number): void {
    this.egraph.backtrack(level);
  }

  private test(visit: Visit | undefined): void {
    const { context, lemmas } = this;
    const isDenied = (atom: Term): boolean => context.truth(atom) < 0 && context.matters(atom ^ 1);
    for (const atom of this.equalities) if (isDenied(atom)) lemmas.extensionality(atom);
    this.equalities = this.equalities.filter((atom) => !isDenied(atom));
    this.candidate = new Candidate(context, this.egraph, this.applications);
    lemmas.size = 0;
    for (const family of this.candidate.families()) {
      const elements = family.fills.map((fill) => context.terms.args(fill)[0]);
      const odd = elements.findIndex((element) => this.differ(elements[0], element));
      if (odd > 0) lemmas.equalFills(family, family.fills[0], family.fills[odd]);
      for (const [first, second] of family.meetings) {
        if (lemmas.size > MOST_LITERALS) return;
        if (this.differ(first.element, second.element)) this.reconcile(family, first, second, visit);
      }
    }
  }

  /** The care function: the indices of two reads of one array matter, and congruence does the rest once they are equal. */
  private reconcile(family: Family, first: Access, second: Access, visit: Visit | undefined): void {
    const { egraph } = this;
    // A `select` is newer than its array, and a written element is older.
    const isRead = ({ array, element }: Access): boolean => element > array;
    const areReadsOfOne = isRead(first) && isRead(second) && egraph.find(first.array) === egraph.find(second.array);
    if (visit !== undefined && areReadsOfOne && egraph.find(first.index) !== egraph.find(second.index)) {
      visit(first.index, second.index);
    } else this.lemmas.readOverWrites(family, first, second);
  }

  /** Arrays are compared by class, which is cheaper than by value and only asks for more. */
  private differ(left: Term, right: Term): boolean {
    const { context, egraph } = this;
    const sort = context.terms.sort(left);
    if (sort.theory === 'arrays') return egraph.find(left) !== egraph.find(right);
    return sort.keyOf(context.modelValue(left)) !== sort.keyOf(context.modelValue(right));
  }
}
