import { IntSort, Rational, type Real, RealSort, type RealValue } from '@eos/arith';
import { compareReals, multiplyReals } from '@eos/arith/theory';
import type { BitVec } from '@eos/bv-mcbv';
import { type Bool, InputError, type Model, type Sat, type Unsat } from '@eos/core';
import { ask, type Task } from './driver';
import type { Objective } from './objectives';

/** How the search for one objective ends. In an optimum, `pins` hold in exactly the models that attain it. */
export type Summit = { status: 'optimal'; pins: readonly Bool[] } | { status: 'unbounded' | 'unattained' };

export function changedAssertions(): InputError {
  return new InputError("the solver's assertions changed in the middle of an optimization");
}

/** The search for one objective. It speaks of heights, which are to be made large: values, negated when minimizing. */
export class Climb {
  /** The height of `model`, which is the best so far. */
  height: RealValue;
  /** No model is higher. */
  ceiling: RealValue | undefined;
  /** The height of the value 1. */
  readonly sign: Rational;

  /** @param given What every check assumes. */
  constructor(
    readonly objective: Objective,
    readonly given: readonly Bool[],
    public model: Model,
    private readonly onImprove: () => void,
  ) {
    this.sign = objective.direction === 'maximize' ? Rational.ONE : Rational.MINUS_ONE;
    this.height = this.heightOf(model);
  }

  /** The value of the objective's sort that is at this height. */
  valueAt(height: RealValue): RealValue | bigint {
    const value = multiplyReals(height, this.sign);
    return this.objective.term.sort === RealSort ? value : (value as Rational).numerator;
  }

  /** The formula that says that the objective is at `height` or above. */
  atLeast(height: RealValue): Bool {
    return this.compare(height, this.sign.sign > 0);
  }

  above(height: RealValue): Bool {
    return this.compare(height, this.sign.sign < 0).not();
  }

  /** Looks for a model of the formulas, and keeps it if it is the best so far. */
  *check(formulas: readonly Bool[]): Task<Sat | Unsat> {
    const result = yield* ask({ assumptions: [...this.given, ...formulas] });
    if (result.status === 'unsat') return result;
    const height = this.heightOf(result.model);
    if (compareReals(height, this.height) > 0) {
      [this.model, this.height] = [result.model, height];
      this.onImprove();
    }
    return result;
  }

  *reaches(formula: Bool): Task<boolean> {
    return (yield* this.check([formula])).status === 'sat';
  }

  /** Notes that no model is above this height. */
  cap(height: RealValue): void {
    if (this.ceiling === undefined || compareReals(height, this.ceiling) < 0) this.ceiling = height;
  }

  /** Declares the best model so far optimal. */
  settle(pins: readonly Bool[] = [this.atLeast(this.height)]): Summit {
    this.ceiling = this.height;
    return { status: 'optimal', pins };
  }

  private heightOf(model: Model): RealValue {
    const value = model.get(this.objective.term) as RealValue | bigint;
    return multiplyReals(typeof value === 'bigint' ? Rational.of(value) : value, this.sign);
  }

  private compare(height: RealValue, termIsGreater: boolean): Bool {
    const { term } = this.objective;
    const value = this.valueAt(height) as bigint;
    if (term.sort === IntSort || term.sort === RealSort) return (term as Real)[termIsGreater ? 'ge' : 'le'](value);
    return (term as BitVec)[termIsGreater ? 'uge' : 'ule'](value);
  }
}
