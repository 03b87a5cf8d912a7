import { Rational, type RealValue } from '@eos/arith';
import { roundQuotient } from '../evaluate';
import { bitLength } from './bits';
import { type Format, type RoundingModeName, withSticky } from './format';

/** The value of a finite float. Infinity gives the power of two after the largest one. */
export function toRational(format: Format, float: bigint): Rational {
  const { negative, significand, exponent } = format.decode(float);
  if (significand === 0n) return Rational.of(0);
  const integer = negative ? -significand : significand;
  return exponent < 0 ? Rational.of(integer, 1n << BigInt(-exponent)) : Rational.of(integer << BigInt(exponent));
}

export function fromReal(format: Format, mode: RoundingModeName, real: RealValue): bigint {
  if (real instanceof Rational) {
    const dividend = { negative: real.sign < 0, significand: real.abs().numerator, exponent: 0 };
    return roundQuotient(format, mode, dividend, real.denominator);
  }
  for (let shift = format.precision + 2; ; shift *= 2) {
    const floor = real.mul(Rational.of(1n << BigInt(shift))).floor().numerator;
    const whole = floor < 0n ? ~floor : floor;
    if (bitLength(whole) > format.precision) return format.round(mode, withSticky(floor < 0n, whole, -shift, true));
  }
}
