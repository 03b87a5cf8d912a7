import { SimplexModule } from '@eos/lra/theory';
import type { Verdict } from './branch-and-bound';
import { Component } from './component';
import { solveConjunction } from './conjunction';
import { gomoryCut } from './gomory';
import { floorOf } from './relaxation';
import type { Meter } from './system';

/** A variable gets at most this many branches and cuts. So the atoms are finite in number, and the search ends. */
const MOST_BRANCHES = 2000;
const BRANCHES_PER_CUT = 4;
const LEAST_PATIENCE = 3;
const LEAST_ALLOWANCE = 2_000_000;

/** A run of `solveConjunction` on the first `asserted` bounds, which may last several slices. */
interface Attempt {
  readonly component: Component;
  readonly run: Generator<void, Verdict>;
  readonly asserted: number;
  readonly deadline: number;
}

/**
 * Integer arithmetic on the simplex. A fractional solution is mostly cut off through the shared trail, by a branch or
 * a Gomory cut. Now and then the bounds go to `solveConjunction` for a share of the time, and more often if that pays.
 */
export class IntegerSimplexModule extends SimplexModule {
  /** By variable. */
  private readonly branches = new Map<number, number>();
  private rounds = 0;
  private attempt: Attempt | undefined;
  private patience = LEAST_PATIENCE;
  private nextAttempt = LEAST_PATIENCE;
  /** The steps of all attempts, and of those that came to nothing. */
  private spent = 0;
  private wasted = 0;
  private attemptStart = 0;
  private readonly meter: Meter = {
    spend: (steps: number): void => {
      this.spent += steps;
      this.context.spend(steps);
    },
    pause: (): boolean => this.spent > (this.attempt?.deadline ?? Infinity) || this.context.pause(),
    count: (name: string, amount?: number): void => this.context.count(name, amount),
    random: (): number => this.context.random(),
  };

  override backtrack(level: number): void {
    this.attempt = undefined;
    super.backtrack(level);
  }

  protected override checkIntegers(): boolean {
    if (this.attempt?.asserted !== this.simplex.asserted.length) this.attempt = undefined;
    const fractional = this.fractionalVariables();
    if (fractional.length === 0) return true;
    const variable = this.choose(fractional);
    const isExhausted = (this.branches.get(variable) ?? 0) >= MOST_BRANCHES;
    if (this.attempt === undefined && (isExhausted || this.rounds >= this.nextAttempt)) {
      this.begin(fractional, isExhausted);
    }
    const verdict = this.attempt && this.resume(this.attempt);
    if (verdict === undefined && this.attempt === undefined) this.cutOff(variable);
    return verdict === 'model';
  }

  private fractionalVariables(): number[] {
    const { isInteger, tableau, values, size } = this.simplex;
    const found: number[] = [];
    for (let variable = 1; variable < size; variable++) {
      if (tableau.isSlack[variable] === 0 && isInteger[variable] && !values.isIntegral(variable)) found.push(variable);
    }
    this.context.spend(size >> 2);
    return found;
  }

  /** One of those with the narrowest range. */
  private choose(fractional: readonly number[]): number {
    const { lower, upper } = this.simplex;
    let best = fractional[0];
    let least = Infinity;
    for (const variable of fractional) {
      const range = (upper[variable]?.point.approximation ?? 1e9) - (lower[variable]?.point.approximation ?? -1e9);
      const score = Math.min(Math.abs(range), 1000) * (1 + this.context.random());
      if (score < least) [best, least] = [variable, score];
    }
    return best;
  }

  private begin(fractional: readonly number[], toTheEnd: boolean): void {
    const { simplex, meter } = this;
    this.context.count('integer attempts');
    this.attemptStart = this.spent;
    const allowance = toTheEnd ? Infinity : LEAST_ALLOWANCE + Math.max(0, 4 * simplex.steps - 2 * this.wasted);
    const component = new Component(simplex, fractional, meter);
    const run = solveConjunction(component.rows, meter);
    this.attempt = { component, run, asserted: simplex.asserted.length, deadline: this.spent + allowance };
  }

  /** Runs the attempt to the end of the slice, and drops it if it is over. */
  private resume({ component, run, deadline }: Attempt): Verdict {
    const step = run.next();
    if (!step.done && this.spent <= deadline) return undefined;
    const verdict = step.done ? step.value : undefined;
    this.attempt = undefined;
    if (verdict === undefined) this.wasted += this.spent - this.attemptStart;
    else if (verdict === 'model') component.install();
    else this.context.conflict(verdict);
    this.patience = verdict === undefined ? 4 * this.patience : Math.max(LEAST_PATIENCE, this.patience / 2);
    this.nextAttempt = this.rounds + this.patience;
    return verdict;
  }

  private cutOff(variable: number): void {
    const { context, simplex, atoms } = this;
    this.branches.set(variable, (this.branches.get(variable) ?? 0) + 1);
    const cut = ++this.rounds % BRANCHES_PER_CUT === 0 ? gomoryCut(context.terms, simplex, atoms, variable) : undefined;
    // A cut that is on the trail already, but did not matter, is enforced by the next check.
    if (cut !== undefined) {
      context.count('Gomory cuts');
      context.lemma(cut);
      return;
    }
    const floor = floorOf(simplex, variable);
    context.count('branches');
    // Towards zero, so that the search does not drift along an unbounded direction.
    context.decideNext(atoms.literal(variable, '<=', floor) ^ (floor.sign < 0 ? 1 : 0));
  }
}
