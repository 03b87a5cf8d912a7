import { IntSort, int } from '@eos/arith';
import { array, arraySort, arrays, constantArray } from '@eos/arrays-care';
import { bitVec, bitVecSort, bv } from '@eos/bv-mcbv';
import { assign, BoolSort, InputError, literal, Solver, type Sort } from '@eos/core';
import { lia } from '@eos/lia-cutsat';
import { sat } from '@eos/sat';
import { runScript } from '@eos/smtlib';
import fc from 'fast-check';
import { expect, expectTypeOf, test } from 'vitest';

const theories = [sat(), arrays(), bv(), lia()];
const keyOf = (sort: Sort, given: unknown) => sort.keyOf(sort.accept(given) ?? expect.unreachable());

test('arrays over a finite index have one key exactly when they agree everywhere', () => {
  const sort = arraySort(bitVecSort(2), BoolSort);
  const table = fc.record({ default: fc.boolean(), entries: fc.array(fc.tuple(fc.nat(3), fc.boolean())) });
  const row = ({ entries, default: other }: { default: boolean; entries: [number, boolean][] }) =>
    [0, 1, 2, 3].map((i) => new Map(entries).get(i) ?? other).join();
  fc.assert(
    fc.property(table, table, (left, right) => {
      expect(keyOf(sort, left) === keyOf(sort, right)).toBe(row(left) === row(right));
    }),
    { numRuns: 1000 },
  );
});

test('nth lists each array of a finite sort once', () => {
  const sort = arraySort(arraySort(BoolSort, BoolSort), bitVecSort(2));
  expect(sort.size).toBe(256);
  expect(new Set(Array.from({ length: 256 }, (_, i) => sort.keyOf(sort.nth(i)))).size).toBe(256);
});

test('a model gives a finite map with a default, which can be assigned back', () => {
  const a = array('a', IntSort, bitVecSort(8));
  const solver = new Solver({ theories });
  solver.assert(a.eq(constantArray(IntSort, bitVecSort(8), 9).store(int('i'), 4)), int('i').eq(-2));
  const result = solver.check();
  if (result.status !== 'sat') expect.unreachable();
  const value = result.model.get(a);
  expectTypeOf(value.default).toEqualTypeOf<bigint>();
  expect(value).toMatchObject({ default: 9n, entries: [[-2n, 4n]] });
  expect([value.get(-2), value.get(5n)]).toEqual([4n, 9n]);
  expect(solver.check({ assignments: [assign(a, value)] }).status).toBe('sat');
  expect(solver.check({ assignments: [assign(a, { default: 9, entries: new Map() })] }).status).toBe('unsat');
  expect(solver.check({ assignments: [assign(a.select(int('j')), 4)] }).status).toBe('sat');
  expect(solver.check({ assignments: [assign(a.select(int('j')), 5)] }).status).toBe('unsat');
});

test('a value prints as stores over a constant array, and reads back', () => {
  const text = String(literal({ default: true, entries: [[3, false]] }, arraySort(IntSort, BoolSort)));
  expect(text).toBe('(store ((as const (Array Int Bool)) true) 3 false)');
  const script = `(declare-const a (Array Int Bool)) (assert (= a ${text})) (check-sat) (get-value (a))`;
  expect(runScript(script, { theories })).toContain(`((a ${text}))`);
});

test('a wrong sort is an error for the compiler, at run time and in scripts', () => {
  const memory = array('memory', bitVecSort(16), bitVecSort(8));
  // @ts-expect-error
  expect(() => memory.select(bitVec('short', 8))).toThrow(InputError);
  // @ts-expect-error
  expect(() => memory.store(0, int('x'))).toThrow(InputError);
  // @ts-expect-error
  expect(() => memory.eq(array('other', bitVecSort(8), bitVecSort(8)))).toThrow(InputError);
  // @ts-expect-error
  expect(() => memory.eq({ default: 0, entries: [[true, 1]] })).toThrow(InputError);
  expect(runScript('(assert (select 1 2))', { theories })).toContain('must be an array');
  expect(runScript('(declare-const a (Array Int))', { theories })).toContain('an index sort and an element sort');
  expect(runScript('(assert (select (const true) 1))', { theories })).toContain('const needs an array sort');
});
