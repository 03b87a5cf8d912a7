import { arrays } from '@eos/arrays-care';
import { bv } from '@eos/bv-mcbv';
import { lia } from '@eos/lia-cutsat';
import { sat } from '@eos/sat';
import { checkModuleLaws, checkSolverLaws } from '@eos/testkit';
import { test } from 'vitest';

const base = { theories: [sat(), arrays(), bv(), lia()], engine: 'arrays-care', only: ['select', 'store'], runs: 12 };
const finite = { ...base, sorts: ['(Array (_ BitVec 1) Bool)', '(_ BitVec 1)'] };

test('the module laws hold', () => {
  checkModuleLaws({ ...finite, mayBeVacuous: ['acceptable'] });
});

test('the solver laws hold over finite sorts', () => {
  checkSolverLaws(finite);
});

test.each(['uf-egraph', 'uf-values'])('the solver laws hold with %s, and arrays as arguments', (other) => {
  checkSolverLaws({ ...base, sorts: ['(Array U U)', 'U'], functions: [['(Array U U)', 'U']], alongside: [other] });
});

test('the solver laws hold for nested arrays of integers', () => {
  const sorts = ['(Array Int (Array Int Int))', '(Array Int Int)', 'Int'];
  checkSolverLaws({ ...base, sorts, only: [...base.only, '+', '<'], alongside: ['lia-simplex'] });
});
