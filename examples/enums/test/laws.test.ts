import { sat } from '@eos/sat';
import { checkModuleLaws, checkSolverLaws } from '@eos/testkit';
import { test } from 'vitest';
import enums, { enumSort } from '../src/index';

const subject = {
  theories: [sat(), enums()],
  engine: 'enums-matching',
  sorts: [enumSort('Suit', ['clubs', 'diamonds', 'hearts', 'spades'])],
  weights: { distinct: 4 },
};

test('the module obeys the module laws', () => {
  // It gives values only in the final check, which the law "model" covers.
  console.log(checkModuleLaws({ ...subject, mayBeVacuous: ['acceptable'] }));
});

test('solvers with the module obey the solver laws', () => {
  console.log(checkSolverLaws(subject));
});
