import { bv } from '@eos/bv-mcbv';
import { lra } from '@eos/lra';
import { sat } from '@eos/sat';
import { runScript } from '@eos/smtlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generators, printScript } from '../src/index';
import { dial } from './dial';

const partsOf = (sample) => [sample, ...sample.args.flatMap(partsOf)];

test('indices and mixed sorts are found by probing, and what cannot be applied is named', () => {
  const only = ['extract', 'concat', 'zero_extend', 'bvneg', 'bvcomp'];
  const generate = generators({ theories: [sat(), bv()], sorts: ['(_ BitVec 2)', '(_ BitVec 4)'], only });
  const heads = fc
    .sample(generate.term(), 400)
    .flatMap(partsOf)
    .map(({ operation }) => operation?.head);
  expect(heads).toEqual(expect.arrayContaining(['(_ extract 3 2)', '(_ zero_extend 2)', 'concat', 'bvneg']));
  expect(generate.unused).toEqual(['bvcomp']);
});

test('constant positions hold constants, also while shrinking, and a weight of 0 leaves a function out', () => {
  const subject = {
    sorts: ['Real'],
    only: ['+', '*', '<'],
    constantArguments: { '*': [0] },
    weights: { ite: 0, '*': 5 },
  };
  const terms = generators({ theories: [sat(), lra()], ...subject }).term('Real');
  const samples = fc.sample(terms, 40);
  const shrunk = samples.flatMap((sample) => [...terms.shrink(sample)].map(({ value }) => value));
  const parts = [...samples, ...shrunk].flatMap(partsOf);
  const factors = parts
    .filter(({ operation }) => operation?.name === '*')
    .map(({ args }) => args[0].expr.operator.kind);
  expect(new Set(factors)).toEqual(new Set(['constant']));
  expect(parts.filter(({ operation }) => operation?.name === 'ite')).toEqual([]);
});

test('a script shrinks to the one small formula that matters', () => {
  const scripts = generators({ theories: [sat(), dial()], sorts: ['Dial'] }).script();
  const { counterexample } = fc.check(fc.property(scripts, (script) => !printScript(script).includes('(turn (turn')));
  const terms = counterexample[0].flatMap((step) => step.terms);
  expect(terms).toHaveLength(1);
  expect(terms[0].size).toBeLessThanOrEqual(5);
});

test('a script and its portable form have the same answers', () => {
  const theories = [sat(), dial()];
  fc.assert(
    fc.property(generators({ theories, sorts: ['Dial'], atoms: 5, weights: { ite: 0 } }).script(), (script) => {
      const answers = runScript(printScript(script), { theories });
      expect(answers).toMatch(/^((un)?sat\n)+$/);
      expect(runScript(printScript(script, { portable: true }), { theories })).toBe(answers);
    }),
    { numRuns: 40 },
  );
});

test('a subject that names what does not exist is refused', () => {
  const theories = [sat(), dial()];
  expect(() => generators({ theories, sorts: ['Real'] })).toThrow('no sort Real');
  expect(() => generators({ theories, sorts: ['(Dial'] })).toThrow('not one s-expression');
  expect(() => generators({ theories, sorts: [], values: ['d1'] })).toThrow('which is no sample sort');
  expect(() => generators({ theories, sorts: [] }).term('Dial')).toThrow('not one of the sample sorts');
});
