import { bv } from '@eos/bv-mcbv';
import { lra } from '@eos/lra';
import { sat } from '@eos/sat';
import { runScript } from '@eos/smtlib';
import { expect, test } from 'vitest';

const run = (script) =>
  runScript(`(set-logic QF_BVLRA) ${script}`, { theories: [sat(), lra(), bv()], steps: 1e6 }).trim();

test('tables of cases bound a sum without a search', () => {
  const indices = Array.from({ length: 60 }, (_, i) => i);
  const tables = indices.map(
    (i) => `(declare-const p${i} Bool) (declare-const x${i} Real)
      (assert (=> p${i} (= x${i} 3))) (assert (=> (not p${i}) (= x${i} 1)))`,
  );
  const total = `(+ ${indices.map((i) => `x${i}`).join(' ')})`;
  const output = run(`${tables.join('')} (assert (> ${total} 180)) (check-sat) (get-info :all-statistics)`);
  expect(output).toMatch(/^unsat/);
  expect(output).toMatch(/:decisions 0\b/);
});

test('a table with a gap bounds nothing', () => {
  const script = `(declare-const p Bool) (declare-const q Bool) (declare-const x Real)
    (assert (=> p (= x 3))) (assert (=> (and (not p) q) (= x 1))) (assert (> x 3)) (check-sat)`;
  expect(run(script)).toBe('sat');
});

test('tables of other sorts are left alone', () => {
  const script = `(declare-const b (_ BitVec 64)) (assert (or (= b (_ bv1 64)) (= b (_ bv6 64)))) (check-sat)`;
  expect(run(script)).toBe('sat');
});
