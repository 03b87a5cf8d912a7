import { type Expr, InputError, type Sort } from '@eos/core';
import { type Interpretation, type Operator, printOperator, type Value } from '@eos/core/theory';

/** Each subexpression once, arguments first. */
export function subexpressions(roots: readonly Expr[]): Expr[] {
  const done = new Set<Expr>();
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    const open = top.args.filter((arg) => !done.has(arg));
    if (open.length > 0) stack.push(...open.reverse());
    else done.add(stack.pop() as Expr);
  }
  return [...done];
}

/** Prepares an expression to be evaluated many times, by the operators' plain evaluators alone. */
export function evaluator(root: Expr): (interpretation: Interpretation) => Value {
  const exprs = subexpressions([root]);
  const places = new Map(exprs.map((expr, place) => [expr, place]));
  const program = exprs.map(({ operator, args }) => ({
    operator,
    from: args.map((arg) => places.get(arg) as number),
    sorts: args.map((arg) => arg.sort),
  }));
  return (interpretation: Interpretation): Value => {
    const values: Value[] = [];
    for (const { operator, from, sorts } of program) {
      const args = from.map((place) => values[place]);
      values.push(interpretation.apply(operator, args, sorts));
    }
    return values[values.length - 1];
  };
}

export function sameValue(sort: Sort, left: Value, right: Value): boolean {
  return sort.keyOf(left) === sort.keyOf(right);
}

/** The commands that declare a sort, after those for its parameters. */
export function sortDeclarations(sort: Sort): string[] {
  return [...sort.parameters.flatMap(sortDeclarations), ...(sort.declaration === undefined ? [] : [sort.declaration])];
}

/** The SMT-LIB commands that declare the sorts and symbols of some expressions. */
export function declarations(roots: readonly Expr[]): string[] {
  const exprs = subexpressions(roots);
  const declare = (symbol: Operator): string =>
    `(declare-fun ${printOperator(symbol)} (${symbol.domain.join(' ')}) ${symbol.range})`;
  const symbols = exprs.filter(({ operator }) => operator.kind === 'symbol').map(({ operator }) => declare(operator));
  return [...new Set([...exprs.flatMap(({ sort }) => sortDeclarations(sort)), ...symbols.sort()])];
}

/** The result of `build`, or undefined if it refuses its input. */
export function unlessRefused<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
