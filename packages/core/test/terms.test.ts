import { and, BoolSort, bool, or } from '@eos/core';
import { AND, conjuncts, exprMaker, FALSE, IMPLIES, Terms, TRUE, XOR } from '@eos/core/theory';
import { expect, test } from 'vitest';

function store() {
  const terms = new Terms();
  const [p, q, r] = [...'pqr'].map((name) => terms.make(bool(name).operator));
  return { terms, p, q, r };
}

test('equivalent spellings are one term', () => {
  const { terms, p, q, r } = store();
  expect(terms.make(bool('p').operator)).toBe(p);
  expect(terms.or([q, p, FALSE, q])).toBe(terms.or([p, q]));
  expect(terms.make(IMPLIES, [p, q])).toBe(terms.make(AND, [q ^ 1, p]) ^ 1);
  expect(terms.make(XOR, [p, q])).toBe(terms.equal(q ^ 1, p));
  expect(terms.ite(p ^ 1, q, r)).toBe(terms.ite(p, r ^ 1, q ^ 1) ^ 1);
  expect(terms.or([p, r, p ^ 1])).toBe(TRUE);
  expect(terms.distinct([p, q, r])).toBe(FALSE);
});

test('fresh variables differ, whatever their names', () => {
  const { terms } = store();
  expect(terms.fresh(BoolSort, 'p')).not.toBe(terms.fresh(BoolSort, 'p'));
});

test('compaction keeps the marked terms canonical', () => {
  const { terms, p, q, r } = store();
  terms.or([p, q]);
  const kept = terms.or([q ^ 1, r]);
  const live = new Uint8Array(terms.size);
  for (const term of [q, r, kept]) live[term >> 1] = 1;
  const moved = terms.compact(live);
  expect(terms.size).toBe(4);
  expect(terms.or([terms.make(bool('r').operator), terms.make(bool('q').operator) ^ 1])).toBe(moved[kept >> 1] << 1);
  expect(String(exprMaker(terms)(moved[kept >> 1] << 1))).toBe('(or (not q) r)');
});

test('conjuncts are split once each', () => {
  const { terms, p, q, r } = store();
  expect(conjuncts(terms, [terms.and([p, terms.and([q, r ^ 1])]), q, TRUE])).toEqual([p, q, r ^ 1]);
});

test('shared subexpressions print once, under names that capture no symbol', () => {
  const shared = or(bool('?0'), bool('a b'));
  expect(String(and(shared, shared.not()))).toBe('(let ((??0 (or ?0 |a b|))) (and ??0 (not ??0)))');
  let doubled = bool('p');
  for (let i = 0; i < 100; i++) doubled = doubled.xor(doubled);
  expect(String(doubled).length).toBeLessThan(5000);
});
