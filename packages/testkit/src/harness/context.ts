import { type Bool, type CheckResult, Solver } from '@eos/core';
import type { Context, Subsolver, Term, Terms, Value } from '@eos/core/theory';
import { Dice } from '../generate/dice';
import { LawFailure } from '../laws/law';
import type { Rig } from './rig';

/** Slices are far shorter than in a search, so that small cases make a module pause too. */
const SLICE_STEPS = 3000;
const MOST_STEPS = 3_000_000;

/** A case took too long to be worth finishing. */
export class OutOfSteps extends Error {}

/** The `Context` of a module under test. It behaves as the core's does, and has all that is written to it audited. */
export class RigContext implements Context {
  readonly terms: Terms;
  readonly random = Dice.seeded(0).next;
  private steps = 0;
  private sliceEnd = SLICE_STEPS;

  constructor(private readonly rig: Rig) {
    this.terms = rig.terms;
  }

  get level(): number {
    return this.rig.trail.level;
  }

  get inConflict(): boolean {
    return this.rig.conflict !== undefined;
  }

  get objected(): boolean {
    const { quiet, requests, candidate } = this.rig;
    return !quiet || requests.length > 0 || (candidate?.deferred.length ?? 0) > 0;
  }

  truth(literal: Term): number {
    return this.rig.trail.truth(literal);
  }

  value(term: Term): Value | undefined {
    return this.rig.trail.entryOf(term)?.value ?? this.rig.candidate?.decided.get(term);
  }

  levelOf(term: Term): number {
    return this.rig.trail.entryOf(term)?.level ?? this.level + 1;
  }

  modelValue(term: Term): Value {
    const { candidate } = this.rig;
    if (candidate === undefined) throw new LawFailure('model', 'modelValue was called outside the final check');
    return candidate.valueOf(term);
  }

  matters(): boolean {
    return true;
  }

  require(literal: Term): void {
    this.rig.introduce(literal);
  }

  isInput(): boolean {
    return false;
  }

  subscribe(term: Term): void {
    this.rig.subscribe(term);
  }

  own(term: Term): void {
    this.rig.introduce(term);
    this.rig.owned.add(term & ~1);
  }

  deduce(literal: Term, hint = 0): void {
    const { rig } = this;
    if (this.inConflict || this.truth(literal) > 0) return;
    if (rig.candidate !== undefined) rig.candidate.deferred.push(() => this.deduce(literal, hint));
    else if (this.truth(literal) < 0) this.raise(rig.audit.explain(literal, hint | 0));
    else {
      rig.introduce(literal);
      rig.trail.assign(literal, this.level, 'deduction');
      rig.audit.deduced(literal, hint | 0);
    }
  }

  evaluate(literal: Term, variables: readonly Term[]): void {
    const { rig } = this;
    if (this.truth(literal) > 0) return;
    if (rig.candidate !== undefined) {
      rig.candidate.deferred.push(() => this.evaluate(literal, variables));
      return;
    }
    rig.audit.evaluation(literal, variables);
    rig.introduce(literal);
    if (this.truth(literal) === 0) rig.trail.assign(literal, rig.trail.highestLevel(variables), 'evaluation');
    else rig.conflict ??= [literal, ...variables];
  }

  conflict(premises: readonly Term[]): void {
    if (!this.inConflict) this.raise(this.rig.audit.conflict(premises));
  }

  lemma(clause: readonly Term[]): void {
    this.rig.observer.inferred('lemma', [...clause]);
    this.rig.addClause([...clause]);
  }

  axiom(clause: readonly Term[]): void {
    this.rig.observer.inferred('axiom', [...clause]);
    this.rig.addClause([...clause]);
  }

  decideNext(term: Term): void {
    this.rig.request(term);
  }

  restart(): void {
    this.rig.wantsRestart = true;
  }

  bump(): void {}

  count(): void {}

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MOST_STEPS) throw new OutOfSteps('the module took too many steps');
  }

  pause(): boolean {
    if (this.steps < this.sliceEnd) return false;
    this.rig.dirty = true;
    return true;
  }

  startSlice(): void {
    this.spend(200 + this.rig.history.length);
    this.sliceEnd = this.steps + SLICE_STEPS;
  }

  subsolver(engines: readonly string[]): Subsolver {
    const solver = new Solver({ theories: this.rig.theories, engines });
    const spend = (steps: number): void => this.spend(steps);
    return {
      assert: (formula: Bool): void => solver.assert(formula),
      push: (): void => solver.push(),
      pop: (): void => solver.pop(),
      *check(
        assumptions: readonly Bool[] = [],
        steps: number = Number.POSITIVE_INFINITY,
      ): Generator<void, CheckResult> {
        yield;
        const before = solver.statistics.steps;
        const result = solver.check({ assumptions, steps: Math.min(steps, MOST_STEPS + 1) });
        spend(solver.statistics.steps - before);
        return result;
      },
    };
  }

  private raise(clause: readonly Term[]): void {
    this.rig.addClause(clause);
    this.rig.conflict = clause;
  }
}
