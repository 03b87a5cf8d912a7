import { Rational } from '@eos/arith';
import type { Climb, Summit } from '../climb';
import type { Task } from '../driver';
import type { Cells } from '../linear/cells';

/**
 * Goes to the supremum of each model's cell, and then asks for a higher model. On a linear problem this ends: there are
 * finitely many cells, and however its integers are fixed, the suprema of one cell are multiples of one fraction.
 */
export function* climbReal(climb: Climb, cells: Cells): Task<Summit> {
  const start = climb.height.floor();
  for (let round = 0; ; round++) {
    const cell = cells.around(climb.model);
    if (cell && climb.ceiling === undefined && (yield* cell.relaxedSupremum()) === 'unbounded')
      return { status: 'unbounded' };
    const supremum = cell && (yield* cell.supremum());
    const hints = cell?.hints();
    if (supremum instanceof Rational && climb.height.compare(supremum) < 0) {
      // The peak may lie on a strict side, while another point is as high.
      const isAttained =
        (hints && (yield* climb.reaches(hints.peak))) || (yield* climb.reaches(climb.atLeast(supremum)));
      if (!isAttained) {
        climb.cap(supremum);
        return { status: 'unattained' };
      }
    }
    const leaves = hints?.escape ?? true;
    // A leap passes many cells at once, but only a step can prove an optimum.
    const target = round % 2 === 1 ? leap(climb, start, round % 4 === 1) : undefined;
    if (target !== undefined) {
      if (yield* climb.reaches(climb.atLeast(target).and(leaves))) continue;
      climb.cap(target);
    }
    if (!(yield* climb.reaches(climb.above(climb.height).and(leaves)))) return climb.settle();
  }
}

/** A height above the present one. Aiming at simple numbers finds the rational optima of nonlinear problems. */
function leap({ height, ceiling }: Climb, start: Rational, halfway: boolean): Rational | undefined {
  if (ceiling === undefined) return height.floor().mul(Rational.of(2)).sub(start).add(Rational.ONE);
  if (!(height instanceof Rational && ceiling instanceof Rational)) return undefined;
  const margin = halfway ? ceiling.sub(height).div(Rational.of(3)) : Rational.ZERO;
  return simplestBetween(height.add(margin), ceiling.sub(margin));
}

/** A fraction with the least denominator strictly between two others, by their continued fractions. */
function simplestBetween(least: Rational, most: Rational): Rational {
  const wholes: Rational[] = [];
  let [low, high]: [Rational, Rational | undefined] = [least, most];
  while (high !== undefined && low.floor().add(Rational.ONE).compare(high) >= 0) {
    const whole: Rational = low.floor();
    wholes.push(whole);
    [low, high] = [high.sub(whole).inverse(), low.isInteger ? undefined : low.sub(whole).inverse()];
  }
  return wholes.reduceRight((rest, whole) => whole.add(rest.inverse()), low.floor().add(Rational.ONE));
}
