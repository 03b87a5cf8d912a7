import { IntSort, Rational } from '@eos/arith';
import { type LinearForm, Sum } from '@eos/arith/theory';
import type { Bool, Expr, Model } from '@eos/core';
import { interpretationOf, type Term, Terms, termEvaluator } from '@eos/core/theory';
import type { Task } from '../driver';
import { translate } from '../translate';
import { Implicant, type Side } from './implicant';
import { type Form, Program } from './program';

/** Undefined if the model has irrational values, so that nothing is known. */
type Supremum = Rational | 'unbounded' | undefined;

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

  around(model: Model): Cell {
    const { terms } = this;
    const known = new Map<Expr, Term>();
    this.translated ??= {
      formulas: this.formulas.map((formula) => translate(terms, formula, known)),
      height: new Sum(terms).add(translate(terms, this.term, known), this.factor).form(),
    };
    const { formulas, height } = this.translated;
    const implicant = new Implicant(terms, termEvaluator(terms, interpretationOf(model)));
    const sides = implicant.sides([...formulas, ...height.variables]);
    return new Cell(terms, height, sides && { sides, height: implicant.numberOf(height) });
  }
}

/**
 * A polyhedron around a model, in which every point with whole values for the Int terms extends to a model. Strict sides
 * are read as weak ones, which changes no supremum.
 */
export class Cell {
  private relaxed: Supremum;
  private hasIntegers = false;

  constructor(
    private readonly terms: Terms,
    private readonly objective: LinearForm,
    private readonly shape: { readonly sides: readonly Side[]; readonly height: Rational } | undefined,
  ) {}

  /** With the Int terms read as Real. If that is unbounded then so is the problem, along a ray of whole steps. */
  *relaxedSupremum(): Task<Supremum> {
    this.relaxed = yield* this.solve((variable) => {
      this.hasIntegers ||= this.terms.sort(variable) === IntSort;
      return true;
    });
    return this.relaxed;
  }

  /** With the Int terms as they are in the model. */
  *supremum(): Task<Supremum> {
    if (this.relaxed !== undefined && !this.hasIntegers) return this.relaxed;
    return yield* this.solve((variable) => this.terms.sort(variable) !== IntSort);
  }

  /** The variables of the program are displacements from the model. */
  private *solve(mayMove: (variable: Term) => boolean): Task<Supremum> {
    if (this.shape === undefined) return undefined;
    const moving = ({ variables, coefficients }: LinearForm): Form =>
      new Map(variables.flatMap((variable, i) => (mayMove(variable) ? [[variable, coefficients[i]]] : [])));
    const program = new Program(this.shape.sides.map((side) => ({ ...side, form: moving(side.form) })));
    const gain = yield* program.maximize(moving(this.objective));
    return gain instanceof Rational ? this.shape.height.add(gain) : gain;
  }
}
