import { and, assign, type Bool, bool, InputError, InternalError, or, type RuleEvent, Solver } from '@eos/core';
import { TRUE } from '@eos/core/theory';
import { sat } from '@eos/sat';
import { describe, expect, test } from 'vitest';
import { pigeonhole } from './pigeons';

const [p, q, r] = [...'pqr'].map(bool);
const solverWith = (formulas: Bool[], options = {}) => {
  const solver = new Solver({ theories: [sat()], ...options });
  solver.assert(formulas);
  return solver;
};

describe('limits', () => {
  test.each([
    ['steps', { steps: 100_000 }],
    ['time', { timeout: 10 }],
    ['memory', { memory: 0.01 }],
    ['aborted', { signal: { aborted: true } }],
  ])('%s gives unknown and leaves the solver usable', (reason, limit) => {
    const solver = solverWith([p]);
    solver.push();
    solver.assert(pigeonhole(14, 13));
    expect(solver.check(limit)).toEqual({ status: 'unknown', reason });
    solver.pop();
    expect(solver.check().status).toBe('sat');
  });

  test('short checks add up to an answer', () => {
    const solver = solverWith(pigeonhole(8, 7));
    let checks = 1;
    while (solver.check({ steps: 200_000 }).status === 'unknown' && checks < 500) checks++;
    expect(checks).toBeGreaterThan(1);
    expect(solver.check({ steps: 1000 }).status).toBe('unsat');
  });

  test('checkAsync lets timers run, reports progress, and refuses other calls meanwhile', async () => {
    const solver = solverWith(pigeonhole(14, 13));
    const controller = new AbortController();
    let reports = 0;
    const pending = solver.checkAsync({
      signal: controller.signal,
      onProgress: () => {
        reports++;
        setTimeout(() => controller.abort());
      },
    });
    expect(() => solver.push()).toThrow(/middle of a check/);
    expect(await pending).toEqual({ status: 'unknown', reason: 'aborted' });
    expect(reports).toBeGreaterThan(0);
    expect(solver.check({ assumptions: [p, p.not()] }).status).toBe('unsat');
  });
});

test('the same input and seed give the same run, with or without yielding', async () => {
  const [first, second, other] = [7, 7, 8].map((seed) => solverWith(pigeonhole(8, 7), { seed }));
  first.check();
  await second.checkAsync();
  other.check();
  expect(second.statistics).toEqual(first.statistics);
  expect(other.statistics).not.toEqual(first.statistics);
});

test('what was learned stays after a pop', () => {
  const solver = solverWith([p.implies(and(pigeonhole(7, 6)))]);
  const conflictsOfRound = () => {
    const before = solver.statistics.conflicts;
    solver.push();
    solver.assert(p);
    expect(solver.check().status).toBe('unsat');
    solver.pop();
    return solver.statistics.conflicts - before;
  };
  expect(conflictsOfRound()).toBeGreaterThan(100);
  expect(conflictsOfRound()).toBeLessThan(3);
});

test('popped terms are freed', () => {
  const solver = solverWith([or(p, q)]);
  for (let round = 0; round < 3000; round++) {
    solver.push();
    solver.assert(
      bool(`a${round}`)
        .xor(p)
        .or(r.and(bool(`b${round}`))),
    );
    expect(solver.check({ memory: 0.5 }).status).toBe('sat');
    solver.pop();
  }
});

test('a substitution ends with its scope, and a model outlives the solver state', () => {
  const solver = solverWith([]);
  solver.push();
  solver.assert(p.eq(q.and(r)), q, r);
  const inner = solver.check();
  solver.pop();
  solver.assert(p.not(), q, r);
  expect(solver.check().status).toBe('sat');
  expect(inner.status === 'sat' && [inner.model.get(p), inner.model.get(bool('unseen'))]).toEqual([true, false]);
});

test('Boolean assignments are blamed and explained', () => {
  const given = [assign(r, true), assign(p, true), assign(q, false)];
  const result = solverWith([p.implies(q)]).check({ assignments: given });
  expect(result.status === 'unsat' && [result.assignments, String(result.explanation)]).toEqual([
    given.slice(1),
    '(or (not p) q)',
  ]);
});

test('depth needs no stack', () => {
  let formula = p;
  for (let i = 0; i < 100_000; i++) formula = i % 2 ? formula.or(bool(`v${i}`)) : formula.and(bool(`v${i}`));
  expect(solverWith([formula]).check().status).toBe('sat');
  expect(String(formula).length).toBeGreaterThan(1_000_000);
});

test('a wrong model is an internal error, never an answer', () => {
  const careless = { name: 'careless', passes: [{ name: 'drop everything', run: () => [TRUE] }] };
  expect(() => solverWith([or(p, q)], { theories: [sat(), careless] }).check()).toThrow(InternalError);
});

test('a pass that saw the whole problem does not outlive it', () => {
  const preferP = {
    name: 'prefer p',
    whole: true,
    run: ({ terms, formulas }) => [...formulas, terms.make(p.operator)],
  };
  const solver = solverWith([or(p, q)], { theories: [sat(), { name: 'symmetry', passes: [preferP] }] });
  expect(solver.check().status).toBe('sat');
  solver.assert(p.not());
  expect(solver.check().status).toBe('sat');
});

test('the listener hears the rules in order', () => {
  const events: RuleEvent[] = [];
  solverWith(pigeonhole(4, 3), { onRule: (event) => events.push(event) }).check();
  const rules = events.map(({ rule }) => rule).join(' ');
  expect(rules).toMatch(/^Decide .*Deduce ConflictSolve (Resolve )+LearnBackjump .* Backjump .*Fail$/);
});

test('bad calls are refused and change nothing', () => {
  const solver = solverWith([p]);
  solver.assertNamed('only', q);
  for (const call of [
    () => solver.assert(p.not(), 3 as never),
    () => solver.assertNamed('only', p.not()),
    () => solver.pop(),
    () => solver.push(-1),
    () => solver.check({ timeout: Number.NaN }),
    () => solver.check({ assignments: [{ term: p, value: q }] }),
    () => bool('a|b'),
    () => new Solver({ theories: [] }),
    () => new Solver({ theories: [sat()], engines: ['nonesuch'] }),
  ]) {
    expect(call).toThrow(InputError);
  }
  expect([solver.assertions.length, solver.depth, solver.check().status]).toEqual([2, 0, 'sat']);
});
