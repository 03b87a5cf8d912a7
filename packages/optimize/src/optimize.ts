import { IntSort, RealSort } from '@eos/arith';
import { type Bool, type CheckOptions, InputError, type Model, type Solver, type Unknown, type Unsat } from '@eos/core';
import { Climb, changedAssertions, type Summit } from './climb';
import { ask, run, runAsync, StoppedError, type Task } from './driver';
import { Cells } from './linear/cells';
import { type Objective, objective } from './objectives';
import { climbBitVector, climbInteger } from './strategies/integer';
import { penaltiesOf } from './strategies/penalties';
import { climbReal } from './strategies/real';
import { climbSoft } from './strategies/soft';

/** One objective, or several in order of importance. */
type Goal = Objective | readonly Objective[];

/** A value for an objective, and a tuple of values for several. */
type ValuesOf<G, Missing = never> =
  G extends Objective<infer V> ? V | Missing : { -readonly [I in keyof G]: ValuesOf<G[I], Missing> };

/** The best model so far. */
export interface Best<G extends Goal = Goal> {
  readonly model: Model;
  /** The value of the objective in the model. */
  readonly value: ValuesOf<G>;
  /** What is proved: no model that is as good in the earlier objectives has a better value. Undefined if nothing is. */
  readonly bound: ValuesOf<G, undefined>;
  /** How many of the objectives, from the first, are known to be at their optimum. */
  readonly settled: number;
}

/**
 * `unbounded` and `unattained` speak of the first objective that is not settled: its values get better without end, or
 * come ever closer to its `bound` without reaching it. `feasible` says that a limit or an abort ended the search.
 */
export type OptimizeResult<G extends Goal = Goal> =
  | (Best<G> & { readonly status: 'optimal' | 'unbounded' | 'unattained' })
  | (Best<G> & { readonly status: 'feasible'; readonly reason: Unknown['reason'] })
  | Unsat
  | Unknown;

/** The limits hold for the whole optimization. */
export interface OptimizeOptions<G extends Goal = Goal> extends CheckOptions {
  /** Hears of the first model and of each better one. It must not change the solver's assertions. */
  readonly onImprove?: (best: Best<G>) => void;
}

/** Finds the best model of the solver's assertions, which it leaves as they are. */
export function optimize<const G extends Goal>(
  solver: Solver,
  goal: G,
  options: OptimizeOptions<G> = {},
): OptimizeResult<G> {
  return run(solver, lexicographic(solver, goal, options), options);
}

/** Like `optimize`, but lets the event loop run about every 20 ms. Leave the solver alone until it settles. */
export function optimizeAsync<const G extends Goal>(
  solver: Solver,
  goal: G,
  options: OptimizeOptions<G> = {},
): Promise<OptimizeResult<G>> {
  return runAsync(solver, lexicographic(solver, goal, options), options);
}

function* lexicographic<G extends Goal>(solver: Solver, goal: G, options: OptimizeOptions<G>): Task<OptimizeResult<G>> {
  const objectives = objectivesOf(goal);
  const { assumptions = [], assignments = [], minimalCore, onImprove } = options;
  const assertions = formulasOf(solver);
  const climbs: Climb[] = [];
  let first: Model | undefined;
  let settled = 0;
  const best = (): Best<G> => {
    const now = formulasOf(solver);
    if (now.length !== assertions.length || now.some((formula, i) => formula !== assertions[i]))
      throw changedAssertions();
    const model = climbs.at(-1)?.model ?? (first as Model);
    const values = objectives.map(({ term }) => model.get(term));
    const bounds = objectives.map((_, i) => climbs[i]?.ceiling && climbs[i].valueAt(climbs[i].ceiling));
    const [value, bound] = Array.isArray(goal) ? [values, bounds] : [values[0], bounds[0]];
    return { model, value, bound, settled } as Best<G>;
  };
  const report = (): void => onImprove?.(best());
  try {
    const result = yield* ask({ assumptions, assignments, minimalCore });
    if (result.status === 'unsat') return result;
    first = result.model;
    report();
    let given = [...assumptions, ...assignments.map(({ term, value }) => term.eq(value))];
    for (; settled < objectives.length; settled++) {
      climbs.push(new Climb(objectives[settled], given, climbs.at(-1)?.model ?? first, report));
      const summit = yield* ascend(climbs[settled], solver);
      if (summit.status !== 'optimal') return { status: summit.status, ...best() };
      given = given.concat(summit.pins);
    }
    return { status: 'optimal', ...best() };
  } catch (error) {
    if (!(error instanceof StoppedError)) throw error;
    const { reason } = error;
    return first === undefined ? { status: 'unknown', reason } : { status: 'feasible', reason, ...best() };
  }
}

function ascend(climb: Climb, solver: Solver): Task<Summit> {
  const { term } = climb.objective;
  if (term.sort !== IntSort && term.sort !== RealSort) return climbBitVector(climb);
  const penalties = penaltiesOf(term, climb.sign);
  if (penalties !== undefined) return climbSoft(climb, penalties, solver);
  const cells = new Cells([...formulasOf(solver), ...climb.given], term, climb.sign);
  return term.sort === IntSort ? climbInteger(climb, cells) : climbReal(climb, cells);
}

function formulasOf(solver: Solver): Bool[] {
  return solver.assertions.map(({ formula }) => formula);
}

function objectivesOf(goal: Goal): Objective[] {
  return [goal].flat().map((given) => {
    if (given?.direction === 'minimize' || given?.direction === 'maximize')
      return objective(given.direction, given.term);
    throw new InputError(`expected an objective from minimize, maximize or prefer, but got ${String(given)}`);
  });
}
