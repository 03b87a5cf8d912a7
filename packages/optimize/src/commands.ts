import { IntSort, Rational, type Real, RealSort, sum } from '@eos/arith';
import {
  type Bool,
  BoolSort,
  type CheckOptions,
  type CheckResult,
  type Expr,
  InputError,
  ite,
  literal,
  type Solver,
  type Sort,
} from '@eos/core';
import { quoteSymbol, type SExpression, type Value } from '@eos/core/theory';
import { minimize, type Objective, objective } from './objectives';
import { type Best, type OptimizeResult, optimize, optimizeAsync } from './optimize';

// These two are the parts of @eos/smtlib's `ScriptExtension` that are used here.

interface Arguments {
  term<E extends Expr>(sort?: Sort<E>): { readonly expr: E; readonly text: string };
  attributes(): Map<string, SExpression | undefined>;
}

interface Extension {
  readonly commands: Readonly<Record<string, (args: Arguments) => () => string | undefined>>;
  pop(depth: number): void;
  checker(): Pick<Solver, 'check' | 'checkAsync'> | undefined;
}

interface Soft {
  readonly formula: Bool;
  readonly weight: Rational;
}

/** What a command asked for, under the name that `get-objectives` shows. */
interface Wish {
  readonly label: string;
  readonly subject: Objective | Soft;
}

type Labelled = Objective & { readonly label: string };

/** Adds `minimize`, `maximize`, `assert-soft` and `get-objectives` to scripts. Give it to their `extensions` option. */
export function optimizationCommands(solver: Solver): Extension {
  let wishes: (Wish & { readonly depth: number })[] = [];
  let last: { readonly goal: Labelled[]; readonly result: OptimizeResult; readonly assertions: number } | undefined;
  const add =
    (wish: Wish): (() => undefined) =>
    (): undefined => {
      wishes.push({ ...wish, depth: solver.depth });
      last = undefined;
    };
  const conclude = (goal: Labelled[], result: OptimizeResult): CheckResult => {
    last = { goal, result, assertions: solver.assertions.length };
    if (result.status === 'feasible') return { ...result, status: 'unknown' };
    return 'model' in result ? { status: 'sat', model: result.model } : result;
  };
  const report = (): string => {
    if (wishes.length === 0) return '(objectives\n)';
    if (last?.assertions !== solver.assertions.length)
      throw new InputError('there are no objective values, because the current assertions have not been checked');
    const { goal, result } = last;
    if (!('model' in result))
      throw new InputError(`there are no objective values, because the answer was ${result.status}`);
    return `(objectives\n${goal.map((each, i) => ` (${each.label} ${printOptimum(each, i, result)})\n`).join('')})`;
  };
  const checker = (goal: Labelled[]): ReturnType<Extension['checker']> => ({
    check: (options?: CheckOptions): CheckResult => conclude(goal, optimize(solver, goal, options)),
    checkAsync: async (options?: CheckOptions): Promise<CheckResult> =>
      conclude(goal, await optimizeAsync(solver, goal, options)),
  });
  return {
    commands: {
      minimize: (args: Arguments): (() => undefined) => add(readObjective('minimize', args)),
      maximize: (args: Arguments): (() => undefined) => add(readObjective('maximize', args)),
      'assert-soft': (args: Arguments): (() => undefined) => add(readSoft(args)),
      'get-objectives': (): (() => string) => report,
    },
    pop(depth: number): void {
      wishes = wishes.filter((wish) => wish.depth <= depth);
      last = undefined;
    },
    checker: (): ReturnType<Extension['checker']> => (wishes.length === 0 ? undefined : checker(goalOf(wishes))),
  };
}

/** The `:id` among the attributes, which must all be `allowed`. */
function idOf(
  command: string,
  attributes: Map<string, SExpression | undefined>,
  allowed: string[],
): string | undefined {
  for (const keyword of attributes.keys()) {
    if (!allowed.includes(keyword)) throw new InputError(`${command} takes ${allowed.join(' and ')}, not ${keyword}`);
  }
  const id = attributes.get(':id');
  if (attributes.has(':id') && typeof id !== 'string') throw new InputError(`the :id of ${command} must be a symbol`);
  return typeof id === 'string' ? quoteSymbol(id) : undefined;
}

function readObjective(direction: Objective['direction'], args: Arguments): Wish {
  const { expr, text } = args.term();
  return { subject: objective(direction, expr), label: idOf(direction, args.attributes(), [':id']) ?? text };
}

function readSoft(args: Arguments): Wish {
  const formula = args.term(BoolSort).expr;
  const attributes = args.attributes();
  const label = idOf('assert-soft', attributes, [':weight', ':id']) ?? '';
  const weight = attributes.has(':weight') ? readNumber(attributes.get(':weight')) : Rational.ONE;
  if (weight === undefined)
    throw new InputError('the :weight of assert-soft must be a number, such as 2, 0.5 or (- 1)');
  return { label, subject: { formula, weight } };
}

function readNumber(given: SExpression | undefined): Rational | undefined {
  if (typeof given === 'string') return Rational.parse(given);
  const [sign, digits] = given?.length === 2 ? given : [];
  return sign === '-' && typeof digits === 'string' ? Rational.parse(digits)?.neg() : undefined;
}

/** The soft constraints of one `:id` make one objective, in the place of the first of them. */
function goalOf(wishes: readonly Wish[]): Labelled[] {
  const groups = new Map<unknown, Wish[]>();
  for (const wish of wishes) {
    const key = 'formula' in wish.subject ? wish.label : wish;
    if (groups.get(key)?.push(wish) === undefined) groups.set(key, [wish]);
  }
  return [...groups.values()].map((group) => {
    const { label, subject } = group[0];
    return { label, ...('formula' in subject ? costOf(group.map((wish) => wish.subject as Soft)) : subject) };
  });
}

function costOf(softs: readonly Soft[]): Objective {
  const isWhole = softs.every(({ weight }) => weight.isInteger);
  const cost = (weight: Rational): Expr => (isWhole ? literal(weight.numerator, IntSort) : literal(weight, RealSort));
  return minimize(sum(softs.map(({ formula, weight }) => ite(formula, 0, cost(weight) as Real))));
}

/** A number, an infinity, a number off by an infinitesimal, or the interval that the optimum is known to lie in. */
function printOptimum({ direction, term }: Objective, index: number, best: Best & { status: string }): string {
  const print = (value: Value): string => (term.sort === RealSort ? RealSort : IntSort).print(value);
  const [value, bound] = [best.value, best.bound].map((values) => (values as Value[])[index]);
  const up = direction === 'maximize';
  const limit = bound !== undefined ? print(bound) : up ? 'oo' : '(* (- 1) oo)';
  if (index < best.settled || (index === best.settled && best.status === 'unbounded')) return limit;
  if (index === best.settled && best.status === 'unattained')
    return `(+ ${limit} ${up ? '(* (- 1.0) epsilon)' : 'epsilon'})`;
  return up ? `(interval ${print(value)} ${limit})` : `(interval ${limit} ${print(value)})`;
}
