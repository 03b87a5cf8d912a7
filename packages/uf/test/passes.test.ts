import { and, type Bool, distinct, or, Solver, variable } from '@eos/core';
import { sat } from '@eos/sat';
import { declareFunction, declareSort, uf } from '@eos/uf';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const U = declareSort('U');
const many = (name: string, length: number) => Array.from({ length }, (_, i) => variable(`${name}${i}`, U));

function solve(formulas: readonly Bool[], theory = uf()) {
  const solver = new Solver({ theories: [sat(), theory] });
  solver.assert(...formulas);
  return { status: solver.check().status, ...solver.statistics } as Record<string, unknown>;
}
const withoutPasses = { ...uf(), passes: [] };

test('a chain of diamonds needs no search', () => {
  const [corners, lefts, rights] = [many('c', 201), many('l', 200), many('r', 200)];
  const via = (middle: (typeof lefts)[0], i: number) => and(corners[i].eq(middle), middle.eq(corners[i + 1]));
  const diamonds = lefts.map((left, i) => or(via(left, i), via(rights[i], i)));
  expect(solve([...diamonds, corners[0].neq(corners[200])])).toMatchObject({ status: 'unsat', decisions: 0 });
});

test('only the equalities of every branch are asserted', () => {
  const pool = many('v', 5);
  const equality = fc.shuffledSubarray(pool, { minLength: 2, maxLength: 2 }).map(([left, right]) => left.eq(right));
  const cube = fc.array(equality, { minLength: 1, maxLength: 4 }).map((parts) => and(parts));
  const choice = fc.array(cube, { minLength: 2, maxLength: 3 }).map((parts) => or(parts));
  const nested = fc
    .array(fc.tuple(choice, cube), { minLength: 1, maxLength: 2 })
    .map((all) => or(all.map((p) => and(p))));
  fc.assert(
    fc.property(nested, equality, (formula, denied) => {
      expect(solve([formula, denied.not()]).status).toBe(solve([formula, denied.not()], withoutPasses).status);
    }),
    { numRuns: 200 },
  );
});

test('symmetry breaking settles the pigeons at once', () => {
  const [holes, pigeons] = [many('hole', 12), many('pigeon', 13)];
  const outcome = solve([distinct(pigeons), ...pigeons.map((pigeon) => or(holes.map((hole) => pigeon.eq(hole))))]);
  expect(outcome).toMatchObject({ status: 'unsat', 'broken symmetries': 1 });
  expect(outcome.conflicts).toBeLessThan(2000);
});

test('finite models survive symmetry breaking and naming, also where one fact spoils the symmetry', () => {
  const elements = many('e', 3);
  const constants = many('k', 2);
  const op = declareFunction('op', [U, U], U);
  type Element = (typeof elements)[0];
  type Shape = (x: Element, y: Element) => Element;
  const leaf = fc.constantFrom<Shape>(
    (x) => x,
    (_, y) => y,
    () => constants[0],
    () => constants[1],
  );
  const product = (part: fc.Arbitrary<Shape>) =>
    fc.tuple(part, part).map(
      ([l, r]): Shape =>
        (x, y) =>
          op(l(x, y), r(x, y)),
    );
  const shape = fc.oneof(leaf, product(leaf), product(fc.oneof(leaf, product(leaf))));
  const law = fc.record({ left: shape, right: shape, holds: fc.boolean() });
  const pairs = elements.flatMap((x) => elements.map((y) => [x, y] as const));
  const cells = [...constants, ...pairs.map(([x, y]) => op(x, y))];
  const spoiler = fc.option(fc.tuple(fc.constantFrom(...cells), fc.oneof(fc.constantFrom(...elements), fc.nat(2))), {
    freq: 2,
  });
  const seen = new Set<string>();
  fc.assert(
    fc.property(fc.array(law, { maxLength: 3 }), fc.boolean(), spoiler, (laws, apart, fact) => {
      const formulas = cells.map((cell) => or(elements.map((element) => cell.eq(element))));
      for (const { left, right, holds } of laws) {
        const everywhere = and(pairs.map(([x, y]) => left(x, y).eq(right(x, y))));
        formulas.push(holds ? everywhere : everywhere.not());
      }
      if (apart) formulas.push(distinct(elements));
      if (fact !== null) formulas.push(fact[0].eq(fact[1]));
      const outcome = solve(formulas);
      expect(outcome.status).toBe(solve(formulas, withoutPasses).status);
      seen.add(`${outcome.status} ${'broken symmetries' in outcome}`);
    }),
    { numRuns: 250 },
  );
  expect(seen.size).toBe(4);
});

test('what a pass assumed is forgotten when more is asserted', () => {
  const elements = many('e', 3);
  const x = variable('x', U);
  const solver = new Solver({ theories: [sat(), uf()] });
  solver.assert(distinct(elements), or(elements.map((element) => x.eq(element))));
  expect(solver.check().status).toBe('sat');
  solver.assert(x.eq(elements[2]), elements[0].eq(7));
  expect(solver.check().status).toBe('sat');
});
