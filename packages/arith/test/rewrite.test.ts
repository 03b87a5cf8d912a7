import { int, Rational, RealSort, real, sum } from '@eos/arith';
import { definingClauses, linearForm } from '@eos/arith/theory';
import { literal } from '@eos/core';
import { exprMaker, Interpretation, subterms, Terms, termEvaluator } from '@eos/core/theory';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const [m, n, x, y] = [int('m'), int('n'), real('x'), real('y')];

const termFor = (terms, expr) =>
  terms.make(
    expr.operator,
    expr.args.map((arg) => termFor(terms, arg)),
  );
const evaluate = (model, expr) =>
  model.apply(
    expr.operator,
    expr.args.map((arg) => evaluate(model, arg)),
    expr.args.map((arg) => arg.sort),
  );

const small = fc.integer({ min: -4, max: 4 });
const fraction = fc.tuple(small, fc.integer({ min: 1, max: 3 })).map(([above, below]) => Rational.of(above, below));
const call = (methods, ...operands) =>
  fc.tuple(fc.constantFrom(...methods), ...operands).map(([method, self, other]) => self[method](other));
const { formula } = fc.letrec((tie) => ({
  int: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(m, n),
    call(['add', 'sub', 'mul', 'div', 'mod'], tie('int'), fc.oneof(small, tie('int'))),
    call(['neg', 'abs'], tie('int')),
    call(['toInt'], tie('real')),
  ),
  real: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.constantFrom(x, y),
      fraction.map((value) => literal(value, RealSort)),
    ),
    call(['add', 'sub', 'mul', 'div'], tie('real'), fc.oneof(fraction, tie('real'))),
    call(['neg', 'abs'], tie('real')),
    call(['toReal'], tie('int')),
  ),
  formula: fc.oneof(
    call(['lt', 'le', 'gt', 'ge', 'eq'], tie('int'), tie('int')),
    call(['lt', 'le', 'gt', 'ge', 'eq'], tie('real'), tie('real')),
    call(['divisibleBy'], tie('int'), fc.integer({ min: 1, max: 4 })),
    call(['isInt'], tie('real')),
  ),
}));
const model = fc.tuple(small.map(BigInt), small.map(BigInt), fraction, fraction).map((values) => {
  const interpretation = new Interpretation();
  for (const [i, variable] of [m, n, x, y].entries()) interpretation.set(variable.operator, [], values[i]);
  return interpretation;
});

test('canonical forms keep the meaning, and defining clauses are valid', () => {
  fc.assert(
    fc.property(formula, model, (expr, interpretation) => {
      const terms = new Terms();
      const term = termFor(terms, expr);
      const value = termEvaluator(terms, interpretation);
      expect(value(term)).toBe(evaluate(interpretation, expr));
      const clauses = subterms(terms, [term]).flatMap((subterm) => definingClauses(terms, subterm));
      return clauses.every((clause) => clause.some(value));
    }),
    { numRuns: 3000 },
  );
});

test.each([
  [m.mul(2).add(n.mul(4)).lt(7), '(<= (+ m (* 2 n)) 3)'],
  [m.mul(2).eq(n.mul(4).add(1)), 'false'],
  [x.div(2).ge(y.add(1)), '(not (< (+ x (* (- 2.0) y)) 2.0))'],
  [x.add(1).eq(y.add(1)), '(= x y)'],
  [m.toReal().le('5/2'), '(<= m 2)'],
  [x.add(y).mul(x.sub(y)).add(y.pow(2)).le(1), '(<= (* x x) 1.0)'],
])('%s is %s', (expr, canonical) => {
  const terms = new Terms();
  expect(String(exprMaker(terms)(termFor(terms, expr)))).toBe(canonical);
});

test('a chain of differences takes linear space', () => {
  const terms = new Terms();
  const minus = x.neg().operator;
  let chain = termFor(terms, x);
  for (let i = 0; i < 3000; i++) chain = terms.make(minus, [termFor(terms, real(`v${i}`)), chain]);
  const { coefficients } = linearForm(terms, chain);
  expect(coefficients.map((each) => each.num)).toEqual([
    1,
    ...Array.from({ length: 3000 }, (_, i) => (i % 2 ? 1 : -1)),
  ]);
  let cells = 0;
  for (let node = 0; node < terms.size; node++) cells += terms.args(node << 1).length;
  expect(cells).toBeLessThan(3000 * 40);
});

test('a product of many sums is not multiplied out', () => {
  const terms = new Terms();
  const factors = Array.from({ length: 40 }, (_, i) => sum([real(`a${i}`), real(`b${i}`)]));
  termFor(terms, x.mul(...factors));
  expect(terms.size).toBeLessThan(10_000);
});
