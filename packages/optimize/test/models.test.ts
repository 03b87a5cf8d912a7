import { and, bool, distinct, int, models, modelsAsync, or, real, StoppedError } from '@eos/solver';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bits, bounds, flags, formula, integerTerm, numbers, solverOf, space, word } from './support';

const show = (terms) => (model) => terms.map((term) => model.get(term)).join();

test('projected models equal brute force', () => {
  const term = fc.oneof(fc.constantFrom(...flags.slice(0, 3), ...numbers, word), integerTerm, bits);
  fc.assert(
    fc.property(fc.array(formula, { maxLength: 3 }), fc.array(term, { maxLength: 5 }), (formulas, terms) => {
      const all = and(formulas);
      const expected = space().filter((model) => model.get(all));
      const found = [...models(solverOf(bounds, formulas), terms)];
      expect(found.map(show(terms)).sort()).toEqual([...new Set(expected.map(show(terms)))].sort());
    }),
    { numRuns: 25 },
  );
});

test('ten queens has 724 solutions', () => {
  const rows = Array.from({ length: 10 }, (_, i) => int(`q${i}`));
  const solver = solverOf(
    rows.map((q) => q.between(1, 10)),
    [0, 1, -1].map((slope) => distinct(rows.map((q, i) => q.add(slope * i)))),
  );
  const found = [...models(solver, rows)].map(show(rows));
  expect([found.length, new Set(found).size]).toEqual([724, 724]);
});

test('terms of a sort without an order to split by', async () => {
  const x = real('x');
  const values = Array.from({ length: 60 }, (_, i) => i / 4);
  const found = [];
  for await (const model of modelsAsync(solverOf(or(values.map((value) => x.eq(value)))), [x]))
    found.push(model.get(x).toNumber());
  expect(found.sort((left, right) => left - right)).toEqual(values);
});

test('the solver is unchanged and free, even if the iterator is dropped', () => {
  const [p, q] = [bool('p'), bool('q')];
  const solver = solverOf(p.or(q));
  const dropped = models(solver, [p, q]);
  dropped.next();
  dropped.next();
  expect([solver.depth, solver.assertions.length]).toEqual([0, 1]);
  expect([...models(solver, [p, q])]).toHaveLength(3);
  expect([...models(solver, [p, q], { assumptions: [p] })]).toHaveLength(2);
  expect([...dropped]).toHaveLength(1);
});

test('a stopped enumeration throws rather than look complete', async () => {
  const x = int('x');
  const seen = new Set();
  const list = async () => {
    const signal = AbortSignal.timeout(50);
    for await (const model of modelsAsync(solverOf(), [x], { signal })) {
      expect(seen.has(model.get(x))).toBe(false);
      seen.add(model.get(x));
    }
  };
  await expect(list()).rejects.toThrow(StoppedError);
  expect(() => [...models(solverOf(), [x], { steps: 0 })]).toThrow('stopped: steps');
  expect(() => [...models(solverOf(), x)]).toThrow('an array of expressions');
});
