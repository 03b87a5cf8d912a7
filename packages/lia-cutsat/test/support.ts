import { Solver } from '@eos/core';
import { lia, sum } from '@eos/lia-cutsat';
import { sat } from '@eos/sat';

export const ENGINES = ['lia-simplex', 'lia-cutsat'];

/** A solver with the formulas asserted. Without `passes`, the engine gets them as they are. */
export function solverFor(engine, formulas, { passes = false } = {}) {
  const theory = passes ? lia() : { ...lia(), passes: [] };
  const solver = new Solver({ theories: [sat(), theory], engines: engine === undefined ? [] : [engine] });
  for (const formula of formulas) solver.assert(formula);
  return solver;
}

/** The status and the statistics. The solver itself checks every model. */
export function decide(engine, formulas, options = {}) {
  const solver = solverFor(engine, formulas, options);
  const { status } = solver.check({ steps: options.steps ?? 50_000_000 });
  return { status, ...solver.statistics };
}

export const dot = (coefficients, variables) => sum(variables.map((variable, i) => variable.mul(coefficients[i])));

export const range = (count) => Array.from({ length: count }, (_, i) => i);

/** Every tuple with entries from the given lists. */
export const tuples = (lists) =>
  lists.reduce((all, list) => all.flatMap((rest) => list.map((x) => [...rest, x])), [[]]);
