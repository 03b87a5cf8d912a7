import { Irrational, Rational, type RealValue } from '@eos/arith';
import { InputError } from '@eos/core';
import { abs, floorDivide, type Meter, signOf, UNMETERED } from './integers';
import { type DyadicCell, isolate } from './isolate';
import { inverseOf, productOf, sumOf } from './number-field';
import { atDyadic, atFraction, type Univariate } from './univariate';

/** An irrational root of a polynomial with integer coefficients. It is exact, however closely you look. */
export class Algebraic extends Irrational {
  // The number lies between low / 2^scale and (low + 1) / 2^scale. Narrowing that is the only change it undergoes.
  #low: bigint;
  #scale: number;
  /** The sign of the polynomial just below the number. */
  readonly #signBelow: number;

  /**
   * @param polynomial The coefficients of the minimal polynomial, from the constant one up.
   * @param index Which of its real roots this is; the least is 1.
   */
  constructor(
    readonly polynomial: readonly bigint[],
    readonly index: number,
    cell: DyadicCell,
  ) {
    super();
    this.#low = cell.low;
    this.#scale = cell.scale;
    this.#signBelow = (polynomial.length + index) & 1 ? -1 : 1;
  }

  get key(): string {
    return `${this.index} of ${this.polynomial.map((coefficient) => coefficient.toString(32))}`;
  }

  add(other: RealValue): RealValue {
    return sumOf(this, other);
  }

  mul(other: RealValue): RealValue {
    return productOf(this, other);
  }

  inverse(): RealValue {
    return inverseOf(this);
  }

  compare(other: RealValue, meter: Meter = UNMETERED): number {
    if (other instanceof Rational) return this.#compareToFraction(other.numerator, other.denominator);
    const { polynomial, index } = other as Algebraic;
    if (polynomial.length === this.polynomial.length && polynomial.every((each, i) => each === this.polynomial[i])) {
      return Math.sign(this.index - index);
    }
    for (let scale = 4; ; scale *= 2) {
      const order = signOf(this.scaledFloor(scale, meter) - (other as Algebraic).scaledFloor(scale, meter));
      if (order !== 0) return order;
    }
  }

  equals(other: RealValue): boolean {
    return this.compare(other) === 0;
  }

  floor(): Rational {
    return Rational.of(this.scaledFloor(0));
  }

  /** The number times two to the power of `scale`, rounded down. */
  scaledFloor(scale: number, meter: Meter = UNMETERED): bigint {
    if (this.#scale < scale) this.#refine(scale, meter);
    return this.#low >> BigInt(this.#scale - scale);
  }

  toNumber(): number {
    let scale = 64;
    while (abs(this.scaledFloor(scale)) >> 60n === 0n) scale *= 2;
    return Rational.of(this.scaledFloor(scale), 1n << BigInt(scale)).toNumber();
  }

  /** The decimal with this many digits after the point that is nearest to the number. */
  toFixed(digits: number): string {
    if (!Number.isSafeInteger(digits) || digits < 0) {
      throw new InputError(`the number of digits must be a whole number, not ${digits}`);
    }
    const unit = 10n ** BigInt(digits);
    const below = (this.scaledFloor(4 * digits + 2) * unit) >> BigInt(4 * digits + 2);
    const nearest = this.#compareToFraction(2n * below + 1n, 2n * unit) > 0 ? below + 1n : below;
    const text = `${abs(nearest)}`.padStart(digits + 1, '0');
    const point = text.length - digits;
    return `${nearest < 0n ? '-' : ''}${text.slice(0, point)}${digits > 0 ? '.' : ''}${text.slice(point)}`;
  }

  /** Like `(root-obj (+ (^ x 2) (- 2)) 1)`. */
  toString(): string {
    const monomials = this.polynomial.flatMap((coefficient, degree) => {
      const numeral = coefficient < 0n ? `(- ${-coefficient})` : `${coefficient}`;
      const power = degree === 1 ? 'x' : `(^ x ${degree})`;
      return coefficient === 0n ? [] : degree === 0 ? numeral : coefficient === 1n ? power : `(* ${numeral} ${power})`;
    });
    return `(root-obj (+ ${monomials.reverse().join(' ')}) ${this.index})`;
  }

  #compareToFraction(numerator: bigint, denominator: bigint): number {
    const cell = floorDivide(numerator << BigInt(this.#scale), denominator);
    if (cell !== this.#low) return cell < this.#low ? 1 : -1;
    return signOf(atFraction(this.polynomial, numerator, denominator)) * this.#signBelow;
  }

  /** Abbott's quadratic interval refinement: the secant names one of 2^gain parts, and each hit doubles the gain. */
  #refine(target: number, meter: Meter): void {
    const at = (low: bigint, scale: number): bigint => atDyadic(this.polynomial, low, scale, meter);
    let [left, right] = [at(this.#low, this.#scale), at(this.#low + 1n, this.#scale)];
    for (let gain = Math.max(1, this.#scale >> 1); this.#scale < target; ) {
      gain = Math.min(gain, target - this.#scale);
      const scale = this.#scale + gain;
      const start = this.#low << BigInt(gain);
      let low = start + (left << BigInt(gain)) / (left - right);
      if (gain === 1) low = signOf(at(start + 1n, scale)) === this.#signBelow ? start + 1n : start;
      const [below, above] = [at(low, scale), at(low + 1n, scale)];
      if (signOf(below) === signOf(above)) gain >>= 1;
      else {
        [this.#low, this.#scale, left, right] = [low, scale, below, above];
        gain *= 2;
      }
    }
  }
}

/** The real roots, ascending, of an irreducible primitive polynomial with a positive leading coefficient. */
export function rootsOfIrreducible(f: Univariate, meter: Meter): RealValue[] {
  if (f.length === 2) return [Rational.of(-f[0], f[1])];
  return isolate(f, meter).map((cell, i) => new Algebraic(f, i + 1, cell));
}
