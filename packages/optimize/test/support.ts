import { Interpretation, modelOf } from '@eos/core/theory';
import { and, atLeast, atMost, bitVec, bool, createSolver, distinct, exactly, int, ite, or, sum } from '@eos/solver';
import fc from 'fast-check';

export const flags = ['p', 'q', 'r', 's'].map(bool);
export const numbers = ['x', 'y', 'z'].map(int);
export const word = bitVec('w', 3);

export function solverOf(...formulas) {
  const solver = createSolver();
  solver.assert(...formulas);
  return solver;
}

/** Every model over the variables, given each one's values. */
export function everyModel(domains) {
  let points = [[]];
  for (const [, values] of domains) points = points.flatMap((point) => values.map((value) => [...point, value]));
  return points.map((point) => {
    const interpretation = new Interpretation();
    for (const [i, value] of point.entries()) interpretation.set(domains[i][0].operator, [], value);
    return modelOf(interpretation);
  });
}

const small = fc.integer({ min: -3, max: 3 });
const flag = fc.constantFrom(...flags.slice(0, 3));
const number = fc.constantFrom(...numbers);
const linear = fc
  .array(fc.tuple(number, small), { minLength: 1, maxLength: 3 })
  .map((parts) => sum(parts.map(([x, factor]) => x.mul(factor))));
export const bits = fc.tuple(fc.nat(7), fc.nat(7)).map(([factor, mask]) => word.mul(factor).xor(mask));
const atom = fc.oneof(
  flag,
  fc.tuple(linear, fc.constantFrom('le', 'eq', 'gt'), small).map(([left, relation, right]) => left[relation](right)),
  fc.tuple(bits, fc.nat(7)).map(([left, right]) => left.ult(right)),
  fc.tuple(small, small).map(([a, b]) => distinct(numbers[0].add(a), numbers[1], numbers[2].add(b))),
);
const signed = fc.tuple(atom, fc.boolean()).map(([formula, sign]) => (sign ? formula : formula.not()));
export const weighted = fc.array(fc.tuple(signed, fc.integer({ min: -2, max: 6 })), { maxLength: 8 });
export const formula = fc.oneof(
  fc.array(signed, { minLength: 1, maxLength: 3 }).map((literals) => or(literals)),
  fc.tuple(fc.constantFrom(atMost, atLeast, exactly), fc.nat(8), weighted).map(([count, k, all]) => count(k, all)),
);
export const integerTerm = fc.oneof(
  linear,
  fc.tuple(signed, linear, linear).map(([condition, left, right]) => ite(condition, left, right.mod(3))),
);

/** A small finite space: the formula that bounds it, and its models. */
const box = and(numbers.map((x) => x.between(-1, 1)));
export const space = () =>
  everyModel([
    ...flags.slice(0, 3).map((p) => [p, [false, true]]),
    ...numbers.map((x) => [x, [-1n, 0n, 1n]]),
    [word, [0n, 1n, 2n, 3n]],
  ]);
export const bounds = [box, word.ult(4)];
