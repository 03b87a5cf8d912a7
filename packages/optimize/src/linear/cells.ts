import type { Rational } from '@eos/arith';
import { type LinearForm, Sum } from '@eos/arith/theory';
import type { Bool, Expr, Model } from '@eos/core';
import { interpretationOf, type Term, Terms, termEvaluator } from '@eos/core/theory';
import { translate } from '../translate';
import { Cell } from './cell';
import { Implicant } from './implicant';

/** Finds the cell of each model of some formulas. It does no work until it is first asked. */
export class Cells {
  private readonly terms = new Terms();
  private translated: { readonly formulas: Term[]; readonly height: LinearForm } | undefined;

  /** The height of a point is `factor · term`. */
  constructor(
    private readonly formulas: readonly Bool[],
    private readonly term: Expr,
    private readonly factor: Rational,
  ) {}

  /** Undefined if the model has irrational values that matter. */
  around(model: Model): Cell | undefined {
    const { terms } = this;
    const known = new Map<Expr, Term>();
    this.translated ??= {
      formulas: this.formulas.map((formula) => translate(terms, formula, known)),
      height: new Sum(terms).add(translate(terms, this.term, known), this.factor).form(),
    };
    const { formulas, height } = this.translated;
    const implicant = new Implicant(terms, termEvaluator(terms, interpretationOf(model)));
    const sides = implicant.sides([...formulas, ...height.variables]);
    return sides && new Cell(terms, sides, height, (form) => implicant.numberOf(form));
  }
}
