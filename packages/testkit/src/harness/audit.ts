import { BoolSort } from '@eos/core';
import { DISTINCT, ITE, type Term, type Value, visitSubterms } from '@eos/core/theory';
import { LawFailure } from '../laws/law';
import type { Clause } from './clauses';
import type { Rig } from './rig';

export type InferenceKind = 'deduction' | 'conflict' | 'lemma' | 'axiom';

/** Hears what happens in a rig. */
export interface Observer {
  given?(term: Term, value: Value | undefined, level: number): void;
  backtracked?(level: number): void;
  /** The module claims that the clause is valid. A deduction has its conclusion first. */
  inferred(kind: InferenceKind, clause: Clause): void;
  count?(what: string): void;
}

/** Checks what a module says about the trail. */
export class Audit {
  /** The hints of the deductions that are not yet explained. They are asked about as late as a search might. */
  private readonly unexplained = new Map<Term, number>();
  private readonly explained = new Map<Term, Clause>();

  constructor(private readonly rig: Rig) {}

  deduced(literal: Term, hint: number): void {
    this.unexplained.set(literal, hint);
  }

  explainDeductions(): void {
    for (const literal of [...this.unexplained.keys()].reverse()) this.premisesOf(literal);
  }

  /** The premises of a deduced literal on the trail. Like the core, this asks the module only once. */
  premisesOf(literal: Term): Term[] {
    const hint = this.unexplained.get(literal);
    if (hint !== undefined) {
      const clause = this.explain(literal, hint);
      this.unexplained.delete(literal);
      this.explained.set(literal, clause);
      this.rig.history.push(clause);
    }
    return (this.explained.get(literal) as Clause).slice(1).map((other) => other ^ 1);
  }

  /** The clause that justifies a deduction. */
  explain(literal: Term, hint: number): Clause {
    const { module, trail, observer } = this.rig;
    const premises = module.explain?.(literal, hint);
    if (premises === undefined) this.unjustified('the module has no explain method, but deduced', literal);
    this.expectTrue(premises);
    const positionOf = (term: Term): number => trail.entries.findIndex((entry) => entry.term === term);
    const position = positionOf(literal);
    const later = position < 0 ? undefined : premises.find((premise) => positionOf(premise) >= position);
    if (later !== undefined) this.unjustified(`${this.show(literal)} was deduced before its premise`, later);
    const clause = [literal, ...premises.map((premise) => premise ^ 1)];
    observer.inferred('deduction', clause);
    return clause;
  }

  /** The clause that a conflict falsifies. */
  conflict(premises: readonly Term[]): Clause {
    this.expectTrue(premises);
    const clause = premises.map((premise) => premise ^ 1);
    this.rig.observer.inferred('conflict', clause);
    return clause;
  }

  evaluation(literal: Term, variables: readonly Term[]): void {
    this.expectTrue(variables);
    const truth = this.truthByValues(literal, (term) => variables.some((variable) => variable >> 1 === term >> 1));
    if (truth === undefined) this.unjustified('the variables given to evaluate do not settle', literal);
    this.rig.observer.count?.('valid');
    if (!truth)
      throw new LawFailure('valid', `${this.show(literal)} was evaluated to true, but its values make it false`);
  }

  /** `term` was just given the value that the module offered. */
  acceptable(term: Term, value: Value): void {
    const { trail, terms, observer } = this.rig;
    observer.count?.('acceptable');
    const isVariable = (other: Term): boolean =>
      terms.sort(other) !== BoolSort && (terms.operator(other) === ITE || this.rig.owned.has(other));
    for (const { term: literal } of trail.entries) {
      if (!this.concernsModule(literal) || this.truthByValues(literal, () => true, isVariable) !== false) continue;
      if (this.truthByValues(literal, (other) => other !== term, isVariable) === false) continue;
      const offer = `${terms.sort(term).print(value)} was offered for ${this.show(term)}`;
      throw new LawFailure('acceptable', `${offer}, which makes ${this.show(literal)} false`);
    }
  }

  /** Connectives are left to the clauses, and so is a `distinct` that the module does not listen to. */
  private concernsModule(literal: Term): boolean {
    const { terms, vocabulary, subscribed } = this.rig;
    if (terms.sort(literal) !== BoolSort || !vocabulary.isInterpreted(literal & ~1)) return false;
    return terms.operator(literal & ~1) !== DISTINCT || subscribed.has(literal >> 1);
  }

  /** The truth of a literal under those assignments to its subterms that are `usable`, if they settle it. */
  private truthByValues(
    literal: Term,
    usable: (term: Term) => boolean,
    isVariable?: (term: Term) => boolean,
  ): boolean | undefined {
    const { terms, trail, vocabulary } = this.rig;
    const values = new Map<Term, Value | undefined>();
    const known = (term: Term): Value | undefined => {
      const value = values.get(term & ~1);
      return term & 1 && value !== undefined ? !value : value;
    };
    const find = (term: Term): Value | undefined => {
      const entry = term >> 1 !== literal >> 1 && usable(term) ? trail.entryOf(term) : undefined;
      if (entry !== undefined) return entry.value ?? entry.term === term;
      if (isVariable?.(term)) return undefined;
      const args = terms.args(term);
      if (!vocabulary.isInterpreted(term) && terms.operator(term).theory !== 'core') return terms.value(term);
      if (args.some((arg) => known(arg) === undefined)) return undefined;
      const sorts = args.map((arg) => terms.sort(arg));
      return terms.value(term) ?? terms.operator(term).definition?.evaluate(args.map(known) as Value[], sorts);
    };
    visitSubterms(
      terms,
      literal,
      (term) => values.has(term),
      (term) => values.set(term, find(term)),
    );
    return known(literal) as boolean | undefined;
  }

  private expectTrue(premises: readonly Term[]): void {
    this.rig.observer.count?.('justified');
    const missing = premises.find((premise) => this.rig.trail.truth(premise) <= 0);
    if (missing !== undefined) this.unjustified('the trail does not hold the premise', missing);
  }

  private unjustified(what: string, term: Term): never {
    throw new LawFailure('justified', `${what} ${this.show(term)}`);
  }

  private show(term: Term): string {
    return term >> 1 < this.rig.terms.size ? String(this.rig.vocabulary.exprOf(term)) : `${term}, which is no term`;
  }
}
