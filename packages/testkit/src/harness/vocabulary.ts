import { type Bool, type Expr, type Sort, variable } from '@eos/core';
import {
  apply,
  type Engine,
  type Operator,
  type Problem,
  subterms,
  type Term,
  Terms,
  visitSubterms,
} from '@eos/core/theory';
import { subexpressions } from '../language/exprs';

/**
 * A memoizing function from terms to expressions. `replace` gives the expression for a positive term, or undefined to
 * apply its operator to the expressions for its arguments.
 */
export function translator(terms: Terms, replace: (term: Term) => Expr | undefined): (term: Term) => Expr {
  const exprs = new Map<Term, Expr>();
  const exprOf = (term: Term): Expr => (term & 1 ? (exprOf(term ^ 1) as Bool).not() : (exprs.get(term) as Expr));
  const done = (term: Term): boolean => {
    const expr = exprs.get(term) ?? replace(term);
    if (expr !== undefined) exprs.set(term, expr);
    return expr !== undefined;
  };
  return (root: Term): Expr => {
    visitSubterms(terms, root, done, (term) =>
      exprs.set(term, apply(terms.operator(term), terms.args(term).map(exprOf))),
    );
    return exprOf(root);
  };
}

/** The terms of one harness, and which of them are the user's and which the theory's. */
export class Vocabulary {
  readonly terms = new Terms();
  /** Gates and fresh variables get names. */
  readonly exprOf = translator(this.terms, (term) =>
    this.terms.isVariable(term) && !this.isUsers(term) ? this.standIn(term) : undefined,
  );
  private readonly userSymbols = new Set<Operator['key']>();
  private readonly usersOnly = new Map<Term, boolean>();

  constructor(readonly theory: string) {}

  /** The canonical term, rewritten as a solver would. */
  termOf(root: Expr): Term {
    const made = new Map<Expr, Term>();
    for (const expr of subexpressions([root])) {
      if (expr.operator.kind === 'symbol') this.userSymbols.add(expr.operator.key);
      made.set(
        expr,
        this.terms.make(
          expr.operator,
          expr.args.map((arg) => made.get(arg) as Term),
        ),
      );
    }
    return made.get(root) as Term;
  }

  /** Whether the term is without gates and other symbols that the module brought in. */
  isUsers(root: Term): boolean {
    const { terms, usersOnly } = this;
    const visit = (term: Term): void => {
      const { kind, key } = terms.operator(term);
      const known = kind !== 'symbol' || this.userSymbols.has(key);
      usersOnly.set(term, known && terms.args(term).every((arg) => usersOnly.get(arg & ~1)));
    };
    visitSubterms(terms, root, (term) => usersOnly.has(term), visit);
    return usersOnly.get(root & ~1) as boolean;
  }

  /** Whether the module answers for the meaning of the positive term's head. */
  isInterpreted(term: Term): boolean {
    const { kind, theory } = this.terms.operator(term);
    if (kind !== 'interpreted') return false;
    return theory === 'core' ? this.terms.args(term).some((arg) => this.hasOwnSort(arg)) : theory === this.theory;
  }

  hasOwnSort(term: Term): boolean {
    return this.terms.sort(term).theory === this.theory;
  }

  standIn(term: Term): Expr {
    return variable(`${this.terms.operator(term).name}!${term >> 1}`, this.terms.sort(term));
  }

  problem(formulas: readonly Expr[], engines: readonly Engine[]): Problem {
    const { terms } = this;
    const all = subterms(
      terms,
      formulas.map((formula) => this.termOf(formula)),
    );
    const names = all
      .map((term) => terms.operator(term))
      .flatMap(({ kind, name }) => (kind === 'interpreted' ? name : []));
    return {
      terms,
      subterms: all,
      sorts: new Set<Sort>(all.map((term) => terms.sort(term))),
      hasInputs: false,
      engine: (name: string): Engine | undefined => engines.find((engine) => engine.name === name),
      count: (name: string): number => names.filter((other) => other === name).length,
    };
  }
}
