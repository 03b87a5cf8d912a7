import { content, polynomialGcd } from './gcd';
import type { Meter } from './integers';
import {
  coefficientsIn,
  degreesOf,
  derivative,
  divideExactly,
  type Expansion,
  expansion,
  isUnivariate,
  normalize,
  type Polynomial,
  top,
} from './polynomial';
import { type Power, univariateFactors } from './univariate-factors';

/**
 * Splits a nonzero polynomial, up to an integer factor, into powers of normalized polynomials that are square-free,
 * coprime, and primitive in each of their variables. Those in one variable are irreducible.
 */
export function factorize(p: Polynomial, meter: Meter): Power<Expansion>[] {
  const factors: Power<Expansion>[] = [];
  const pending: Power<Polynomial>[] = [{ base: normalize(p, meter), exponent: 1 }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { base, exponent } = next;
    if (typeof base === 'bigint') continue;
    if (isUnivariate(base)) {
      for (const part of univariateFactors(base.coefficients, meter)) {
        factors.push({
          base: { variable: base.variable, coefficients: part.base },
          exponent: exponent * part.exponent,
        });
      }
      continue;
    }
    const parts = splitContent(base, meter) ?? splitSquares(base, meter);
    if (parts === undefined) factors.push({ base, exponent });
    else for (const part of parts) pending.push({ base: part.base, exponent: exponent * part.exponent });
  }
  return factors;
}

/** Takes out the factors that lack some variable. */
function splitContent(p: Expansion, meter: Meter): Power<Polynomial>[] | undefined {
  if (isLinear(p)) return undefined;
  for (const index of degreesOf(p).keys()) {
    meter.spend(10);
    const coefficients = coefficientsIn(p, index);
    const divisor = content(coefficients, meter);
    if (divisor === 1n) continue;
    return [divisor, divideExactly(p, divisor, meter)].map((base) => ({ base, exponent: 1 }));
  }
  return undefined;
}

/** Musser's square-free decomposition, of a polynomial that is primitive in its highest variable. */
function splitSquares(p: Expansion, meter: Meter): Power<Polynomial>[] | undefined {
  if ([...degreesOf(p).values()].includes(1)) return undefined;
  let repeated = polynomialGcd(p, expansion(p.variable, derivative(p.coefficients, meter)), meter);
  if (repeated === 1n) return undefined;
  const parts: Power<Polynomial>[] = [];
  // `radical` is the product of the factors whose multiplicity is at least `exponent`.
  for (let radical = divideExactly(p, repeated, meter), exponent = 1; top(radical) >= 0; exponent++) {
    const next = polynomialGcd(radical, repeated, meter);
    parts.push({ base: divideExactly(radical, next, meter), exponent });
    repeated = divideExactly(repeated, next, meter);
    radical = next;
  }
  return parts;
}

export function isLinear(p: Polynomial): boolean {
  let part = p;
  while (typeof part !== 'bigint' && part.coefficients.length === 2 && typeof part.coefficients[1] === 'bigint') {
    part = part.coefficients[0];
  }
  return typeof part === 'bigint';
}
