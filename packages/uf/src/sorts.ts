import { Expr, InputError, Sort } from '@eos/core';
import { type Operator, quoteSymbol, type Value } from '@eos/core/theory';

/** An expression of the declared sort `Name`. Its values are the numbers 0, 1, 2…, which only stand for identity. */
export class Uninterpreted<Name extends string = string> extends Expr<number, number> {
  /** Keeps the sorts apart for the compiler; it does not exist at run time. */
  declare readonly sortName: Name;
}

/** A declared sort. It has infinitely many elements, written `(as @U_0 U)`, `(as @U_1 U)` and so on. */
export class UninterpretedSort<Name extends string = string> extends Sort<Uninterpreted<Name>> {
  readonly size = Number.POSITIVE_INFINITY;
  override readonly declaration: string;

  constructor(
    readonly symbol: Name,
    override readonly parameters: readonly Sort[],
  ) {
    const head = quoteSymbol(symbol);
    const name = parameters.length === 0 ? head : `(${head} ${parameters.join(' ')})`;
    super('uf', name, `(|${symbol}|${parameters.map((sort) => ` ${sort.key}`).join('')})`);
    this.declaration = `(declare-sort ${head} ${parameters.length})`;
  }

  nth(index: number): number {
    return index;
  }

  print(value: Value): string {
    return `(as ${quoteSymbol(`@${this.symbol}_${value}`)} ${this.name})`;
  }

  accept(literal: unknown): number | undefined {
    return Number.isSafeInteger(literal) && (literal as number) >= 0 ? Math.abs(literal as number) : undefined;
  }

  wrap(operator: Operator, args: readonly Expr[]): Uninterpreted<Name> {
    return new Uninterpreted(operator, args, this);
  }
}

/** An uninterpreted sort. Sorts with the same name are the same sort. */
export function declareSort<const Name extends string>(name: Name): Sort<Uninterpreted<Name>> {
  if (typeof name !== 'string') throw new InputError(`a sort's name must be a string, not ${typeof name}`);
  if (name.includes('|'))
    throw new InputError(`the name ${JSON.stringify(name)} has a "|", which SMT-LIB cannot write`);
  return new UninterpretedSort(name, []);
}
