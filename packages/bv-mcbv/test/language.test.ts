import { InputError } from '@eos/core';
import { sat } from '@eos/sat';
import { runScript } from '@eos/smtlib';
import { expect, test } from 'vitest';
import { bitVec, bitVecValue, bv } from '../src';
import { evaluate, Generator, seeded } from './support';

const run = (script: string) => runScript(script, { theories: [sat(), bv()] }).trim();

test.each([
  ['(bvudiv #x7 #x0)', '#xf'],
  ['(bvurem #x7 #x0)', '#x7'],
  ['(bvsdiv #x9 #x2)', '#xd'],
  ['(bvsdiv #x9 #x0)', '#x1'],
  ['(bvsdiv #x8 #xf)', '#x8'],
  ['(bvsrem #x9 #x2)', '#xf'],
  ['(bvsmod #x9 #x2)', '#x1'],
  ['(bvsmod #x7 #xe)', '#xf'],
  ['(bvashr #x9 #xf)', '#xf'],
  ['(bvshl #x9 #x4)', '#x0'],
  ['((_ rotate_right 5) #x9)', '#xc'],
  ['((_ repeat 3) #b10)', '#b101010'],
  ['((_ sign_extend 2) #b10)', '#xe'],
  ['(concat #b1 #b00 #b11)', '#b10011'],
  ['(bvcomp #x3 (_ bv3 4))', '#b1'],
  ['(bvredor #x4)', '#b1'],
  ['(bvredand #x7)', '#b0'],
  ['(ext_rotate_left #b110 #b100)', '#b101'],
  ['(ext_rotate_right #b110 #b100)', '#b011'],
  ['(ext_rotate_left #x9 #x4)', '#x9'],
  ['(bvumul_noovfl #x4 #x4)', 'false'],
  ['(bvsmul_noovfl #xc #xe)', 'false'],
  ['(bvsmul_noovfl #xd #x3)', 'true'],
  ['(bvsmul_noudfl #xd #x3)', 'false'],
  ['(bvsdiv_i #x9 #x2)', '#xd'],
  ['(bvnego #x8)', 'true'],
  ['(bvsmulo #xe #x4)', 'false'],
  ['(bvsmulo #x2 #x4)', 'true'],
])('%s is %s', (term, value) => {
  expect(run(`(check-sat) (get-value (${term}))`)).toContain(`${term} ${value})`);
});

test.each([
  ['(declare-const x (_ BitVec 0))', 'from 1 to 16777216, not 0'],
  ['(declare-const x (_ BitVec 99999999999))', 'from 1 to 16777216'],
  ['(assert (= #x1 (bvadd #x1 #b1)))', 'argument 2 of bvadd has sort (_ BitVec 1)'],
  ['(assert (bvult true false))', 'must be a bit-vector'],
  ['(assert (= #x1 ((_ extract 4 1) #x1)))', 'cannot extract bits 4 down to 1'],
  ['(assert (= #x1 ((_ repeat 0) #x1)))', 'not 0'],
  ['(assert (= #x1 (extract #x1)))', 'two numerals'],
  ['(assert (= #x1 bv1))', 'one numeral'],
  ['(assert (= (bv2nat #x1) (bv2nat #x1)))', 'Int'],
])('%s is refused', (script, cause) => {
  expect(run(script)).toContain(cause);
});

test('builders take literals that fit, signed or unsigned, and refuse the rest', () => {
  const x = bitVec('x', 8);
  expect(String(x.add(-1).and(255n))).toBe('(bvand (bvadd x #xff) #xff)');
  for (const bad of [256, -129, 1.5, '1', bitVec('y', 16)]) expect(() => x.add(bad)).toThrow(InputError);
  expect(() => x.concat(1)).toThrow(InputError);
  expect(() => x.extract(1.5, 0)).toThrow(InputError);
  expect(() => bitVecValue(4, 2)).toThrow(InputError);
});

test('formulas print as SMT-LIB that reads back', () => {
  for (let seed = 0; seed < 100; seed++) {
    const formula = new Generator(seeded(seed), [5]).formula(3);
    const output = run(`(define-const v0 (_ BitVec 5) #b10110) (assert ${formula}) (check-sat)`);
    expect(output).toBe(evaluate(formula, { v0: 22n }) ? 'sat' : 'unsat');
  }
});
