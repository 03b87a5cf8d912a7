import { IntSort, Irrational, Rational } from '@eos/arith';
import {
  constraintOf,
  definingClauses,
  type LinearForm,
  linearForm,
  MOD,
  PRODUCT,
  Sum,
  scaled,
} from '@eos/arith/theory';
import { widthOf } from '@eos/bv-mcbv/theory';
import { BoolSort, type Sort } from '@eos/core';
import { DISTINCT, ITE, OR, type Term, type Terms, type Value } from '@eos/core/theory';

/** `form` may grow by `room` from its value in the model; in an equation it may not change. */
export interface Side {
  readonly form: LinearForm;
  readonly room: Rational;
  readonly isEquation: boolean;
}

/** The theories that see nothing of numbers but whether they are equal. */
const BLIND = ['core', 'uf', 'arrays'];

/** Collects linear constraints that hold in a model, and under which the formulas keep the truth values they have there. */
export class Implicant {
  private readonly found: Side[] = [];
  /** Positive terms. A number must keep its meaning, and anything else its value. */
  private readonly needed = new Set<Term>();
  /** The numbers that functions and arrays take or give, by sort. */
  private readonly shared = new Map<Sort, Set<Term>>();
  /** Whether some term could tell if the shared numbers were exchanged for others. */
  private isRigid = false;
  private isIrrational = false;

  constructor(
    private readonly terms: Terms,
    private readonly evaluate: (term: Term) => Value,
  ) {}

  /** Undefined if a number that matters is irrational. */
  sides(roots: readonly Term[]): Side[] | undefined {
    for (const root of roots) this.need(root);
    for (const term of this.needed) {
      if (this.terms.sort(term) === BoolSort) this.explainFormula(term);
      else if (this.isNumber(term)) this.explainNumber(term);
      else this.explainForeign(term);
    }
    for (const members of this.shared.values()) {
      if (this.isRigid) for (const member of members) this.pin(member);
      else this.keepOrder([...members]);
    }
    return this.isIrrational ? undefined : this.found;
  }

  numberOf({ variables, coefficients, constant }: LinearForm): Rational {
    return variables.reduce((sum, variable, i) => sum.add(this.rational(variable).mul(coefficients[i])), constant);
  }

  /** Zero for an irrational number, which spoils the whole result. */
  private rational(term: Term): Rational {
    const value = this.evaluate(term);
    if (typeof value === 'bigint') return Rational.of(value);
    return value instanceof Rational ? value : Rational.ZERO;
  }

  private isNumber(term: Term): boolean {
    return this.terms.sort(term).theory === 'arith';
  }

  private need(term: Term): void {
    for (const part of this.isNumber(term) ? linearForm(this.terms, term).variables : [term])
      this.needed.add(part & ~1);
  }

  private explainFormula(formula: Term): void {
    const { terms, evaluate } = this;
    const operator = terms.operator(formula);
    const args = terms.args(formula);
    const constraint = constraintOf(terms, formula);
    if (constraint !== undefined) {
      const { form, relation } = constraint;
      if (relation === '=') this.keepSign(form);
      else this.addSide(evaluate(formula) ? form : scaled(form, Rational.MINUS_ONE), false);
    } else if (operator === OR && evaluate(formula)) {
      const holding = args.filter((arg) => evaluate(arg));
      this.need(holding.find((arg) => this.needed.has(arg & ~1) || terms.isVariable(arg & ~1)) ?? holding[0]);
    } else if (operator === ITE) {
      this.need(args[0]);
      this.need(args[evaluate(args[0]) ? 1 : 2]);
    } else if (operator === DISTINCT && this.isNumber(args[0])) this.keepOrder([...args]);
    else this.explainForeign(formula);
  }

  private explainNumber(term: Term): void {
    const { terms } = this;
    const operator = terms.operator(term);
    const args = terms.args(term);
    this.isIrrational ||= this.evaluate(term) instanceof Irrational;
    if (terms.isVariable(term)) return;
    if (operator === ITE) {
      this.need(args[0]);
      this.keepSign(this.difference(term, args[this.evaluate(args[0]) ? 1 : 2]));
    } else if (operator === PRODUCT) {
      // With the other factors fixed, a product is linear in its last.
      const others = args.slice(0, -1);
      for (const factor of others) this.pin(factor);
      const multiple = others.reduce((product, factor) => product.mul(this.rational(factor)), Rational.MINUS_ONE);
      this.keepSign(new Sum(terms).add(term).add(args[others.length], multiple).form());
    } else if (operator.theory === 'arith' && operator.kind === 'interpreted') {
      if (args.length === 2) this.pin(args[1]);
      for (const clause of definingClauses(terms, term)) this.need(terms.or(clause));
    } else this.explainForeign(term);
  }

  /** Functions and arrays can follow any change that keeps equal numbers equal and others apart. Other theories cannot. */
  private explainForeign(term: Term): void {
    const { terms } = this;
    const { kind, theory } = terms.operator(term);
    const isBlind = kind === 'symbol' || (kind === 'interpreted' && BLIND.includes(theory));
    for (const part of [term, ...terms.args(term)]) {
      const sort = terms.sort(part);
      this.need(part);
      if (!this.isNumber(part)) this.isRigid ||= !isBlind && sort.parameters.length > 0;
      else if (isBlind) this.shared.set(sort, (this.shared.get(sort) ?? new Set<Term>()).add(part));
      else this.pin(this.visiblePart(part, term));
    }
  }

  /** A conversion to a bit-vector sees only the low bits of an integer. */
  private visiblePart(number: Term, application: Term): Term {
    const { terms } = this;
    if (terms.operator(application).name !== 'int_to_bv') return number;
    return terms.make(MOD, [number, terms.constant(IntSort, 1n << BigInt(widthOf(terms.sort(application))))]);
  }

  private difference(left: Term, right: Term): LinearForm {
    return new Sum(this.terms).add(left).add(right, Rational.MINUS_ONE).form();
  }

  private keepOrder(members: Term[]): void {
    members.sort((left, right) => this.rational(left).compare(this.rational(right)));
    for (let i = 1; i < members.length; i++) this.keepSign(this.difference(members[i - 1], members[i]));
  }

  private keepSign(form: LinearForm): void {
    const { sign } = this.numberOf(form);
    this.addSide(sign > 0 ? scaled(form, Rational.MINUS_ONE) : form, sign === 0);
  }

  private pin(term: Term): void {
    this.addSide(linearForm(this.terms, term), true);
  }

  /** Unless it is an equation, the form must not be positive in the model, and stays so. */
  private addSide(form: LinearForm, isEquation: boolean): void {
    this.found.push({ form, room: isEquation ? Rational.ZERO : this.numberOf(form).neg(), isEquation });
    for (const variable of form.variables) this.needed.add(variable);
  }
}
