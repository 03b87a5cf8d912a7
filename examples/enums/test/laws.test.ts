import { lra } from '@eos/lra';
import { sat } from '@eos/sat';
import { checkModuleLaws, checkSolverLaws } from '@eos/testkit';
import { uf } from '@eos/uf';
import { expect, test } from 'vitest';
import enums, { enumSort } from '../src/index';

const Suit = enumSort('Suit', ['clubs', 'diamonds', 'hearts', 'spades']);
const subject = { theories: [sat(), enums()], engine: 'enums-matching', sorts: [Suit], weights: { distinct: 4 } };

test('the module obeys the module laws', () => {
  // It gives values only in the final check, which the law "model" covers.
  const { unused } = checkModuleLaws({ ...subject, runs: 30, mayBeVacuous: ['acceptable'] });
  expect(unused).toEqual([]);
});

test('solvers with the module obey the solver laws', () => {
  const { notes } = checkSolverLaws({ ...subject, runs: 50 });
  expect(notes['refutations checked exhaustively']).toBeGreaterThan(10);
});

test.each([
  ['uf-egraph', 'lra-simplex'],
  ['uf-values', 'lra-fm'],
])('it combines with %s and %s', (...alongside) => {
  const { checked } = checkSolverLaws({
    ...subject,
    theories: [sat(), enums(), uf(), lra()],
    alongside,
    functions: [
      [Suit, 'Real'],
      ['Real', Suit],
    ],
    only: ['enum.<', '+', '<'],
    runs: 25,
  });
  expect(checked.planted).toBe(25);
});
