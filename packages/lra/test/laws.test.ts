import { lra } from '@eos/lra';
import { sat } from '@eos/sat';
import { checkModuleLaws, checkSolverLaws } from '@eos/testkit';
import { uf } from '@eos/uf';
import { test } from 'vitest';

const subject = {
  theories: [sat(), lra()],
  sorts: ['Real'],
  values: ['(/ 1 2)', '(- 3)'],
  only: ['+', '-', '*', '/', '<', '<=', '>', '>=', 'abs'],
  constantArguments: { '*': [0], '/': [1] },
  variables: 4,
  depth: 2,
  atoms: 12,
  runs: 30,
};

test.each(['lra-fm', 'lra-simplex'])('%s obeys the laws', (engine) => {
  checkModuleLaws({ ...subject, engine, mayBeVacuous: engine === 'lra-simplex' ? ['acceptable'] : [] });
  checkSolverLaws({ ...subject, engine });
});

test.each([
  ['lra-fm', 'uf-values'],
  ['lra-fm', 'uf-egraph'],
  ['lra-simplex', 'uf-values'],
  ['lra-simplex', 'uf-egraph'],
])('%s combines with %s', (engine, other) => {
  const theories = [sat(), lra(), uf()];
  checkSolverLaws({ ...subject, theories, functions: [['Real', 'Real']], engine, alongside: [other], runs: 15 });
});
