import { Rational } from '@eos/arith';
import type { Bool } from '@eos/core';
import { type Climb, changedAssertions, type Summit } from '../climb';
import type { Task } from '../driver';
import type { Penalties } from './penalties';
import { Totalizer } from './totalizer';

const MOST_TRIMS = 3;

/** A soft constraint. One that a core gave rise to costs its weight for each false input beyond `allowed`. */
interface Soft {
  readonly formula: Bool;
  weight: Rational;
  readonly counter?: { readonly totalizer: Totalizer; readonly allowed: number };
}

/**
 * The OLL algorithm (Morgado, Dodaro and Marques-Silva), with stratified weights and delayed relaxation. In every model,
 * the height is `ceiling` less the cost of the soft constraints.
 */
export function* climbByCores(climb: Climb, { top, weights }: Penalties): Task<Summit> {
  const softs = new Map<Bool, Soft>([...weights].map(([formula, weight]) => [formula, { formula, weight }]));
  /** Relaxations wait until the other constraints have a model, which keeps cores disjoint and small. */
  const delayed: Soft[] = [];
  let ceiling = top;
  let threshold = nextThreshold(softs.values(), undefined);
  for (climb.cap(ceiling); climb.height.compare(ceiling) < 0; climb.cap(ceiling)) {
    const assumed = [...softs.values()].filter(({ weight }) => weight.compare(threshold) >= 0);
    assumed.sort((left, right) => right.weight.compare(left.weight));
    const core = yield* findCore(climb, assumed);
    if (core === undefined) {
      if (delayed.length === 0) threshold = nextThreshold(softs.values(), threshold);
      for (const soft of delayed.splice(0)) {
        soft.weight = soft.weight.add(softs.get(soft.formula)?.weight ?? Rational.ZERO);
        softs.set(soft.formula, soft);
      }
      continue;
    }
    const least = core.map(({ weight }) => weight).reduce((min, weight) => (weight.compare(min) < 0 ? weight : min));
    const relax = (totalizer: Totalizer, allowed: number): void => {
      if (allowed < totalizer.size)
        delayed.push({ formula: totalizer.atMostFalse(allowed), weight: least, counter: { totalizer, allowed } });
    };
    ceiling = ceiling.sub(least);
    for (const soft of core) {
      soft.weight = soft.weight.sub(least);
      if (soft.weight.sign === 0) softs.delete(soft.formula);
      if (soft.counter !== undefined) relax(soft.counter.totalizer, soft.counter.allowed + 1);
    }
    relax(new Totalizer(core.map(({ formula }) => formula)), 1);
  }
  return climb.settle([...softs.keys(), ...delayed.map(({ formula }) => formula)]);
}

/** Half of the greatest weight that is below the present threshold. */
function nextThreshold(softs: Iterable<Soft>, present: Rational | undefined): Rational {
  let greatest = Rational.ZERO;
  for (const { weight } of softs) {
    if ((present === undefined || weight.compare(present) < 0) && weight.compare(greatest) > 0) greatest = weight;
  }
  return greatest.div(Rational.of(2));
}

/** Some of the constraints that cannot hold together. Asking again in the opposite order often gives fewer. */
function* findCore(climb: Climb, assumed: readonly Soft[]): Task<Soft[] | undefined> {
  let candidates = assumed;
  for (let trims = 0; ; trims++) {
    const result = yield* climb.check(candidates.map(({ formula }) => formula));
    if (result.status === 'sat') return undefined;
    const blamed = new Set(result.assumptions);
    const core = candidates.filter(({ formula }) => blamed.has(formula));
    if (core.length === 0) throw changedAssertions();
    if (core.length <= 2 || trims === MOST_TRIMS || (trims > 0 && core.length === candidates.length)) return core;
    candidates = core.reverse();
  }
}
