import { BoolSort, type Expr, type Sort, variable } from '@eos/core';
import { constant, type FunctionSyntax, Interpretation } from '@eos/core/theory';
import { evaluator, sameValue, unlessRefused } from '../language/exprs';
import type { Reader } from '../language/reader';
import type { Operation } from './sample';

function tuples<T>(items: readonly T[], length: number): T[][] {
  return length === 0 ? [[]] : tuples(items, length - 1).flatMap((start) => items.map((item) => [...start, item]));
}

function isUnaryOnItsSort({ domain, range }: Operation): boolean {
  return domain.length === 1 && range.equals(domain[0]);
}

/** Whether it gives its argument back, like a sum of one term or `to_real` of a real. SMT-LIB has neither. */
function isIdle(operation: Operation): boolean {
  if (!isUnaryOnItsSort(operation)) return false;
  const { range, build } = operation;
  const value = range.nth(Math.min(1, range.size - 1));
  return sameValue(range, value, evaluator(build([constant(range, value)]))(new Interpretation()));
}

/** Whether the syntax converted an argument by itself, as it may do with a constant. */
function isCoerced({ operator, args }: Expr, name: string, domain: readonly Sort[]): boolean {
  return operator.name === name && args.length === domain.length && args.some(({ sort }, i) => !sort.equals(domain[i]));
}

function isChainable({ domain, range, build }: Operation): boolean {
  if (domain.length !== 2) return false;
  const { operator } = build(domain.map((sort, i) => variable(`x${i}`, sort)));
  return range === BoolSort || operator.definition?.associative === true;
}

/** Finds out how a function can be applied by trying it on the sample sorts and on small indices. */
export class Prober {
  private readonly indices: bigint[];

  constructor(
    private readonly reader: Reader,
    private readonly sorts: readonly Sort[],
  ) {
    const sizes = sorts.flatMap(({ name }) => name.match(/\b\d+\b/g) ?? []).map(BigInt);
    const gaps = sizes.flatMap((size) => sizes.filter((other) => other < size).map((other) => size - other));
    this.indices = [...new Set([0n, 1n, 2n, 3n, ...sizes, ...sizes.map((size) => size - 1n), ...gaps])];
  }

  /** The applications whose result has a sample sort. Cheap shapes are tried first, and the first that fits is taken. */
  operations(name: string, syntax: FunctionSyntax, constantAt: readonly number[]): Operation[] {
    const attempt = (indices: bigint[], as: Sort | undefined, domains: Sort[][]): Operation[] => {
      const indexed = indices.length === 0 ? name : `(_ ${name} ${indices.join(' ')})`;
      const head = as === undefined ? indexed : `(as ${indexed} ${as})`;
      // Without coercions the terms are strictly well-sorted, and so any solver reads them.
      const call = { ...this.reader.call(indices, as), coerce: (expr: Expr): Expr => expr };
      const build = (args: Expr[]): Expr => syntax(args, call);
      return domains.flatMap((domain) => {
        const args = domain.map((sort, i) =>
          constantAt.includes(i) ? constant(sort, sort.nth(Math.min(1, sort.size - 1))) : variable(`x${i}`, sort),
        );
        const expr = unlessRefused(() => build([...args]));
        return expr === undefined || isCoerced(expr, name, domain)
          ? []
          : [{ name, head, domain, range: expr.sort, build }];
      });
    };
    const short = [0, 1, 2].flatMap((arity) => tuples(this.sorts, arity));
    const shapes: (() => Operation[])[] = [
      () => {
        const all = attempt([], undefined, short);
        const found = all.every(isUnaryOnItsSort) ? all : all.filter((operation) => !isIdle(operation));
        const chains = (constantAt.length > 0 ? [] : found)
          .filter(isChainable)
          .map(({ domain }) => [...domain, domain[1]]);
        return [...found, ...attempt([], undefined, chains)];
      },
      () => attempt([], undefined, tuples(this.sorts, 3)),
      () => this.sorts.flatMap((as) => attempt([], as, short)),
      () => tuples(this.indices, 1).flatMap((indices) => attempt(indices, undefined, short)),
      () => attempt([], undefined, tuples(this.sorts, 4)),
      () => tuples(this.indices, 2).flatMap((indices) => attempt(indices, undefined, short)),
    ];
    const found = shapes.reduce<Operation[]>((sofar, shape) => (sofar.length > 0 ? sofar : shape()), []);
    return found.flatMap((operation) => {
      const range = this.sorts.find((sort) => sort.equals(operation.range));
      return range === undefined ? [] : [{ ...operation, range }];
    });
  }
}
