import { Rational } from '@eos/arith';
import { gcd, narrow } from '@eos/arith/theory';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const edge = 2n ** 53n;
const integer = fc.oneof(
  fc.bigInt(-20n, 20n),
  fc.bigInt(-(2n ** 33n), 2n ** 33n),
  fc.bigInt(-3n, 3n).map((offset) => edge + offset),
  fc.bigInt(-3n, 3n).map((offset) => offset - edge),
  fc.bigInt(-(2n ** 300n), 2n ** 300n),
);
const fraction = fc.tuple(
  integer,
  integer.map((value) => (value > 0n ? value : 1n - value)),
);

function euclid(a, b) {
  return b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b);
}

function expectValue(actual, above, below) {
  const divisor = euclid(above, below) * (below < 0n ? -1n : 1n);
  expect([actual.num, actual.den]).toEqual([narrow(above / divisor), narrow(below / divisor)]);
}

test('gcd agrees with Euclid', () => {
  fc.assert(
    fc.property(
      integer,
      integer,
      integer,
      (a, b, c) => gcd(narrow(a * c), narrow(b * c)) === narrow(euclid(a * c, b * c)),
    ),
    { numRuns: 3000 },
  );
});

test('operations agree with BigInt across the edge of machine numbers', () => {
  fc.assert(
    fc.property(fraction, fraction, ([a, b], [c, d]) => {
      const [x, y] = [Rational.of(a, b), Rational.of(c, d)];
      expectValue(x.add(y), a * d + c * b, b * d);
      expectValue(x.sub(y), a * d - c * b, b * d);
      expectValue(x.mul(y), a * c, b * d);
      if (c !== 0n) expectValue(x.div(y), a * d, b * c);
      expectValue(x.floor(), a - (((a % b) + b) % b), b);
      expectValue(x.ceil(), a + (((-a % b) + b) % b), b);
      expect(x.compare(y)).toBe(Math.sign(Number(a * d - c * b)));
      expect(x.key === y.key).toBe(a * d === c * b);
    }),
    { numRuns: 2000 },
  );
});

test('a double survives the trip through its decimal', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      const back = Rational.parse(String(value)).toNumber();
      return Math.abs(back - value) <= Math.max(Math.abs(value) * 2 ** -52, Number.MIN_VALUE);
    }),
  );
});

test('bad numbers are refused', () => {
  for (const text of ['', '1/0', 'NaN', '0x10', '1e99999']) expect(Rational.parse(text)).toBeUndefined();
  expect(() => Rational.of(0.5)).toThrow('safe integer');
  expect(() => Rational.ONE.div(Rational.ZERO)).toThrow('division by zero');
});

test('decimals round to nearest', () => {
  const decimals = [Rational.of(-2, 3).toFixed(3), Rational.of(5, 2).toFixed(0), Rational.of(-1, 1000).toFixed(2)];
  expect(decimals).toEqual(['-0.667', '3', '0.00']);
});
