import { and, type Bool, bool, distinct, ite, or, Solver } from '@eos/core';
import { Interpretation, modelOf } from '@eos/core/theory';
import { sat } from '@eos/sat';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const variables = [...'abcde'].map(bool);
const models = Array.from({ length: 2 ** variables.length }, (_, bits) => {
  const interpretation = new Interpretation();
  for (const [i, { operator }] of variables.entries()) interpretation.set(operator, [], ((bits >> i) & 1) === 1);
  return modelOf(interpretation);
});
const satisfiable = (formulas: readonly Bool[]) => models.some((model) => formulas.every((f) => model.get(f)));

const { formula } = fc.letrec<{ formula: Bool }>((tie) => {
  const [one, many] = [tie('formula'), fc.array(tie('formula'), { maxLength: 3 })];
  return {
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...variables),
      one.map((f) => f.not()),
      many.map((fs) => and(fs)),
      many.map((fs) => or(fs)),
      many.map((fs) => distinct(fs)),
      fc.tuple(one, one).chain(([f, g]) => fc.constantFrom(f.xor(g), f.eq(g), f.implies(g))),
      fc.tuple(one, one, one).map(([c, f, g]) => ite(c, f, g)),
    ),
  };
});

test('scopes, names and assumptions agree with truth tables, and cores are minimal', () => {
  const step = fc.record({
    kind: fc.constantFrom('assert', 'name', 'push', 'push', 'pop', 'check', 'check'),
    formula,
    assumptions: fc.array(formula, { maxLength: 2 }),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const solver = new Solver({ theories: [sat()] });
      for (const [i, { kind, formula, assumptions }] of steps.entries()) {
        if (kind === 'assert') solver.assert(formula);
        if (kind === 'name') solver.assertNamed(`n${i}`, formula);
        if (kind === 'push') solver.push();
        if (kind === 'pop' && solver.depth > 0) solver.pop();
        if (kind !== 'check') continue;
        const result = solver.check({ assumptions, minimalCore: true });
        const all = [...solver.assertions.map((a) => a.formula), ...assumptions];
        expect(result.status).toBe(satisfiable(all) ? 'sat' : 'unsat');
        if (result.status !== 'unsat') continue;
        const background = solver.assertions.filter((a) => a.name === undefined).map((a) => a.formula);
        const named = solver.assertions.filter((a) => result.core.includes(a.name as string)).map((a) => a.formula);
        const blamed = [...named, ...result.assumptions];
        expect(satisfiable([...background, ...blamed])).toBe(false);
        for (const k of blamed.keys()) expect(satisfiable([...background, ...blamed.toSpliced(k, 1)])).toBe(true);
      }
    }),
    { numRuns: 300 },
  );
});

test('eight pigeons do not fit in seven holes', () => {
  const solver = new Solver({ theories: [sat()] });
  const pigeons = Array.from({ length: 8 }, (_, p) => Array.from({ length: 7 }, (_, h) => bool(`${p} in ${h}`)));
  for (const [p, holes] of pigeons.entries()) {
    solver.assert(or(holes));
    for (const other of pigeons.slice(0, p)) solver.assert(holes.map((hole, h) => hole.and(other[h]).not()));
  }
  expect(solver.check().status).toBe('unsat');
});
