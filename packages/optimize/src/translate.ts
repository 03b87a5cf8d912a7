import type { Expr } from '@eos/core';
import type { Term, Terms } from '@eos/core/theory';

/** The canonical term for an expression. `known` remembers it, and those of its subexpressions. */
export function translate(terms: Terms, root: Expr, known: Map<Expr, Term>): Term {
  const stack = [root];
  while (stack.length > 0) {
    const expr = stack[stack.length - 1];
    const height = stack.length;
    if (!known.has(expr)) {
      for (const arg of expr.args) if (!known.has(arg)) stack.push(arg);
      if (stack.length > height) continue;
      const args = expr.args.map((arg) => known.get(arg) as Term);
      known.set(expr, terms.make(expr.operator, args));
    }
    stack.pop();
  }
  return known.get(root) as Term;
}
