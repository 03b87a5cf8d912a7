import type { Rational } from '@eos/arith';
import { rationalOf, Sum } from '@eos/arith/theory';
import type { Bool, Expr } from '@eos/core';
import { exprMaker, ITE, type Term, Terms } from '@eos/core/theory';
import { translate } from '../translate';

/** A number that is `top`, less the positive weight of each formula that is false. */
export interface Penalties {
  readonly top: Rational;
  readonly weights: ReadonlyMap<Bool, Rational>;
}

/** Reads `factor · term` as soft constraints, if it is a sum of choices between two numbers. */
export function penaltiesOf(term: Expr, factor: Rational): Penalties | undefined {
  const terms = new Terms();
  const known = new Map<Expr, Term>();
  const { variables, coefficients, constant } = new Sum(terms).add(translate(terms, term, known), factor).form();
  let top = constant;
  const gains = new Map<Term, Rational>();
  for (const [i, variable] of variables.entries()) {
    if (terms.operator(variable) !== ITE) return undefined;
    const [condition, ...branches] = terms.args(variable);
    const [whenTrue, whenFalse] = branches.map((branch) => rationalOf(terms, branch)?.mul(coefficients[i]));
    if (whenTrue === undefined || whenFalse === undefined) return undefined;
    const gain = whenTrue.sub(whenFalse);
    gains.set(condition, gains.get(condition)?.add(gain) ?? gain);
    top = top.add(whenFalse);
  }
  const exprOf = exprMaker(
    terms,
    [...known].reverse().map(([expr, image]) => [image, expr]),
  );
  const weights = new Map<Bool, Rational>();
  for (const [condition, gain] of gains) {
    if (gain.sign > 0) top = top.add(gain);
    if (gain.sign !== 0) weights.set(exprOf(gain.sign > 0 ? condition : condition ^ 1) as Bool, gain.abs());
  }
  return { top, weights };
}
