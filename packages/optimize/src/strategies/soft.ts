import { Rational } from '@eos/arith';
import { gcd, type Integer, lcm } from '@eos/arith/theory';
import type { Bool, Solver } from '@eos/core';
import type { Climb, Summit } from '../climb';
import { atMost } from '../counting/builders';
import { THEORY } from '../counting/signature';
import type { Query, Task } from '../driver';
import { climbByCores } from './cores';
import type { Penalties } from './penalties';

/** Cores settle most problems within this many steps. */
const HEAD_START = 20_000_000;
/** A check that takes longer is put off, and gets twice as long the next time. It must leave both counting engines a turn. */
const FIRST_PATIENCE = 30_000_000;

interface Runner {
  readonly task: Task<Summit>;
  step: IteratorResult<Query | number, Summit>;
  spent: number;
  patience: number;
}

/**
 * Cores suit problems in which few constraints conflict at a time. Where many do, as in a knapsack, it is better to
 * bisect on the weighted sum, which the counting engines can refute as a whole. The two take turns and share their bounds.
 */
export function* climbSoft(climb: Climb, penalties: Penalties, solver: Solver): Task<Summit> {
  const cores = climbByCores(climb, penalties);
  if (!solver.theories.some(({ name }) => name === THEORY)) return yield* cores;
  const start = (task: Task<Summit>, spent: number): Runner => ({
    task,
    step: task.next(),
    spent,
    patience: FIRST_PATIENCE,
  });
  const runners = [start(cores, 0)];
  for (;;) {
    const finished = runners.find(({ step }) => step.done);
    if (finished !== undefined) return finished.step.value as Summit;
    if (runners.length === 1 && runners[0].spent > HEAD_START) {
      runners.push(start(climbBySum(climb, penalties), HEAD_START));
      continue;
    }
    const runner = runners.reduce((behind, other) => (other.spent < behind.spent ? other : behind));
    const before = solver.statistics.steps;
    const result = yield { ...(runner.step.value as Query), steps: runner.patience };
    runner.spent += solver.statistics.steps - before;
    if (result === undefined) runner.patience *= 2;
    else runner.step = runner.task.next(result);
  }
}

function* climbBySum(climb: Climb, { top, weights }: Penalties): Task<Summit> {
  const all = [...weights.values()];
  /** Every height is `top` less a multiple of this. */
  const unit = Rational.of(
    all.reduce<Integer>((common, { num }) => gcd(common, num), 0),
    all.reduce<Integer>((common, { den }) => lcm(common, den), 1),
  );
  const losses = [...weights].map(([formula, weight]) => [formula.not(), weight.div(unit).numerator] as const);
  const lossAt = (height: unknown): bigint => top.sub(height as Rational).div(unit).numerator;
  const losesAtMost = (loss: bigint): Bool => atMost(loss, losses);
  for (;;) {
    const [least, most] = [lossAt(climb.ceiling), lossAt(climb.height)];
    if (least >= most) return climb.settle([losesAtMost(most)]);
    const target = (least + most - 1n) / 2n;
    if (!(yield* climb.reaches(losesAtMost(target)))) climb.cap(top.sub(unit.mul(Rational.of(target + 1n))));
  }
}
