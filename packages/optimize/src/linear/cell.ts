import { IntSort, Rational, RealSort } from '@eos/arith';
import { type LinearForm, linearForm, literalOf } from '@eos/arith/theory';
import { and, type Bool, or } from '@eos/core';
import { exprMaker, type Term, type Terms } from '@eos/core/theory';
import type { Task } from '../driver';
import type { Side } from './implicant';
import { type Form, Program } from './program';

type Supremum = Rational | 'unbounded';

/** Spare the solver from solving the same linear program again. */
export interface Hints {
  /** Puts the variables where the supremum is. */
  readonly peak: Bool;
  /** Holds at every higher point: one of the sides that meet at the peak is crossed. */
  readonly escape: Bool;
}

/**
 * A polyhedron around a model, in which every point with whole values for the Int terms extends to a model. Strict sides
 * are read as weak ones, which changes no supremum.
 */
export class Cell {
  private readonly variables: readonly Term[];
  private last: { readonly program: Program; readonly supremum: Supremum } | undefined;

  /** @param inModel The value of a form in the model. */
  constructor(
    private readonly terms: Terms,
    private readonly sides: readonly Side[],
    private readonly height: LinearForm,
    private readonly inModel: (form: LinearForm) => Rational,
  ) {
    this.variables = [...new Set([height.variables, ...sides.map(({ form }) => form.variables)].flat())];
  }

  /** With the Int terms read as Real. If that is unbounded then so is the problem, along a ray of whole steps. */
  relaxedSupremum(): Task<Supremum> {
    return this.solve(() => true);
  }

  /** With the Int terms as they are in the model. */
  *supremum(): Task<Supremum> {
    const isReal = (variable: Term): boolean => this.terms.sort(variable) !== IntSort;
    return this.last !== undefined && this.variables.every(isReal) ? this.last.supremum : yield* this.solve(isReal);
  }

  /** For the last supremum, which must be finite. Only a cell over plain Real variables has them. */
  hints(): Hints | undefined {
    const { terms, variables, last } = this;
    const isPlain = (variable: Term): boolean => terms.isVariable(variable) && terms.sort(variable) === RealSort;
    if (last === undefined || !variables.every(isPlain)) return undefined;
    const shifts = new Map(variables.map((variable) => [variable, last.program.position(variable)]));
    const growth = ({ variables, coefficients }: LinearForm): Rational =>
      variables.reduce((sum, each, i) => sum.add(coefficients[i].mul(shifts.get(each) as Rational)), Rational.ZERO);
    const exprOf = exprMaker(terms);
    const comparedWithPeak = (form: LinearForm, relation: '=' | '<='): Bool => {
      const constant = form.constant.sub(this.inModel(form)).sub(growth(form));
      return exprOf(literalOf(terms, { ...form, constant }, relation)) as Bool;
    };
    const meeting = this.sides.filter(({ form, room }) => growth(form).equals(room));
    return {
      peak: and(variables.map((variable) => comparedWithPeak(linearForm(terms, variable), '='))),
      escape: or(meeting.map(({ form, isEquation }) => comparedWithPeak(form, isEquation ? '=' : '<=').not())),
    };
  }

  /** The variables of the program are displacements from the model. */
  private *solve(mayMove: (variable: Term) => boolean): Task<Supremum> {
    const moving = ({ variables, coefficients }: LinearForm): Form =>
      new Map(variables.flatMap((variable, i) => (mayMove(variable) ? [[variable, coefficients[i]]] : [])));
    const program = new Program(this.sides.map((side) => ({ ...side, form: moving(side.form) })));
    const gain = yield* program.maximize(moving(this.height));
    this.last = { program, supremum: gain === 'unbounded' ? gain : this.inModel(this.height).add(gain) };
    return this.last.supremum;
  }
}
