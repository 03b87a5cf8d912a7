import { expect, test } from 'vitest';
import { parseScript, printScript } from '../src';
import { replies, theories } from './support';

const P = '(declare-const p Bool) (declare-const q Bool)';
const LONG = 'U'.repeat(60_000);
const lines = (count: number, line: (i: number) => string) => Array.from({ length: count }, (_, i) => line(i)).join('');

test('a term nested a million deep is solved', () => {
  const deep = `${'(not '.repeat(1_000_001)}p${')'.repeat(1_000_001)}`;
  expect(replies(`${P} (assert ${deep}) (check-sat) (get-value (p))`)).toEqual(['sat', '((p false))']);
});

test('lets, attributes and macro bodies nest without recursion, and print', () => {
  const depth = 100_001;
  const close = ')'.repeat(depth);
  const script = parseScript(
    `${P} (set-info :deep ${'('.repeat(depth)}${close})
    (define-fun f ((a Bool)) Bool ${'(let ((a (not a))) '.repeat(depth)}a${close}) (assert (f p))`,
    theories,
  );
  expect(printScript({ ...script, theories })).toContain(`(assert ${'(not '.repeat(depth)}p${close})`);
});

test('a long chain of definitions is expanded once, and only when used', () => {
  const chain = lines(30_000, (i) => `(define-fun f${i + 1} ((a Bool)) Bool (f${i} (not a)))`);
  const script = `${P} (define-fun f0 ((a Bool)) Bool a) ${chain} (assert (xor p (f30000 p))) (check-sat)`;
  expect(replies(script)).toEqual(['unsat']);
});

test('definitions that repeat a call share its expansion', () => {
  const tower = lines(200, (i) => `(define-fun f${i + 1} ((a Bool)) Bool (or (f${i} (not a)) (f${i} (not a))))`);
  expect(replies(`${P} (define-fun f0 ((a Bool)) Bool a) ${tower} (assert (f200 p)) (check-sat)`)).toEqual(['sat']);
});

test.each([
  [
    'defined functions expand',
    `${P} (define-fun f0 ((a Bool)) Bool (xor a q))
    ${lines(60, (i) => `(define-fun f${i + 1} ((a Bool)) Bool (f${i} (f${i} a)))`)} (assert (f60 p))`,
  ],
  [
    'defined functions expand',
    `${P} (define-fun f0 ((a Bool)) Bool (and ${'a '.repeat(1000)}))
    ${lines(60, (i) => `(define-fun f${i + 1} ((a Bool)) Bool (or (f${i} (or a p)) (f${i} (or a q))))`)} (assert (f60 p))`,
  ],
  ['this number has', `(assert (= 0 ${'9'.repeat(1_000_001)}))`],
  ['this number has', `(assert (= 0 0.${'9'.repeat(100_001)}))`],
  ['this sort has', `(declare-sort L 1) (declare-const a ${'(L '.repeat(100_000)}Bool${')'.repeat(100_001)}`],
  ['this sort has', `(define-sort S0 (T) T) ${lines(60, (i) => `(define-sort S${i + 1} (T) (S${i} (S${i} T)))`)}`],
  ['this sort takes', `(declare-sort P 2) (declare-sort ${LONG} 0) (declare-const a (P ${LONG} ${LONG}))`],
])('past a limit: %s too much', (start, script) => {
  expect(replies(script)).toEqual([expect.stringMatching(new RegExp(`^\\(error "\\d+:\\d+: ${start} .*limit"\\)$`))]);
});
