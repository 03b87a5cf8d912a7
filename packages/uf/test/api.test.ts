import { assign, type Bool, BoolSort, bool, distinct, InputError, ite, literal, Solver, variable } from '@eos/core';
import { sat } from '@eos/sat';
import { runScript } from '@eos/smtlib';
import { declareFunction, declareSort, uf } from '@eos/uf';
import { describe, expect, expectTypeOf, test } from 'vitest';

const theories = [sat(), uf()];
const U = declareSort('U');
const [x, y, z] = [...'xyz'].map((name) => variable(name, U));
const f = declareFunction('f', [U], U);

describe('builders', () => {
  test('a model gives a function as a table', () => {
    const likes = declareFunction('likes', [U, BoolSort], BoolSort);
    const solver = new Solver({ theories });
    solver.assert(likes(x, true), likes(y, true).not(), f(x).eq(y));
    const result = solver.check();
    if (result.status !== 'sat') expect.unreachable();
    const [first, second] = [result.model.get(x), result.model.get(y)];
    expectTypeOf(result.model.get(likes).get).toEqualTypeOf<(x: number, flag: boolean) => boolean>();
    expect(result.model.get(f).entries).toEqual([[[first], second]]);
    expect([first, second].map((element) => result.model.get(likes).get(element, true))).toEqual([true, false]);
  });

  test('a wrong sort or arity is an error for the compiler and at run time', () => {
    const v = variable('v', declareSort('V'));
    // @ts-expect-error
    expect(() => f(v)).toThrow('expected an expression of sort U, but got one of sort V');
    // @ts-expect-error
    expect(() => x.eq(v)).toThrow(InputError);
    // @ts-expect-error
    expect(() => f(x, y)).toThrow('f takes 1 argument, not 2');
    // @ts-expect-error
    expect(() => declareFunction('g', U, U)).toThrow('an array of argument sorts');
    expect(() => f(-1)).toThrow(InputError);
    expect(() => declareSort('a|b')).toThrow(InputError);
  });

  test('elements print as SMT-LIB that reads back', () => {
    const element = String(literal(3, declareSort('my sort')));
    expect(element).toBe('(as |@my sort_3| |my sort|)');
    const script = `(declare-sort |my sort| 0) (declare-const a |my sort|) (assert (= a ${element}))`;
    expect(runScript(`${script} (check-sat) (get-value (a))`, { theories })).toContain(`((a ${element}))`);
    expect(runScript('(declare-sort U 0) (assert (= @U_0 @U_1))', { theories })).toContain('is written (as @U_0 U)');
  });
});

describe.each(['uf-egraph', 'uf-values'])('%s', (engine) => {
  const solverFor = (...formulas: Bool[]) => {
    const solver = new Solver({ theories, engines: [engine] });
    solver.assert(...formulas);
    return solver;
  };

  test('assignments are explained by equalities, not by their values', () => {
    const result = solverFor(f(x).neq(f(y))).check({ assignments: [assign(x, 5), assign(y, 5), assign(z, 1)] });
    if (result.status !== 'unsat') expect.unreachable();
    expect(String(result.explanation)).toMatch(/^\(not \(= (x y|y x)\)\)$/);
    expect(result.assignments).toHaveLength(2);
  });

  test('an ite may come after its condition is settled', () => {
    const solver = solverFor(x.neq(y));
    expect(solver.check().status).toBe('sat');
    solver.assertNamed('late', ite(x.eq(y), x, y).eq(x));
    expect(solver.check().status).toBe('unsat');
  });

  test('a large distinct holds in both polarities', () => {
    const members = Array.from({ length: 40 }, (_, i) => f(variable(`m${i}`, U)));
    const p = bool('p');
    const solver = solverFor(p.eq(distinct(members)));
    const clash = variable('m3', U).eq(variable('m17', U));
    expect(solver.check({ assumptions: [p] }).status).toBe('sat');
    expect(solver.check({ assumptions: [p, clash] }).status).toBe('unsat');
    expect(solver.check({ assumptions: [p.not()] }).status).toBe('sat');
    solver.assert(...members.flatMap((member, i) => members.slice(0, i).map((other) => member.neq(other))));
    expect(solver.check({ assumptions: [p.not()] }).status).toBe('unsat');
  });

  test('diamonds that no pass sees take a polynomial search', () => {
    const solver = solverFor();
    let [corner, image] = [x, x];
    for (let i = 0; i < 40; i++) {
      const [left, right, next] = ['l', 'r', 'c'].map((name) => variable(`${name}${i}`, U));
      solver.assert(
        corner
          .eq(left)
          .and(f(left).eq(next))
          .or(corner.eq(right).and(f(right).eq(next))),
      );
      [corner, image] = [next, f(image)];
    }
    expect(solver.check({ assumptions: [corner.neq(image)], steps: 50_000_000 }).status).toBe('unsat');
  });
});
