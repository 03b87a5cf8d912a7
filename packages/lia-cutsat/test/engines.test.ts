import { assign, bool, not, or } from '@eos/core';
import { int, real, sum } from '@eos/lia-cutsat';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decide, dot, ENGINES, range, solverFor, tuples } from './support';

const [x, y, z] = ['x', 'y', 'z'].map(int);

function pigeons(holes) {
  const seats = range(holes + 1).map((i) => range(holes).map((j) => int(`p${i}_${j}`)));
  return [
    ...seats.flat().map((seat) => seat.between(0, 1)),
    ...seats.map((row) => sum(row).ge(1)),
    ...range(holes).map((j) => sum(seats.map((row) => row[j])).le(1)),
  ];
}

/** The integer points of this cone are the multiples of `primes`. */
function primeCone(primes) {
  const variables = primes.map((_, i) => int(`x${i}`));
  const [total, size] = [sum(variables), primes.reduce((a, b) => a + b)];
  const faces = variables.flatMap((variable, i) => [variable.ge(0), total.mul(primes[i]).le(variable.mul(size))]);
  return { faces: [...faces, total.ge(1)], total, size };
}

describe.each(ENGINES)('%s', (engine) => {
  test.each([
    ['example 1.4 of the thesis', [x.ge(0), dot([6, -3], [x, y]).between(1, 2)]],
    ['example 1.5, where propagation never ends', [x.gt(y), y.ge(x), y.ge(0)]],
    ['a cycle over a wide range', [x.between(0, 2n ** 70n), y.between(0, 2n ** 70n), x.gt(y), y.gt(z), z.gt(x)]],
    [
      'an unbounded prism',
      [dot([3, -2, -1], [x, y, z]).ge(1), dot([-1, 3, -2], [x, y, z]).ge(1), dot([-2, -1, 3], [x, y, z]).ge(-2)],
    ],
    ['a number that is odd and even', [x.mod(2).eq(1), x.add(y.mul(4)).divisibleBy(6)]],
    [
      'a real between two neighbours',
      [real('r').gt(x.toReal()), real('r').lt(y.toReal()), y.le(x.add(1)), real('r').isInt()],
    ],
  ])('refutes %s', (_, formulas) => {
    expect(decide(engine, formulas).status).toBe('unsat');
  });

  test('counts pigeons without enumerating them', () => {
    const { status, conflicts } = decide(engine, pigeons(14));
    expect(status).toBe('unsat');
    expect(conflicts).toBeLessThan(200);
  });

  test('finds the first point of a prime cone, and none before it', () => {
    const { faces, total, size } = primeCone([2, 3, 5, 7, 11, 13]);
    expect(decide(engine, faces).status).toBe('sat');
    expect(decide(engine, [...faces, total.lt(size)]).status).toBe('unsat');
  });

  test('finds a solution that lies far from zero', () => {
    const result = solverFor(engine, [x.mod(101).eq(7), x.mod(103).eq(11), x.gt(10n ** 30n)]).check();
    expect(result.model.get(x) % (101n * 103n)).toBe(10208n);
  });

  test('agrees with enumeration on bounded problems with clauses', () => {
    const atom = fc.tuple(
      fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 3, maxLength: 3 }),
      fc.integer({ min: -12, max: 12 }),
      fc.constantFrom('le', 'eq', 'ne'),
    );
    const points = tuples(range(3).map(() => range(9).map((i) => i - 4)));
    const holds = ([a, b, relation], point) => {
      const value = a[0] * point[0] + a[1] * point[1] + a[2] * point[2];
      return relation === 'le' ? value <= b : (value === b) === (relation === 'eq');
    };
    const build = ([a, b, relation]) =>
      relation === 'ne' ? not(dot(a, [x, y, z]).eq(b)) : dot(a, [x, y, z])[relation](b);
    fc.assert(
      fc.property(
        fc.array(fc.array(atom, { minLength: 1, maxLength: 2 }), { minLength: 4, maxLength: 10 }),
        (clauses) => {
          const formulas = [
            ...[x, y, z].map((v) => v.between(-4, 4)),
            ...clauses.map((clause) => or(...clause.map(build))),
          ];
          const solvable = points.some((point) => clauses.every((clause) => clause.some((each) => holds(each, point))));
          expect(decide(engine, formulas).status).toBe(solvable ? 'sat' : 'unsat');
        },
      ),
    );
  });

  test('explains an assignment by a bound', () => {
    const result = solverFor(engine, [x.lt(y), y.lt(3)]).check({ assignments: [assign(x, 5)] });
    expect(String(result.explanation)).toBe('(<= x 1)');
  });

  test('blames only what is needed, and recovers after pop', () => {
    const p = bool('p');
    const solver = solverFor(engine, [or(not(p), x.eq(y.mul(2)))]);
    solver.push();
    solver.assert(x.eq(z.mul(2).add(1)));
    expect(solver.check({ assumptions: [bool('q'), p] }).assumptions).toEqual([p]);
    solver.pop();
    expect(solver.check({ assumptions: [p] }).status).toBe('sat');
  });
});

test('the engines agree on unbounded slabs', () => {
  const slab = fc.tuple(
    fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 3, maxLength: 3 }),
    fc.integer({ min: -9, max: 9 }),
    fc.nat(1),
  );
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(slab, { minLength: 2, maxLength: 3 }), (slabs) => {
      const formulas = slabs.map(([a, least, width]) => dot(a, [x, y, z]).between(least, least + width));
      const [first, second] = ENGINES.map((engine) => decide(engine, formulas).status);
      expect(second).toBe(first);
      seen.add(first);
    }),
  );
  expect([...seen].sort()).toEqual(['sat', 'unsat']);
});

test('cutsat ends an unbounded search by Cooper resolvents', () => {
  const result = decide('lia-cutsat', [x.mod(101).eq(7), x.mod(103).eq(11), x.mod(107).eq(1)]);
  expect(result.status).toBe('sat');
  expect(result['Cooper resolvents']).toBeGreaterThan(0);
});

test('the simplex refutes a thin rhombus by lattice reduction', () => {
  const formulas = [
    dot([731_000_000, -517_000_001], [x, y]).between(0, 99_999),
    dot([731_000_001, -517_000_000], [x, y]).between(1, 100_000),
  ];
  const result = decide('lia-simplex', formulas, { steps: 1_000_000 });
  expect(result.status).toBe('unsat');
  expect(result['lattice searches']).toBeGreaterThan(0);
});
