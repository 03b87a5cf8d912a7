import { Irrational, Rational, type RealValue } from '@eos/arith';
import { InputError } from '@eos/core';
import { abs, type Meter, UNMETERED } from './integers';
import { isolate } from './isolate';
import { IsolatedRoot } from './isolated-root';
import { type Element, inverseOf, isolateElement, productOf, signOfDifference, sumOf } from './number-field';
import type { Univariate } from './univariate';

/**
 * An irrational root of a polynomial with integer coefficients. A sum or a product stays an expression in its operands
 * until its minimal polynomial is asked for, since finding that costs far more than computing and comparing does.
 */
export class Algebraic extends Irrational {
  #root: IsolatedRoot | undefined;
  readonly element: Element | undefined;

  constructor(source: IsolatedRoot | Element) {
    super();
    if (source instanceof IsolatedRoot) this.#root = source;
    else this.element = source;
  }

  get root(): IsolatedRoot {
    this.#root ??= isolateElement(this.element as Element);
    return this.#root;
  }

  get key(): string {
    return `${this.root.index} of ${this.root.polynomial.map((coefficient) => coefficient.toString(32))}`;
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
    const root = this.#root;
    if (root !== undefined && other instanceof Rational)
      return root.compareToFraction(other.numerator, other.denominator);
    const otherRoot = other instanceof Algebraic ? other.#root : undefined;
    return root && otherRoot ? root.compare(otherRoot, meter) : signOfDifference(this, other, meter);
  }

  floor(): Rational {
    return Rational.of(this.root.scaledFloor(0, UNMETERED));
  }

  toNumber(): number {
    let scale = 64;
    while (abs(this.root.scaledFloor(scale, UNMETERED)) >> 60n === 0n) scale *= 2;
    return Rational.of(this.root.scaledFloor(scale, UNMETERED), 1n << BigInt(scale)).toNumber();
  }

  toFixed(digits: number): string {
    if (!Number.isSafeInteger(digits) || digits < 0) {
      throw new InputError(`the number of digits must be a whole number, not ${digits}`);
    }
    const unit = 10n ** BigInt(digits);
    const below = (this.root.scaledFloor(4 * digits + 2, UNMETERED) * unit) >> BigInt(4 * digits + 2);
    const nearest = this.root.compareToFraction(2n * below + 1n, 2n * unit) > 0 ? below + 1n : below;
    const text = `${abs(nearest)}`.padStart(digits + 1, '0');
    const point = text.length - digits;
    return `${nearest < 0n ? '-' : ''}${text.slice(0, point)}${digits > 0 ? '.' : ''}${text.slice(point)}`;
  }

  /** Like `(root-obj (+ (^ x 2) (- 2)) 1)`. */
  toString(): string {
    const monomials = this.root.polynomial.flatMap((coefficient, degree) => {
      const numeral = coefficient < 0n ? `(- ${-coefficient})` : `${coefficient}`;
      const power = degree === 1 ? 'x' : `(^ x ${degree})`;
      return coefficient === 0n ? [] : degree === 0 ? numeral : coefficient === 1n ? power : `(* ${numeral} ${power})`;
    });
    return `(root-obj (+ ${monomials.reverse().join(' ')}) ${this.root.index})`;
  }
}

/** The real roots, ascending, of an irreducible primitive polynomial with a positive leading coefficient. */
export function rootsOfIrreducible(f: Univariate, meter: Meter): RealValue[] {
  if (f.length === 2) return [Rational.of(-f[0], f[1])];
  return isolate(f, meter).map((cell, i) => new Algebraic(new IsolatedRoot(f, i + 1, cell)));
}
