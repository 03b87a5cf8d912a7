import { type Expr, InputError, type Sort } from '@eos/core';
import { apply, type Call, type FunctionSyntax, type Index, type Operator, type Syntax } from '@eos/core/theory';
import { fillOperator, SELECT, STORE } from './signature';
import { ArraySort } from './sorts';

/** Indices and elements may be written in a sort that converts to the array's. */
function access(operator: Operator): FunctionSyntax {
  return (args: Expr[], call: Call): Expr => {
    if (call.indices.length > 0) throw new InputError(`${operator.name} takes no indices`);
    const sorts = args[0]?.sort instanceof ArraySort ? args[0].sort.parameters : [];
    for (let i = 1; i < args.length && i <= sorts.length; i++) args[i] = call.coerce(args[i], sorts[i - 1]);
    return apply(operator, args);
  };
}

export const syntax: Syntax = {
  sorts: {
    Array(indices: readonly Index[], parameters: readonly Sort[]): Sort {
      if (indices.length === 0 && parameters.length === 2) return new ArraySort(parameters[0], parameters[1]);
      throw new InputError('Array takes an index sort and an element sort');
    },
  },
  functions: {
    select: access(SELECT),
    store: access(STORE),
    const(args: Expr[], call: Call): Expr {
      const sort = call.as;
      if (!(sort instanceof ArraySort))
        throw new InputError('const needs an array sort, as in (as const (Array Int Int))');
      const elements = args.map((arg) => call.coerce(arg, sort.element));
      return apply(fillOperator(sort), elements);
    },
  },
};
