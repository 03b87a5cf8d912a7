import { type Bool, or, Solver } from '@eos/core';
import { constant, type Term, termEvaluator } from '@eos/core/theory';
import { Dice } from '../generate/dice';
import type { Signature } from '../generate/signature';
import type { InferenceKind } from '../harness/audit';
import type { Clause } from '../harness/clauses';
import { translator, type Vocabulary } from '../harness/vocabulary';
import { findWorld, randomWorld, type World } from '../language/worlds';
import { LawFailure } from './law';

const WORLDS_PER_CLAUSE = 600;
/** Past this many clauses of one kind in a trail, ever fewer are checked. */
const CLAUSES_IN_FULL = 16;
const WORLDS_TO_EXTEND = 3;
const MOST_STEPS = 1_000_000;

/** Checks that a module's clauses exclude no model of the facts. */
export class Validity {
  /** The literals given at level 0. They are never undone, so a module may leave them out of its premises. */
  readonly facts: Term[] = [];
  /** The clauses with gates or fresh symbols, which can only be judged together. */
  private readonly definitions: Clause[] = [];
  private readonly seen = new Set<string>();
  private readonly totals = { deduction: 0, conflict: 0, lemma: 0, axiom: 0 };
  private readonly dice = Dice.seeded(1);

  constructor(
    private readonly signature: Signature,
    private readonly vocabulary: Vocabulary,
    private readonly count: (what: string) => void,
  ) {}

  check(kind: InferenceKind, clause: Clause): void {
    const { vocabulary } = this;
    if (!clause.every((literal) => vocabulary.isUsers(literal))) {
      this.definitions.push(clause);
      return;
    }
    const key = clause.toSorted().join();
    if (this.seen.has(key)) return;
    this.seen.add(key);
    if (!this.dice.chance(CLAUSES_IN_FULL / ++this.totals[kind])) {
      this.count('clauses passed over');
      return;
    }
    const denial = [...clause.map((literal) => literal ^ 1), ...this.facts].map(vocabulary.exprOf);
    const { world, exhaustive } = findWorld(this.signature, denial, this.dice, WORLDS_PER_CLAUSE);
    this.count('valid');
    this.count(exhaustive ? 'clauses checked exhaustively' : 'clauses checked by sampling');
    if (world === undefined) return;
    throw new LawFailure('valid', `the ${kind} ${or(clause.map(vocabulary.exprOf) as Bool[])} is false for ${world}`);
  }

  /** Whatever values the user's symbols have, the module's own symbols must have values that satisfy its clauses. */
  checkDefinitions(): void {
    if (this.definitions.length === 0) return;
    for (let tries = 0, extended = 0; tries < 30 && extended < WORLDS_TO_EXTEND; tries++) {
      const world = randomWorld(this.signature, this.dice);
      if (!this.facts.every(termEvaluator(this.vocabulary.terms, world))) continue;
      extended++;
      this.extend(world);
    }
  }

  private extend(world: World): void {
    const { vocabulary } = this;
    const { terms } = vocabulary;
    const evaluate = termEvaluator(terms, world);
    const exprOf = translator(terms, (term) => {
      if (vocabulary.isUsers(term)) return constant(terms.sort(term), evaluate(term));
      return terms.isVariable(term) ? vocabulary.standIn(term) : undefined;
    });
    const solver = new Solver({ theories: this.signature.subject.theories });
    solver.assert(this.definitions.map((clause) => or(clause.map(exprOf) as Bool[])));
    const { status } = solver.check({ steps: MOST_STEPS });
    if (status === 'unsat') throw new LawFailure('valid', `the clauses over gates and fresh symbols exclude ${world}`);
    if (status !== 'sat') return;
    this.count('valid');
    this.count('worlds extended to gates and fresh symbols');
  }
}
