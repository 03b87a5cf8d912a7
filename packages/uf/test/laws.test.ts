import { lra } from '@eos/lra';
import { sat } from '@eos/sat';
import { checkModuleLaws, checkSolverLaws } from '@eos/testkit';
import { uf } from '@eos/uf';
import { describe, test } from 'vitest';

const pure = {
  theories: [sat(), uf()],
  sorts: ['U'],
  functions: [
    ['U', 'U'],
    ['U', 'U', 'U'],
    ['U', 'Bool', 'U', 'U'],
    ['U', 'Bool'],
  ],
  runs: 30,
};

describe.each(['uf-egraph', 'uf-values'])('%s', (engine) => {
  test('obeys the module laws', () => {
    checkModuleLaws({ ...pure, engine, mayBeVacuous: [engine === 'uf-egraph' ? 'acceptable' : 'justified'] });
  });

  test('obeys the solver laws', () => {
    checkSolverLaws({ ...pure, engine });
  });

  test.each(['lra-simplex', 'lra-fm'])('combines with %s', (other) => {
    checkSolverLaws({
      theories: [sat(), uf(), lra()],
      sorts: ['Real', 'U'],
      only: ['+', '-', '<', '<='],
      functions: [
        ['Real', 'Real'],
        ['Real', 'U', 'U'],
        ['U', 'Real'],
      ],
      engine,
      alongside: [other],
      runs: 12,
    });
  });
});
