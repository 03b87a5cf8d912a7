import { Rational } from '@eos/arith';
import { type Integer, lcm } from '@eos/arith/theory';
import type { Task } from '../driver';

/** After this many pivots without progress, Bland's rule takes over, which cannot cycle. */
const STALLS_BEFORE_BLAND = 30;
const STEPS_PER_CELL = 20;

/** Nonzero coefficients by variable, which is not negative. */
export type Form = ReadonlyMap<number, Rational>;

/** `form ≤ room`, where `room` is not negative; or, for an equation, `form = 0`. So the origin is feasible. */
export interface Limit {
  readonly form: Form;
  readonly room: Rational;
  readonly isEquation: boolean;
}

/** A combination of nonbasic variables, over a positive denominator: the determinant when the row last changed. */
interface Row {
  readonly cells: Map<number, bigint>;
  denominator: bigint;
}

/** The lower and the upper bound; undefined for none. */
type Range<N> = [N | undefined, N | undefined];

const sideOf = (direction: number | bigint): number => (direction > 0 ? 1 : 0);
const abs = (number: bigint): bigint => (number < 0n ? -number : number);

function commonDenominator(numbers: readonly (Rational | undefined)[]): Rational {
  return Rational.of(numbers.reduce<Integer>((common, number) => lcm(common, number?.den ?? 1), 1));
}

/** The form times `factor`, which makes it whole. */
function wholeRow(form: Form): { row: Row; factor: Rational } {
  const factor = commonDenominator([...form.values()]);
  const cells = new Map([...form].map(([variable, coefficient]) => [variable, coefficient.mul(factor).numerator]));
  return { row: { cells, denominator: 1n }, factor };
}

/** An exact primal simplex with bounded variables. Its pivots are Bareiss's, which divide exactly and need no gcd. */
export class Program {
  /** All lengths are multiplied by this, so that the bounds are whole. */
  private readonly scale: Rational;
  private readonly ranges = new Map<number, Range<bigint>>();
  /** The basic variables. Slacks have negative numbers. */
  private readonly rows = new Map<number, Row>();
  /** The nonbasic variables that have left the origin, each for one of its bounds. */
  private readonly positions = new Map<number, bigint>();
  private determinant = 1n;

  constructor(limits: readonly Limit[]) {
    const ranges = new Map<number, Range<Rational>>();
    for (const { form, room, isEquation } of limits) {
      if (form.size > 1) {
        const { row, factor } = wholeRow(form);
        ranges.set(-1 - this.rows.size, [isEquation ? room : undefined, room.mul(factor)]);
        this.rows.set(-1 - this.rows.size, row);
        continue;
      }
      for (const [variable, coefficient] of form) {
        const bound = room.div(coefficient);
        const range = ranges.get(variable) ?? [undefined, undefined];
        for (const side of isEquation ? [0, 1] : [sideOf(coefficient.sign)]) {
          if (bound.abs().compare((range[side] ?? bound).abs()) <= 0) range[side] = bound;
        }
        ranges.set(variable, range);
      }
    }
    this.scale = commonDenominator([...ranges.values()].flat());
    for (const [variable, range] of ranges)
      this.ranges.set(variable, range.map((bound) => bound?.mul(this.scale).numerator) as Range<bigint>);
  }

  /** The greatest value of the form. It uses up the program. */
  *maximize(form: Form): Task<Rational | 'unbounded'> {
    const { row: objective, factor } = wholeRow(form);
    for (let stalls = 0; ; ) {
      const entering = this.chooseEntering(objective, stalls > STALLS_BEFORE_BLAND);
      if (entering === undefined)
        return Rational.of(this.numerator(objective), objective.denominator).div(factor.mul(this.scale));
      const column = [...this.rows].filter(([, { cells }]) => cells.has(entering));
      const stop = this.firstStop(entering, (objective.cells.get(entering) as bigint) > 0n ? 1n : -1n, column);
      if (stop === undefined) return 'unbounded';
      stalls = stop.gap === 0n ? stalls + 1 : 0;
      this.positions.set(stop.variable, stop.bound);
      const others = column.filter(([basic]) => basic !== stop.variable).map(([, row]) => row);
      if (stop.variable !== entering) this.pivot(stop.variable, entering, [objective, ...others]);
      yield others.reduce((steps, { cells }) => steps + STEPS_PER_CELL * cells.size, this.rows.size);
    }
  }

  /** Where a variable stands after `maximize`. */
  position(variable: number): Rational {
    const row = this.rows.get(variable);
    const whole = row === undefined ? (this.positions.get(variable) ?? 0n) : this.numerator(row);
    return Rational.of(whole, row?.denominator).div(this.scale);
  }

  /** The row's value times its denominator. */
  private numerator({ cells }: Row): bigint {
    let sum = 0n;
    for (const [variable, coefficient] of cells) sum += coefficient * (this.positions.get(variable) ?? 0n);
    return sum;
  }

  /** The steepest variable that has room to improve the objective; by Bland's rule, the least. */
  private chooseEntering(objective: Row, bland: boolean): number | undefined {
    let [best, steepest]: [number | undefined, bigint] = [undefined, 0n];
    for (const [variable, slope] of objective.cells) {
      if (this.ranges.get(variable)?.[sideOf(slope)] === (this.positions.get(variable) ?? 0n)) continue;
      if (best === undefined || (bland ? variable < best : abs(slope) > steepest))
        [best, steepest] = [variable, abs(slope)];
    }
    return best;
  }

  /** The variable that meets a bound first as `entering` moves, after a distance of `gap / speed`; the least of a tie. */
  private firstStop(
    entering: number,
    direction: bigint,
    column: readonly [number, Row][],
  ): { variable: number; bound: bigint; gap: bigint; speed: bigint } | undefined {
    let first: ReturnType<Program['firstStop']>;
    const itself: [number, Row] = [entering, { cells: new Map([[entering, 1n]]), denominator: 1n }];
    for (const [variable, row] of [itself, ...column]) {
      const rate = direction * (row.cells.get(entering) as bigint);
      const bound = this.ranges.get(variable)?.[sideOf(rate)];
      if (bound === undefined) continue;
      const [gap, speed] = [abs(bound * row.denominator - this.numerator(row)), abs(rate)];
      if (first === undefined || (gap * first.speed - first.gap * speed || variable - first.variable) < 0)
        first = { variable, bound, gap, speed };
    }
    return first;
  }

  /** Makes `entering` basic and takes it out of the `others`. */
  private pivot(leaving: number, entering: number, others: readonly Row[]): void {
    const { cells, denominator } = this.rows.get(leaving) as Row;
    const pivot = ((cells.get(entering) as bigint) * this.determinant) / denominator;
    const factor = pivot > 0n ? this.determinant : -this.determinant;
    const solved = new Map<number, bigint>();
    for (const [variable, cell] of cells)
      if (variable !== entering) solved.set(variable, (-cell * factor) / denominator);
    // A variable that is held at zero never moves again, so its column can go.
    if (this.ranges.get(leaving)?.some((bound) => bound !== 0n)) solved.set(leaving, factor);
    this.determinant = abs(pivot);
    this.rows.delete(leaving);
    this.rows.set(entering, { cells: solved, denominator: this.determinant });
    for (const row of others) substitute(row, entering, solved, this.determinant);
  }
}

/** Replaces a variable by `solved / determinant`. */
function substitute(row: Row, replaced: number, solved: ReadonlyMap<number, bigint>, determinant: bigint): void {
  const { cells, denominator } = row;
  const multiple = cells.get(replaced) as bigint;
  cells.delete(replaced);
  if (determinant !== denominator) {
    for (const [variable, cell] of cells)
      if (!solved.has(variable)) cells.set(variable, (cell * determinant) / denominator);
  }
  for (const [variable, cell] of solved) {
    const sum = ((cells.get(variable) ?? 0n) * determinant + multiple * cell) / denominator;
    if (sum === 0n) cells.delete(variable);
    else cells.set(variable, sum);
  }
  row.denominator = determinant;
}
