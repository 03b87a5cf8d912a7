import { IntSort, int } from '@eos/arith';
import { and, ite, Solver } from '@eos/core';
import { lia } from '@eos/lia-cutsat';
import { sat } from '@eos/sat';
import { checkModuleLaws, checkSolverLaws } from '@eos/testkit';
import { describe, expect, test } from 'vitest';
import { bitVec, bitVecValue, bv, intToBitVec } from '../src';
import { assignments, evaluate, Generator, seeded } from './support';

describe.each(['bv-blast', 'bv-mcbv'])('%s', (engine) => {
  const solve = (...formulas) => {
    const solver = new Solver({ theories: [sat(), bv(), lia()], engines: [engine] });
    solver.assert(formulas);
    return solver.check({ steps: 5e7 });
  };

  test('obeys the laws', () => {
    const sorts = ['(_ BitVec 3)', '(_ BitVec 1)'];
    const subject = { theories: [sat(), bv()], sorts, engine, variables: 3, runs: 20 };
    checkModuleLaws({ ...subject, mayBeVacuous: engine === 'bv-blast' ? ['acceptable', 'justified'] : [] });
    checkSolverLaws(subject);
  });

  test('agrees with brute force', () => {
    const answers = new Set();
    for (let seed = 0; seed < 250; seed++) {
      const generator = new Generator(
        seeded(seed),
        [
          [4, 3],
          [2, 2, 2],
          [4, 1, 1],
        ][seed % 3],
      );
      const formula = and(Array.from({ length: 1 + (seed % 4) }, () => generator.formula(2)));
      const expected = [...assignments(generator.variables)].some((env) => evaluate(formula, env)) ? 'sat' : 'unsat';
      expect(solve(formula).status, String(formula)).toBe(expected);
      answers.add(expected);
    }
    expect(answers.size).toBe(2);
  });

  test('decides wide products and divisions', () => {
    const [x, y] = [bitVec('x', 32), bitVec('y', 32)];
    expect(solve(x.mul(y).eq(0x12345679), x.ugt(1), y.ugt(1)).status).toBe('sat');
    expect(solve(x.udiv(y).eq(77), x.urem(y).eq(1234)).status).toBe('sat');
    expect(solve(x.urem(y).uge(y), y.neq(0)).status).toBe('unsat');
  });

  test('decides the integer conversions', () => {
    const [x, y, n] = [bitVec('x', 32), bitVec('y', 32), int('n')];
    const [a, b] = [x.toInt(IntSort), y.toInt(IntSort)];
    expect(solve(x.toSignedInt(IntSort).eq(-7)).model.get(x)).toBe(2n ** 32n - 7n);
    expect(solve(intToBitVec(n, 4).eq(9), n.lt(0), n.gt(-16)).model.get(n)).toBe(-7n);
    expect(solve(a.eq(b), x.neq(y)).status).toBe('unsat');
    expect(solve(a.lt(b), y.ule(x)).status).toBe('unsat');
    expect(solve(x.add(y).toInt(IntSort).gt(a.add(b))).status).toBe('unsat');
    expect(solve(intToBitVec(n, 32).toInt(IntSort).neq(n), n.ge(0), n.lt(1000)).status).toBe('unsat');
  });
});

test('equal operands give equal wide products, without their circuits', () => {
  const [x, y, z] = ['x', 'y', 'z'].map((name) => bitVec(name, 64));
  const solver = new Solver({ theories: [sat(), bv()] });
  expect(solver.check({ assumptions: [x.eq(y), x.mul(z).neq(z.mul(y))], steps: 1e8 }).status).toBe('unsat');
  expect(solver.statistics['exact operations']).toBeUndefined();
});

test('an unrolled factorial is even', () => {
  const n = bitVec('n', 32);
  let [i, f] = [n, bitVecValue(1, 32)];
  for (let step = 0; step < 40; step++) [i, f] = [ite(i.ugt(0), i.sub(1), i), ite(i.ugt(0), f.mul(i), f)];
  const solver = new Solver({ theories: [sat(), bv()] });
  solver.assert(n.ugt(1), f.urem(2).neq(0));
  expect(solver.check({ steps: 1e8 }).status).toBe('unsat');
});

test('terms nested 20,000 deep need no recursion', () => {
  const [x, y] = [bitVec('x', 4), bitVec('y', 4)];
  const steps = [
    (t) => t.add(y).not(),
    (t) => t.mul(3).add(1).mul(y),
    (t) => ite(y.bit(0), ite(y.bit(1), t, y), y).xor(x),
    (t) => t.extract(2, 0).concat(y.extract(0, 0)).and(x),
  ];
  for (const step of steps) {
    let term = x;
    for (let depth = 0; depth < 7000; depth++) term = step(term);
    const solver = new Solver({ theories: [sat(), bv()] });
    solver.assert(term.eq(5));
    expect(() => solver.check({ steps: 5e6 })).not.toThrow();
  }
});

test('bv-blast follows diamonds of equations', () => {
  const word = (name, i) => bitVec(`${name}${i}`, 32);
  const via = (name, i) => and(word('x', i).eq(word(name, i)), word(name, i).eq(word('x', i + 1)));
  const diamonds = Array.from({ length: 20 }, (_, i) => via('y', i).or(via('z', i)));
  const solver = new Solver({ theories: [sat(), bv()] });
  solver.assert(diamonds, word('x', 0).neq(word('x', 20)));
  expect(solver.check({ steps: 2e7 }).status).toBe('unsat');
});

test('bv-blast proves a sorting network by comparing whole words', () => {
  const words = Array.from({ length: 7 }, (_, i) => bitVec(`a${i}`, 32));
  for (let end = words.length - 1; end > 0; end--) {
    for (let i = 0; i < end; i++) {
      const [a, b] = [words[i], words[i + 1]];
      [words[i], words[i + 1]] = [ite(b.slt(a), b, a), ite(b.slt(a), a, b)];
    }
  }
  const solver = new Solver({ theories: [sat(), bv()] });
  solver.assert(and(words.slice(1).map((word, i) => words[i].sle(word))).not());
  expect(solver.check({ steps: 2e7 }).status).toBe('unsat');
});

test('comparisons of bytes have the answers that the same comparisons of three-bit words have', () => {
  // Four words can stand in any signed and unsigned order at either width.
  const answer = (seed, width) => {
    const random = seeded(seed);
    const words = Array.from({ length: 4 }, (_, i) => bitVec(`v${i}`, width));
    const word = () => words[random(words.length)];
    const atom = () => word()[['eq', 'neq', 'ult', 'ule', 'slt', 'sle'][random(6)]](word());
    for (let i = 0; i < 3; i++) words.push(ite(atom(), word(), word()));
    const solver = new Solver({ theories: [sat(), bv()] });
    solver.assert(Array.from({ length: 18 }, () => atom().or(atom())));
    return solver.check().status;
  };
  const answers = Array.from({ length: 200 }, (_, seed) => answer(seed, 3));
  expect(answers.map((_, seed) => answer(seed, 8))).toEqual(answers);
  expect(new Set(answers).size).toBe(2);
});
