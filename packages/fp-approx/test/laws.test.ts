import { sat } from '@eos/sat';
import { checkModuleLaws, checkSolverLaws } from '@eos/testkit';
import { test } from 'vitest';
import { fp } from '../src';

const subject = {
  theories: [sat(), fp()],
  sorts: ['(_ FloatingPoint 2 3)', '(_ FloatingPoint 3 2)', 'RoundingMode'],
  variables: 3,
  atoms: 6,
  runs: 12,
};

test.each(['fp-exact', 'fp-approx'])('%s obeys the laws of a module', (engine) => {
  checkModuleLaws({ ...subject, engine, runs: 6, mayBeVacuous: ['acceptable', 'justified'] });
});

test.each(['fp-exact', 'fp-approx'])('%s obeys the laws of a solver', (engine) => {
  checkSolverLaws({ ...subject, engine });
});
