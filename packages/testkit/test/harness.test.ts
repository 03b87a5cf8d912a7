import { InputError, variable } from '@eos/core';
import { apply, constant } from '@eos/core/theory';
import { sat } from '@eos/sat';
import { expect, test } from 'vitest';
import { Harness, LawFailure } from '../src/index';
import { dial } from './dial';

function setUp(fault) {
  const theory = dial(fault);
  const [x, y, z] = ['x', 'y', 'z'].map((name) => variable(name, theory.sort));
  const below = (left, right) => apply(theory.below, [left, right]);
  const atoms = [below(x, y), below(y, z), below(x, z)];
  const harness = new Harness({ theories: [sat(), theory], engine: 'dial', atoms });
  return { harness, x, y, z, below, value: (n) => constant(theory.sort, n) };
}

test('a deduction is made, explained and undone', () => {
  const { harness, x, y, z, below } = setUp();
  harness.assign(below(x, y));
  harness.assign(below(y, z));
  expect(harness.truth(below(x, z))).toBeUndefined();
  expect(harness.propagate()).toBe(true);
  expect(harness.explain(below(x, z)).map(String)).toEqual(['(below x y)', '(below y z)']);
  harness.backtrack(1);
  expect([harness.truth(below(x, y)), harness.truth(below(x, z))]).toEqual([true, undefined]);
});

test('a late assignment survives a backtrack, and the module hears of it again', () => {
  const { harness, x, y, z, below } = setUp();
  harness.assign(below(x, y));
  harness.assign(x.eq(z).not());
  harness.assign(below(y, z), 1);
  harness.propagate();
  harness.backtrack(1);
  expect(harness.truth(below(x, z))).toBeUndefined();
  harness.propagate();
  expect(harness.truth(below(x, z))).toBe(true);
});

test('a term gets the offered value, or a lemma says why it has none', () => {
  const { harness, x, y, below } = setUp();
  harness.assign(below(x, y));
  expect(String(harness.decide(y))).toBe('d0');
  expect(harness.decide(x)).toBeUndefined();
  expect(harness.inferences.map(({ kind, clause }) => `${kind} ${clause.join(' ')}`)).toEqual([
    'lemma (not (below x y)) (not (= y d0))',
  ]);
  expect(harness.propagate()).toBe(false);
  expect(harness.conflict.map(String)).toEqual(['(not (= y d0))', 'y']);
  harness.backtrack(1);
  expect(harness.finish()).toBe('accepted');
});

test('an unacceptable value throws', () => {
  const { harness, x, below, value } = setUp('unacceptable value');
  harness.assign(below(value(1), x));
  expect(() => harness.decide(x)).toThrow(LawFailure);
});

test('steps that no search would take are refused', () => {
  const { harness, x, y, below, value } = setUp();
  expect(() => harness.backtrack(0)).toThrow('there is no decision to undo');
  expect(() => harness.assign(below(x, y), 2)).toThrow('expected a level from 0 to 1, not 2');
  harness.assign(below(x, y));
  expect(() => harness.assign(below(x, y).not())).toThrow('is assigned already');
  expect(() => harness.explain(below(x, y))).toThrow('has not deduced');
  expect(() => harness.decide(value(1))).toThrow(InputError);
  expect(() => new Harness({ theories: [sat(), dial()], engine: 'dail', atoms: [] })).toThrow('the engines are dial');
});
