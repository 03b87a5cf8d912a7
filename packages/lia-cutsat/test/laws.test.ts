import { lia } from '@eos/lia-cutsat';
import { sat } from '@eos/sat';
import { checkModuleLaws, checkSolverLaws } from '@eos/testkit';
import { test } from 'vitest';
import { ENGINES } from './support';

const integers = {
  theories: [sat(), lia()],
  sorts: ['Int'],
  only: ['+', '-', '*', 'div', 'mod', 'abs', '<', '<=', '>', '>='],
  weights: { '+': 4, '*': 3 },
  constantArguments: { '*': [0], div: [1], mod: [1] },
  variables: 3,
  runs: 15,
};
const mixed = {
  ...integers,
  sorts: ['Int', 'Real'],
  only: ['+', '*', 'to_int', 'to_real', 'is_int', '<', '<='],
  runs: 15,
};

test.each(ENGINES)('%s obeys the module laws', (engine) => {
  for (const subject of [integers, mixed]) checkModuleLaws({ ...subject, engine, mayBeVacuous: ['acceptable'] });
});

test.each(ENGINES)('%s obeys the solver laws', (engine) => {
  for (const subject of [integers, mixed]) checkSolverLaws({ ...subject, engine });
});
