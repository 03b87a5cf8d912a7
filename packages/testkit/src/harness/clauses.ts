import { DISTINCT, EQUAL, ITE, OR, type Term, type Terms } from '@eos/core/theory';
import type { Assignments } from './assignments';

export type Clause = readonly Term[];

/** Plain unit propagation, so that a module's lemmas and axioms have the effect they would have in a search. */
export class Clauses {
  private readonly all: Clause[] = [];
  private readonly occurrences = new Map<Term, Clause[]>();
  private examined = 0;
  private propagated = 0;

  constructor(private readonly trail: Assignments) {}

  add(literals: Clause): void {
    const clause = [...new Set(literals)];
    this.all.push(clause);
    for (const literal of clause) {
      if (!this.occurrences.has(literal)) this.occurrences.set(literal, []);
      this.occurrences.get(literal)?.push(clause);
    }
  }

  /** Returns a false clause, if there is one. */
  propagate(): Clause | undefined {
    const { all, trail } = this;
    for (; this.examined < all.length; this.examined++)
      if (!this.examine(all[this.examined])) return all[this.examined];
    for (; this.propagated < trail.entries.length; this.propagated++) {
      const falsified = this.occurrences.get(trail.entries[this.propagated].term ^ 1)?.find((c) => !this.examine(c));
      if (falsified !== undefined) return falsified;
    }
    return undefined;
  }

  backtracked(): void {
    this.examined = 0;
    this.propagated = this.trail.entries.length;
  }

  private examine(clause: Clause): boolean {
    const { trail } = this;
    const open = clause.filter((literal) => trail.truth(literal) >= 0);
    if (open.length === 1 && trail.truth(open[0]) === 0) trail.assign(open[0], trail.highestLevel(clause), 'clause');
    return open.length > 0;
  }
}

/** The clauses by which the core defines a positive connective, `ite` or `distinct`; none for other terms. */
export function definition(terms: Terms, term: Term): Clause[] {
  const args = terms.args(term);
  const [first, second, third] = args;
  const equalIf = (condition: Term, other: Term): Clause[] =>
    terms.isConnective(term)
      ? [0, 1].map((sign) => [condition ^ 1, term ^ sign, other ^ sign ^ 1])
      : [[condition ^ 1, terms.equality(term, other)]];
  const disjunction = (whole: Term, parts: readonly Term[]): Clause[] => [
    [whole ^ 1, ...parts],
    ...parts.map((part) => [whole, part ^ 1]),
  ];
  switch (terms.operator(term)) {
    case OR:
      return disjunction(term, args);
    case ITE:
      return [...equalIf(first, second), ...equalIf(first ^ 1, third)];
    case EQUAL:
      return terms.isConnective(term) ? [...equalIf(first, second), ...equalIf(first ^ 1, second ^ 1)] : [];
    case DISTINCT:
      return disjunction(
        term ^ 1,
        args.flatMap((arg, i) => args.slice(0, i).map((other) => terms.equal(other, arg))),
      );
    default:
      return [];
  }
}
