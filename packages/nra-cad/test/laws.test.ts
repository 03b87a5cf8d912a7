import { sat } from '@eos/sat';
import { checkModuleLaws, checkSolverLaws } from '@eos/testkit';
import { test } from 'vitest';
import { nra } from '../src';
import { theories } from './support';

const size = { variables: 3, depth: 2, atoms: 6, runs: 10, steps: 300_000 };
const reals = { ...size, sorts: ['Real'], values: ['(/ 1 2)', '(- 1.0)'], only: ['+', '-', '*', '/', '<', '<='] };
const integers = { ...size, sorts: ['Int'], values: ['(- 1)'], only: ['+', '-', '*', 'div', 'mod', '<='] };

test.each([reals, integers])('nra-cad obeys the laws by itself on $sorts', (language) => {
  const subject = { ...language, theories: [sat(), nra()], engine: 'nra-cad' };
  checkModuleLaws(subject);
  checkSolverLaws(subject);
});

test('nra-cad obeys the solver laws beside functions', () => {
  checkSolverLaws({ ...reals, theories, engine: 'nra-cad', functions: [['Real', 'Real']] });
});

test.each([
  ['nra-linearize', reals],
  ['nra-linearize', integers],
  ['nra-cases', { ...reals, only: ['+', '-', '*', '<', '<='] }],
  ['nra-cases', { ...integers, only: ['+', '-', '*', '<='] }],
  ['nra-blast', { ...integers, only: ['+', '-', '*', '<='] }],
  ['nra-relax', { ...integers, only: ['+', '-', '*', '<='], weights: { '=': 6, '*': 4 } }],
])('%s obeys the solver laws (%#)', (engine, language) => {
  checkSolverLaws({ ...language, theories, engine });
});
