import { and, atLeast, atMost, bool, counting, exactly, lra, models, or, runScript, Solver, sat } from '@eos/solver';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { everyModel, solverOf } from './support';

const booleans = (count, prefix = 'p') => Array.from({ length: count }, (_, i) => bool(`${prefix}${i}`));
const ps = booleans(8);
const signed = fc.constantFrom(...ps, ...ps.map((p) => p.not()), ps[0].or(ps[1]), true, false);

function constraint(unit) {
  const scaled = (max) =>
    fc.tuple(fc.bigInt({ min: -1n, max }), fc.bigInt({ min: 0n, max: 1n })).map(([many, odd]) => many * unit + odd);
  const weighted = fc.array(fc.tuple(signed, scaled(4n)), { maxLength: 9, size: 'max' });
  const count = fc.constantFrom(atMost, atLeast, exactly);
  return fc.oneof(
    fc.tuple(count, scaled(12n), weighted).map(([build, bound, all]) => build(bound, all)),
    fc.tuple(count, fc.nat(6), fc.array(signed, { maxLength: 9, size: 'max' })).map(([build, k, all]) => build(k, all)),
  );
}

test.each([
  ['counting-slack', 1n],
  ['counting-linear', 1n],
  ['counting-slack', 2n ** 60n],
])('the models of %s equal brute force, with weights in units of %s', (engine, unit) => {
  const either = fc.tuple(constraint(unit), constraint(unit), fc.boolean());
  const formula = either.map(([left, right, plain]) => (plain ? left.or(right) : left.xor(right)));
  fc.assert(
    fc.property(fc.array(formula, { minLength: 2, maxLength: 4 }), ([assumed, ...asserted]) => {
      const solver = new Solver({ theories: [sat(), lra(), counting()], engines: [engine] });
      solver.assert(asserted);
      const all = and(assumed, asserted);
      const expected = everyModel(ps.map((p) => [p, [false, true]])).filter((model) => model.get(all));
      expect([...models(solver, ps, { assumptions: [assumed] })]).toHaveLength(expected.length);
    }),
    { numRuns: 20 },
  );
});

test('a counting argument is found without trying each case', () => {
  const pigeons = Array.from({ length: 16 }, (_, i) => booleans(15, `pigeon${i}-`));
  const holes = pigeons[0].map((_, hole) => pigeons.map((places) => places[hole]));
  const solver = solverOf(
    pigeons.map((places) => exactly(1, places)),
    holes.map((guests) => atMost(1, guests)),
  );
  expect(solver.check({ steps: 4e7 }).status).toBe('unsat');
});

test('the builders count', () => {
  const [p, q, r] = ps;
  const model = solverOf(p, q, r.not()).check().model;
  const pairs = [p, q, r].map((formula, i) => [formula, 2 + i]);
  const truths = (build, formulas) => [0, 1, 2, 3, 4, 5, 6].filter((k) => model.get(build(k, formulas)));
  expect(truths(atMost, [p, q, r])).toEqual([2, 3, 4, 5, 6]);
  expect(truths(atLeast, [p, q, r])).toEqual([0, 1, 2]);
  expect(truths(exactly, [p, q, r])).toEqual([2]);
  expect([atMost, exactly].map((build) => truths(build, pairs))).toEqual([[5, 6], [5]]);
  expect(truths(exactly, [])).toEqual([0]);
  expect(() => atMost([p, q], 1)).toThrow('the bound of atMost');
  expect(() => atMost(1, p)).toThrow('takes an array');
});

test('constraints read back as they print', () => {
  const formulas = [atMost(1, ps), atLeast(-1, ps), exactly(2, ps), atMost(3, [[ps[0], -2], ps[1]])];
  const declarations = ps.map((p) => `(declare-const ${p} Bool)`).join('');
  expect(String(formulas[3])).toBe('((_ pble 3 -2 1) p0 p1)');
  expect(formulas.map((each) => runScript(`${declarations} (assert (not ${each})) (check-sat)`).trim())).toEqual([
    'sat',
    'unsat',
    'sat',
    'unsat',
  ]);
});

test('thousands of literals take work in proportion', () => {
  const many = booleans(5000);
  const solver = solverOf(
    exactly(2500, many),
    many.filter((_, i) => i % 4 === 0).map((p, i) => or(p, many[4 * i + 1])),
  );
  const result = solver.check({ steps: 2e7 });
  expect(many.filter((p) => result.model.get(p))).toHaveLength(2500);
});
