import { type Int, IntSort, type Real, RealSort, sum } from '@eos/arith';
import type { BitVec } from '@eos/bv-mcbv';
import { isBitVecSort } from '@eos/bv-mcbv/theory';
import { Expr, InputError, ite, literal, type ValueOf } from '@eos/core';
import { readWeighted, type Weighted } from './counting/builders';

/** A term to make as small or as large as possible. `V` is the type of its values. */
export interface Objective<V = unknown> {
  readonly direction: 'minimize' | 'maximize';
  readonly term: Expr<V>;
}

export function objective<V>(direction: Objective['direction'], term: Expr<V>): Objective<V> {
  if (term instanceof Expr && (term.sort === IntSort || term.sort === RealSort || isBitVecSort(term.sort)))
    return { direction, term };
  const given = term instanceof Expr ? `one of sort ${term.sort}` : String(term);
  throw new InputError(`${direction} takes an Int, Real or bit-vector expression, but got ${given}`);
}

/** Asks for the least value of a term. Bit-vectors are unsigned. */
export function minimize<E extends Int | Real | BitVec>(term: E): Objective<ValueOf<E>> {
  return objective('minimize', term as Expr<ValueOf<E>>);
}

/** Asks for the greatest value of a term. Bit-vectors are unsigned. */
export function maximize<E extends Int | Real | BitVec>(term: E): Objective<ValueOf<E>> {
  return objective('maximize', term as Expr<ValueOf<E>>);
}

/** Soft constraints: asks for the least total weight of those that are false. */
export function prefer(constraints: readonly Weighted[]): Objective<bigint> {
  const { formulas, weights } = readWeighted('prefer', constraints);
  return minimize(sum(formulas.map((formula, i) => ite(formula, 0, literal(weights[i], IntSort)))));
}
