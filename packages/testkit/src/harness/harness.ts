import { type Bool, BoolSort, type Expr, InputError, type Theory } from '@eos/core';
import { constant, type Term } from '@eos/core/theory';
import { engineNamed, enginesOf } from '../subject';
import type { InferenceKind } from './audit';
import type { Clause } from './clauses';
import { finish, type Outcome } from './finish';
import { Rig } from './rig';
import { Surroundings } from './surroundings';
import { Vocabulary } from './vocabulary';

export interface HarnessOptions {
  /** `sat()`, the theory under test, and the theories of any other sorts in the atoms. */
  readonly theories: readonly Theory[];
  readonly engine: string;
  /** The problem that the module is created for. It claims them at once. */
  readonly atoms: readonly Bool[];
}

/** A clause that a module gave. A deduction is among them once it is explained, with its conclusion first. */
export interface Inference {
  readonly kind: InferenceKind;
  readonly clause: readonly Bool[];
}

/**
 * Drives one module step by step, with no search. Each step first lets the module finish propagating. A premise that is
 * off the trail, an unacceptable value or a false model throws a `LawFailure`.
 */
export class Harness {
  private readonly rig: Rig;
  private readonly vocabulary: Vocabulary;
  private readonly heard: { kind: InferenceKind; clause: Clause }[] = [];

  constructor({ theories, engine: name, atoms }: HarnessOptions) {
    const engine = engineNamed(theories, name);
    this.vocabulary = new Vocabulary(engine.theory);
    const problem = this.vocabulary.problem(atoms, enginesOf(theories));
    if (engine.rate?.(problem) === 0) throw new InputError(`${name} cannot decide these atoms`);
    this.rig = new Rig(theories, this.vocabulary, engine, problem, {
      inferred: (kind: InferenceKind, clause: Clause): void => void this.heard.push({ kind, clause }),
    });
    for (const atom of atoms) this.rig.introduce(this.vocabulary.termOf(atom));
    this.rig.settle();
  }

  get level(): number {
    return this.rig.trail.level;
  }

  /** The literals and valued terms of the trail that cannot hold together, until a `backtrack`. */
  get conflict(): Expr[] | undefined {
    return this.rig.conflict?.map((term) => this.vocabulary.exprOf(this.rig.trail.entryOf(term)?.term ?? term));
  }

  /** All clauses that the module has given, oldest first. */
  get inferences(): Inference[] {
    return this.heard.map(({ kind, clause }) => ({ kind, clause: clause.map(this.vocabulary.exprOf) as Bool[] }));
  }

  /** Makes a literal true: as a decision, or as a propagation at `level`, which may be below the current one. */
  assign(literal: Bool, level: number = this.level + 1): void {
    if (!Number.isInteger(level) || level < 0 || level > this.level + 1) throw this.badLevel(level, this.level + 1);
    if (literal.sort !== BoolSort) throw new InputError(`${literal} is no formula; let the module decide its value`);
    this.rig.give(this.openTerm(literal), level);
  }

  /** Decides the value that the module offers for a term it owns. Returns undefined if it did something else. */
  decide<E extends Expr>(expr: E): E | undefined {
    const term = this.openTerm(expr);
    if (expr.sort === BoolSort || !this.rig.owned.has(term))
      throw new InputError(`the module offers no values for ${expr}`);
    this.rig.decide(term);
    return this.value(expr);
  }

  /** Tells the module of the new assignments, and propagates it and its clauses. Returns false on a conflict. */
  propagate(): boolean {
    return this.rig.settle();
  }

  /** The truth of a formula on the trail, or undefined if it is unassigned. */
  truth(formula: Bool): boolean | undefined {
    const truth = this.rig.trail.truth(this.vocabulary.termOf(formula));
    return truth === 0 ? undefined : truth > 0;
  }

  /** The value of a first-order term on the trail, as a constant. */
  value<E extends Expr>(expr: E): E | undefined {
    const value = this.rig.trail.entryOf(this.vocabulary.termOf(expr))?.value;
    return value === undefined ? undefined : (constant(expr.sort, value) as E);
  }

  /** The premises that the module gives for a literal that it deduced. */
  explain(literal: Bool): Bool[] {
    const term = this.vocabulary.termOf(literal);
    const entry = this.rig.trail.entryOf(term);
    if (entry?.term !== term || entry.reason !== 'deduction')
      throw new InputError(`the module has not deduced ${literal}`);
    return this.rig.audit.premisesOf(term).map(this.vocabulary.exprOf) as Bool[];
  }

  backtrack(level: number): void {
    if (!Number.isInteger(level) || level < 0 || level >= this.level) throw this.badLevel(level, this.level - 1);
    this.rig.backtrack(level);
  }

  /** Assigns all that is open and runs the final check. It stops at the first conflict, and undoes nothing. */
  finish(): Outcome {
    return finish(this.rig, new Surroundings(this.rig), false);
  }

  private openTerm(expr: Expr): Term {
    const term = this.vocabulary.termOf(expr);
    this.rig.introduce(term);
    if (!this.rig.settle()) throw new InputError('there is a conflict; backtrack first');
    if (this.rig.trail.truth(term) !== 0) throw new InputError(`${expr} is assigned already`);
    return term;
  }

  private badLevel(level: number, highest: number): InputError {
    return new InputError(
      highest < 0 ? 'there is no decision to undo' : `expected a level from 0 to ${highest}, not ${level}`,
    );
  }
}
