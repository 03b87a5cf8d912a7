import { type Int, IntSort } from '@eos/arith';
import type { BitVec } from '@eos/bv-mcbv';
import { isBitVecSort } from '@eos/bv-mcbv/theory';
import { and, type Bool, BoolSort, type CheckOptions, Expr, InputError, type Model, or, type Solver } from '@eos/core';
import type { Value } from '@eos/core/theory';
import { ask, run, runAsync, type Task, turnTaker } from './driver';

/** A region that has more models than this is split, so that a check costs the same however many came before it. */
const MOST_BLOCKED = 24;

/** A model that was given out: the values of the terms, and the clause that rules them out. */
interface Found {
  readonly values: readonly Expr[];
  readonly blocker: Bool;
}

/** A part of the space of values, and the models found in it. */
interface Region {
  /** A new bound on one side of a term takes the key of the one that it tightens. */
  readonly borders: ReadonlyMap<unknown, Bool>;
  readonly found: Found[];
}

/** Lists models by assumptions alone, so there is never anything to take back from the solver. */
class Enumeration {
  /** The disjoint regions that may have more models. The first has a border to warn the solver that more checks follow. */
  private readonly regions: Region[] = [{ borders: new Map([[undefined, and()]]), found: [] }];
  private readonly terms: readonly Expr[];

  constructor(
    terms: readonly Expr[],
    private readonly options: CheckOptions,
  ) {
    if (!Array.isArray(terms) || !Array.from(terms).every((term) => term instanceof Expr))
      throw new InputError('the terms that tell models apart must be an array of expressions');
    this.terms = [...terms];
  }

  *next(): Task<Model | undefined> {
    const { regions, terms } = this;
    const { assumptions = [], assignments } = this.options;
    while (regions.length > 0) {
      if (regions[regions.length - 1].found.length > MOST_BLOCKED) regions.push(...this.split(regions.pop() as Region));
      const { borders, found } = regions[regions.length - 1];
      const blockers = found.map(({ blocker }) => blocker);
      const result = yield* ask({ assumptions: [...assumptions, ...borders.values(), ...blockers], assignments });
      if (result.status === 'sat') {
        const values = terms.map((term) => result.model.evaluate(term));
        found.push({ values, blocker: or(terms.map((term, i) => hasValue(term, values[i]).not())) });
        return result.model;
      }
      regions.pop();
    }
    return undefined;
  }

  /** Cuts along the term that divides the region's models most evenly. */
  private split({ borders, found }: Region): Region[] {
    const cuts = this.terms.map((term, i) =>
      cut(
        term,
        found.map(({ values }) => values[i]),
      ),
    );
    const imbalance = cuts.map(({ inside }) => Math.abs(2 * inside.filter(Boolean).length - found.length));
    const best = imbalance.indexOf(imbalance.reduce((least, each) => Math.min(least, each)));
    const { border, inside } = cuts[best];
    return [false, true].map((side) => ({
      borders: new Map(borders).set(isOrdered(this.terms[best]) ? `${best} ${side}` : {}, side ? border : border.not()),
      found: found.filter((_, i) => inside[i] === side),
    }));
  }
}

function hasValue(term: Expr, value: Expr): Bool {
  if (term.sort !== BoolSort) return term.eq(value);
  return value.operator.value ? (term as Bool) : (term as Bool).not();
}

function isOrdered({ sort }: Expr): boolean {
  return sort === IntSort || isBitVecSort(sort);
}

/** A formula about the term that holds for some of the values and, unless they are all equal, not for all. */
function cut(term: Expr, constants: readonly Expr[]): { border: Bool; inside: boolean[] } {
  const values = constants.map(({ operator }) => operator.value as Value);
  if (!isOrdered(term))
    return { border: hasValue(term, constants[0]), inside: values.map((value) => term.sort.same(value, values[0])) };
  const ascending = [...new Set(values as bigint[])].sort((left, right) => (left < right ? -1 : 1));
  const median = ascending[(ascending.length - 1) >> 1];
  const border = term.sort === IntSort ? (term as Int).le(median) : (term as BitVec).ule(median);
  return { border, inside: values.map((value) => (value as bigint) <= median) };
}

/**
 * One model for each combination of values that `terms` can take. The solver is not changed, and is free between models.
 * The limits in `options` hold for each model; passing one throws a `StoppedError`.
 */
export function* models(solver: Solver, terms: readonly Expr[], options: CheckOptions = {}): Generator<Model, void> {
  const enumeration = new Enumeration(terms, options);
  for (;;) {
    const model = run(solver, enumeration.next(), options);
    if (model === undefined) return;
    yield model;
  }
}

/** Like `models`, but lets the event loop run about every 20 ms. */
export async function* modelsAsync(
  solver: Solver,
  terms: readonly Expr[],
  options: CheckOptions = {},
): AsyncGenerator<Model, void> {
  const enumeration = new Enumeration(terms, options);
  for (const takeTurn = turnTaker(); ; await takeTurn()) {
    const model = await runAsync(solver, enumeration.next(), options);
    if (model === undefined) return;
    yield model;
  }
}
