import type { Expr, Sort } from '@eos/core';
import { constant, type Value } from '@eos/core/theory';

/** A function at one choice of indices and argument sorts. */
export interface Operation {
  readonly name: string;
  /** The name with its indices or sort, as SMT-LIB text. */
  readonly head: string;
  readonly domain: readonly Sort[];
  readonly range: Sort;
  build(args: Expr[]): Expr;
}

/** A generated term. Its text is what was generated, not what the theory made of it, so it tests the syntax too. */
export class Sample {
  readonly size: number;

  constructor(
    readonly text: string,
    readonly expr: Expr,
    readonly args: readonly Sample[] = [],
    readonly operation: Operation | undefined = undefined,
  ) {
    this.size = args.reduce((sum, arg) => sum + arg.size, 1);
  }

  toString(): string {
    return this.text;
  }
}

export function application(operation: Operation, args: readonly Sample[]): Sample {
  const text = args.length === 0 ? operation.head : `(${operation.head} ${args.join(' ')})`;
  return new Sample(text, operation.build(args.map(({ expr }) => expr)), args, operation);
}

export function constantSample(sort: Sort, value: Value): Sample {
  return new Sample(sort.print(value), constant(sort, value));
}

/** SMT-LIB lets a solver print abstract values, which start with `@`, but they have no place in a formula. */
export function isAbstract({ text }: Sample): boolean {
  return /(^|[\s(|])@/.test(text);
}

/** One step of a script or of a trail. `choice` is a number whose meaning depends on the kind. */
export interface Step<Kind extends string> {
  readonly kind: Kind;
  readonly terms: readonly Sample[];
  readonly choice: number;
}

export function step<Kind extends string>(kind: Kind, terms: readonly Sample[] = [], choice = 0): Step<Kind> {
  return { kind, terms, choice };
}

export function exprsOf(steps: readonly Step<string>[]): Expr[] {
  return steps.flatMap(({ terms }) => terms.map(({ expr }) => expr));
}
