import { type Expr, InputError, type Operand, Sort, variable } from '@eos/core';
import { apply, operand } from '@eos/core/theory';
import { fillOperator } from './signature';
import { type ArrayExpr, ArraySort } from './sorts';

/** The sort of arrays from `index` to `element`, which may be any sorts. */
export function arraySort<Index extends Expr, Element extends Expr>(
  index: Sort<Index>,
  element: Sort<Element>,
): Sort<ArrayExpr<Index, Element>> {
  for (const sort of [index, element] as unknown[]) {
    if (!(sort instanceof Sort)) throw new InputError(`expected a sort, but got ${String(sort)}`);
  }
  return new ArraySort(index, element);
}

/** An array variable. */
export function array<Index extends Expr, Element extends Expr>(
  name: string,
  index: Sort<Index>,
  element: Sort<Element>,
): ArrayExpr<Index, Element> {
  return variable(name, arraySort(index, element));
}

/** The array that has `value`, which may be any expression, at every index. */
export function constantArray<Index extends Expr, Element extends Expr>(
  index: Sort<Index>,
  element: Sort<Element>,
  value: Operand<NoInfer<Element>>,
): ArrayExpr<Index, Element> {
  return apply(fillOperator(arraySort(index, element)), [operand(element, value)]) as ArrayExpr<Index, Element>;
}
