import { Rational } from '@eos/arith';
import type { Task } from '../driver';

/** After this many pivots without progress, Bland's rule takes over, which cannot cycle. */
const STALLS_BEFORE_BLAND = 30;
const STEPS_PER_CELL = 10;

/** Nonzero coefficients by variable. */
export type Row = Map<number, Rational>;

/** How far a variable may still go down and up; undefined for no limit. Neither is negative. */
type Room = [down: Rational | undefined, up: Rational | undefined];

/** An exact linear program in which the origin is feasible, for the primal simplex with bounded variables. */
export class Program {
  private readonly rooms = new Map<number, Room>();
  /** The basic variables that have a limit, over the nonbasic ones. Slacks have negative numbers. */
  private readonly rows = new Map<number, Row>();

  /** Requires `row ≤ room`, where `room` is not negative; or, for an equation, `row = 0`. It keeps the row. */
  constrain(row: Row, room: Rational, isEquation: boolean): void {
    if (row.size > 1) {
      const slack = -1 - this.rows.size;
      this.rows.set(slack, row);
      this.rooms.set(slack, [isEquation ? room : undefined, room]);
      return;
    }
    for (const [variable, coefficient] of row) {
      const limit = room.div(coefficient.abs());
      const limits = this.rooms.get(variable) ?? [undefined, undefined];
      for (const side of isEquation ? [0, 1] : [sideOf(coefficient.sign)]) {
        if (limit.compare(limits[side] ?? limit) <= 0) limits[side] = limit;
      }
      this.rooms.set(variable, limits);
    }
  }

  /** The greatest value of `objective`. It uses up the program and the row. */
  *maximize(objective: Row): Task<Rational | 'unbounded'> {
    let value = Rational.ZERO;
    for (let stalls = 0; ; ) {
      const entering = this.chooseEntering(objective, stalls > STALLS_BEFORE_BLAND);
      if (entering === undefined) return value;
      const slope = objective.get(entering) as Rational;
      const column = [...this.rows].filter(([, row]) => row.has(entering));
      let [leaving, distance] = [entering, this.room(entering, slope.sign)];
      for (const [basic, row] of column) {
        const rate = row.get(entering) as Rational;
        const limit = this.room(basic, rate.sign * slope.sign)?.div(rate.abs());
        if (limit === undefined) continue;
        if (distance === undefined || (limit.compare(distance) || basic - leaving) < 0)
          [leaving, distance] = [basic, limit];
      }
      if (distance === undefined) return 'unbounded';
      const change = slope.sign > 0 ? distance : distance.neg();
      value = value.add(change.mul(slope));
      stalls = distance.sign === 0 ? stalls + 1 : 0;
      this.move(entering, change);
      for (const [basic, row] of column) this.move(basic, change.mul(row.get(entering) as Rational));
      const others = column.filter(([basic]) => basic !== leaving).map(([, row]) => row);
      const cells = leaving === entering ? 0 : this.pivot(leaving, entering, [objective, ...others]);
      yield this.rows.size + STEPS_PER_CELL * cells;
    }
  }

  private room(variable: number, direction: number): Rational | undefined {
    return this.rooms.get(variable)?.[sideOf(direction)];
  }

  private move(variable: number, change: Rational): void {
    const room = this.rooms.get(variable);
    if (room !== undefined) [room[0], room[1]] = [room[0]?.add(change), room[1]?.sub(change)];
  }

  /** The steepest variable that has room to improve the objective; by Bland's rule, the least. */
  private chooseEntering(objective: Row, bland: boolean): number | undefined {
    let [best, bestScore]: [number | undefined, number] = [undefined, -Infinity];
    for (const [variable, slope] of objective) {
      const score = bland ? -variable : Math.abs(slope.toNumber());
      if (score > bestScore && this.room(variable, slope.sign)?.sign !== 0) [best, bestScore] = [variable, score];
    }
    return best;
  }

  /** Makes `entering` basic and takes it out of the `others`. Returns the number of cells that changed. */
  private pivot(leaving: number, entering: number, others: readonly Row[]): number {
    const old = this.rows.get(leaving) as Row;
    const factor = (old.get(entering) as Rational).inverse();
    const solved: Row = new Map();
    for (const [variable, coefficient] of old)
      if (variable !== entering) solved.set(variable, coefficient.mul(factor).neg());
    // A variable without any room never moves again, so its column can go.
    if (this.room(leaving, -1)?.sign !== 0 || this.room(leaving, 1)?.sign !== 0) solved.set(leaving, factor);
    this.rows.delete(leaving);
    if (this.rooms.has(entering)) this.rows.set(entering, solved);
    for (const row of others) {
      const multiple = row.get(entering) as Rational;
      row.delete(entering);
      for (const [variable, coefficient] of solved) {
        const sum = coefficient.mul(multiple).add(row.get(variable) ?? Rational.ZERO);
        if (sum.sign === 0) row.delete(variable);
        else row.set(variable, sum);
      }
    }
    return others.length * solved.size;
  }
}

function sideOf(direction: number): number {
  return direction > 0 ? 1 : 0;
}
