import { ite } from '@eos/core';
import { describe, expect, test } from 'vitest';
import { bitVec, bitVecValue } from '../src';
import { assignments, evaluate, Generator, normalForm, seeded } from './support';

/** Each rule, as a term and another that must get the same normal form. */
function rules(n: number) {
  const [x, y, z] = ['x', 'y', 'z'].map((name) => bitVec(name, n));
  const k = (value, width = n) => bitVecValue(BigInt.asUintN(width, BigInt(value)), width);
  const [c, d] = [z.bit(0), z.bit(1)];
  const [yes, no] = [k(0).eq(0), k(0).eq(1)];
  const top = (word) => word.extract(n - 1, 1);
  const low = (word) => word.extract(n - 2, 0);
  return {
    mergeConstants: [k(1).concat(k(2)), k(2 ** n + 2, 2 * n)],
    mergeSlices: [top(x).concat(x.extract(0, 0)), x],
    mergeNegatedSlices: [top(x.not()).concat(x.not().extract(0, 0)), x.not()],
    mergeChoices: [x.signExtend(2).signExtend(3), x.signExtend(5)],
    extractExtract: [top(x).extract(1, 1), x.extract(2, 2)],
    extractConcat: [x.concat(y).extract(n, n - 1), x.extract(0, 0).concat(y.extract(n - 1, n - 1))],
    doubleNegation: [x.not().not(), x],
    andIdempotent: [x.and(y).and(x), y.and(x)],
    contradicts: [x.and(y).and(x.nand(y)), k(0)],
    isAbsorbed: [x.and(x.or(y)), x],
    maskByChoice: [x.and(ite(c, k(-1), k(0))), ite(c, x, k(0))],
    decompose: [x.zeroExtend(n).or(y.concat(k(0))), y.concat(x)],
    xorInverse: [x.xor(y.not()).xor(x), y.not()],
    add: [x.add(y).add(x).sub(y.add(1)), x.mul(2).sub(1)],
    complement: [x.neg().sub(1), x.not()],
    asMultiple: [x.shl(1).add(x), x.mul(3)],
    monomial: [x.mul(y.mul(3)).mul(z), z.mul(3).mul(x.mul(y))],
    multiplyByChoice: [x.mul(ite(c, k(1), k(0))), ite(c, x, k(0))],
    divideByPower: [x.udiv(2), x.lshr(1)],
    divideBySelf: [x.udiv(x), ite(x.eq(0), k(-1), k(1))],
    remainderByPower: [x.urem(4), x.and(3)],
    remainderTwice: [x.urem(y).urem(y), x.urem(y)],
    narrowDivision: [x.zeroExtend(2).urem(y.zeroExtend(2)), x.urem(y).zeroExtend(2)],
    shiftByConstant: [x.ashr(1), top(x).signExtend(1)],
    shiftBySelf: [x.lshr(x), k(0)],
    shiftWithoutSign: [x.lshr(1).ashr(y), x.lshr(1).lshr(y)],
    shiftByChoice: [x.shl(ite(c, k(1), k(0))), ite(c, x.shl(1), x)],
    lowerBound: [x.ult(1), x.eq(0)],
    upperBound: [x.ugt(-2), x.eq(-1)],
    lessInBranches: [ite(c, k(1), k(5)).ult(3), c],
    lessOfNegations: [x.not().slt(y.not()), y.slt(x)],
    lessByPrefix: [z.concat(x).ult(z.concat(y)), x.ult(y)],
    lessByWrapping: [x.add(3).ult(x), x.uge(-3)],
    lessWithKnownSigns: [x.zeroExtend(1).slt(y.zeroExtend(1)), x.ult(y)],
    lessOfExtensions: [x.signExtend(2).slt(y.signExtend(2)), x.slt(y)],
    iteOfBits: [ite(c, k(1, 1), k(0, 1)), z.extract(0, 0)],
    iteOfEquals: [ite(x.eq(y), x, y), y],
    factorPieces: [ite(c, x.concat(y), x.concat(z)), x.concat(ite(c, y, z))],
    factorDifference: [ite(c, x.sub(1), x), x.add(ite(c, k(-1), k(0)))],
    factorSum: [ite(c, x.add(1), x), x.add(ite(c, k(1), k(0)))],
    mergeConditions: [ite(c, ite(d, x, y), y), ite(c.and(d), x, y)],
    decomposeAnd: [x.and(y).eq(-1), x.eq(-1).and(y.eq(-1))],
    equalXor: [x.xor(y).eq(0), x.eq(y)],
    equalToBranch: [ite(c, x, y).eq(x), c.or(y.eq(x))],
    equalExtensions: [x.signExtend(2).eq(y.signExtend(2)), x.eq(y)],
    equalPieces: [x.concat(y).eq(z.concat(x)), x.eq(z).and(y.eq(x))],
    failByRank: [x.mul(2).add(y.mul(4)).eq(1), no],
    oddCoefficient: [x.mul(3).eq(3), x.eq(1)],
    evenCoefficient: [x.mul(6).add(2).eq(0), low(x).mul(3).eq(-1)],
    balance: [x.add(z).eq(y.add(z)), x.eq(y)],
    distribute: [
      x
        .add(y)
        .mul(z)
        .eq(x.mul(z).add(y.mul(z))),
      yes,
    ],
    shiftAsProduct: [
      x
        .add(y)
        .shl(z)
        .eq(x.shl(z).add(y.shl(z))),
      yes,
    ],
    remainderAsDifference: [x.udiv(y).mul(y).add(x.urem(y)).eq(x), yes],
    prefix: [x.concat(y).eq(x.concat(k(0)).add(y.zeroExtend(n))), yes],
    conjunctions: [x.xor(y).add(x.and(y).mul(2)).eq(x.add(y)), yes],
    equalInRing: [x.and(y.xor(z)).eq(x.and(y).xor(x.and(z))), yes],
  };
}

describe('every rule fires and keeps the value', () => {
  test.each(Object.keys(rules(3)))('%s', (name) => {
    for (const width of [3, 4]) {
      const [term, expected] = rules(width)[name];
      expect(String(normalForm(term.eq(expected)))).toBe('true');
      const normal = normalForm(term);
      const variables = ['x', 'y', 'z'].filter((v) => new RegExp(`\\b${v}\\b`).test(term)).map((v) => bitVec(v, width));
      const wrong = [...assignments(variables)].find((env) => evaluate(normal, env) !== evaluate(term, env));
      expect(wrong).toBeUndefined();
    }
  });
});

test('the normal form of a random formula has its value under every assignment', () => {
  for (let seed = 0; seed < 2500; seed++) {
    const generator = new Generator(seeded(seed), [[3, 3], [2, 2, 2], [4, 1, 1], [6]][seed % 4]);
    const formula = generator.formula(1 + (seed % 3));
    const normal = normalForm(formula);
    for (const env of assignments(generator.variables)) {
      if (evaluate(normal, env) !== evaluate(formula, env)) expect.fail(`${formula} became ${normal}`);
    }
  }
});
