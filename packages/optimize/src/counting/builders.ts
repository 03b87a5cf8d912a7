import { IntSort } from '@eos/arith';
import { type Bool, BoolSort, InputError } from '@eos/core';
import { apply, operand } from '@eos/core/theory';
import { countOperator } from './signature';

/** A formula with an integer weight, which is 1 unless it is given. */
export type Weighted = Bool | boolean | readonly [formula: Bool | boolean, weight: number | bigint];

function integer(what: string, given: unknown): bigint {
  const value = IntSort.accept(given);
  if (value === undefined) throw new InputError(`${what} must be a bigint or a safe integer, not ${String(given)}`);
  return value as bigint;
}

/** Checks what the builder `name` was given. */
export function readWeighted(name: string, given: readonly Weighted[]): { formulas: Bool[]; weights: bigint[] } {
  if (!Array.isArray(given)) throw new InputError(`${name} takes an array of formulas or of [formula, weight] pairs`);
  const pairs = Array.from(given, (entry) => (Array.isArray(entry) ? entry : [entry, 1]));
  return {
    formulas: pairs.map(([formula]) => operand(BoolSort, formula)),
    weights: pairs.map(([, weight]) => integer(`a weight in ${name}`, weight)),
  };
}

function count(name: string, weighted: 'pble' | 'pbge' | 'pbeq', bound: unknown, given: readonly Weighted[]): Bool {
  const limit = integer(`the bound of ${name}`, bound);
  const { formulas, weights } = readWeighted(name, given?.length === 0 ? [false] : given);
  if (weighted !== 'pbeq' && weights.every((weight) => weight === 1n))
    return apply(countOperator(weighted === 'pble' ? 'at-most' : 'at-least', [limit]), formulas) as Bool;
  return apply(countOperator(weighted, [limit, ...weights]), formulas) as Bool;
}

/** At most `bound` of the formulas are true; with weights, the true ones weigh at most `bound`. */
export function atMost(bound: number | bigint, formulas: readonly Weighted[]): Bool {
  return count('atMost', 'pble', bound, formulas);
}

/** At least `bound` of the formulas are true; with weights, the true ones weigh at least `bound`. */
export function atLeast(bound: number | bigint, formulas: readonly Weighted[]): Bool {
  return count('atLeast', 'pbge', bound, formulas);
}

/** Exactly `bound` of the formulas are true; with weights, the true ones weigh exactly `bound`. */
export function exactly(bound: number | bigint, formulas: readonly Weighted[]): Bool {
  return count('exactly', 'pbeq', bound, formulas);
}
