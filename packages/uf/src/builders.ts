import { type Expr, type FunctionSymbol, InputError, type Operand, Sort, type ValueOf } from '@eos/core';
import { apply, declareSymbol, operand } from '@eos/core/theory';

/** A free function from `Args` to `Result`. Call it to apply it, and give it to `Model.get` for its table. */
export interface UninterpretedFunction<Args extends readonly Expr[], Result extends Expr>
  extends FunctionSymbol<{ [K in keyof Args]: ValueOf<Args[K]> }, ValueOf<Result>> {
  (...args: { [K in keyof Args]: Operand<Args[K]> }): Result;
}

/** An uninterpreted function or predicate over any sorts. Those with the same name and sorts are the same. */
export function declareFunction<Args extends readonly Expr[], Result extends Expr>(
  name: string,
  domain: readonly [...{ [K in keyof Args]: Sort<Args[K]> }],
  range: Sort<Result>,
): UninterpretedFunction<Args, Result> {
  if (!Array.isArray(domain) || ![...domain, range].every((sort: unknown) => sort instanceof Sort)) {
    throw new InputError(`declaring ${name} takes an array of argument sorts and a result sort`);
  }
  const sorts: Sort[] = [...domain];
  const symbol = declareSymbol(name, sorts, range);
  const call = (...given: readonly unknown[]): Result => {
    if (given.length !== sorts.length) {
      throw new InputError(
        `${name} takes ${sorts.length} argument${sorts.length === 1 ? '' : 's'}, not ${given.length}`,
      );
    }
    const args = sorts.map((sort, i) => operand(sort, given[i]));
    return apply(symbol, args) as Result;
  };
  return Object.assign(call, { symbol });
}
