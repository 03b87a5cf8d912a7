import type { Expr, Sort } from '@eos/core';
import { freshSymbol, type Operator } from '@eos/core/theory';
import { Unsupported } from '../errors';
import { LIMITS } from '../limits';

/** One application in a macro's body. Its operands, and then its result, are slots of the running expansion. */
interface Step {
  readonly operator: Operator;
  readonly sort: Sort;
  readonly operands: readonly number[];
  /** The slot for the result. */
  readonly slot: number;
}

/** A function from `define-fun`, as a straight-line program. The first slots are its parameters. */
interface Macro {
  /** Holds the subterms that need no expanding. */
  readonly slots: readonly Expr[];
  readonly steps: readonly Step[];
  readonly result: number;
}

interface Activation {
  readonly macro: Macro;
  readonly slots: Expr[];
  readonly key: string;
  next: number;
}

const MOST_REMEMBERED = 500_000;

/**
 * Expands defined functions. A call inside a definition stays a call until the definition is used, and equal
 * applications are built once, so the work is proportional to the number of different subterms that result.
 */
export class Macros {
  private readonly macros = new WeakMap<Operator, Macro>();
  private ids = new Map<Expr | Operator['key'], number>();
  private built = new Map<string, Expr>();
  private work = 0;

  /** The symbol of a new macro. `closed` holds subterms from earlier commands, which need not be searched. */
  define(name: string, parameters: readonly Expr[], body: Expr, closed: ReadonlySet<Expr>): Operator {
    const slots = [...parameters];
    const slotOf = new Map(parameters.map((parameter, slot) => [parameter, slot]));
    const varies = parameters.map(() => true);
    const steps: Step[] = [];
    for (const stack = [body], opened = new Set<Expr>(); stack.length > 0; ) {
      const expr = stack[stack.length - 1];
      const isLeaf = expr.args.length === 0 || closed.has(expr);
      if (!isLeaf && !opened.has(expr)) {
        opened.add(expr);
        for (const arg of expr.args) if (!slotOf.has(arg)) stack.push(arg);
        continue;
      }
      stack.pop();
      if (slotOf.has(expr)) continue;
      const slot = slots.push(expr) - 1;
      const operands = isLeaf ? [] : expr.args.map((arg) => slotOf.get(arg) as number);
      slotOf.set(expr, slot);
      varies.push(this.has(expr.operator) || operands.some((operand) => varies[operand]));
      if (varies[slot]) steps.push({ operator: expr.operator, sort: expr.sort, operands, slot });
    }
    const domain = parameters.map(({ sort }) => sort);
    const symbol = freshSymbol(name, domain, body.sort);
    this.macros.set(symbol, { slots, steps, result: slotOf.get(body) as number });
    return symbol;
  }

  has(operator: Operator): boolean {
    return this.macros.has(operator);
  }

  /** The body of a macro for well-sorted arguments, with no calls left in it. */
  expand(symbol: Operator, args: readonly Expr[]): Expr {
    const stack: Activation[] = [];
    let value = this.start(symbol, symbol.range as Sort, args, stack);
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      const { macro, slots } = top;
      if (value !== undefined) slots[macro.steps[top.next++].slot] = value;
      if (top.next < macro.steps.length) {
        const { operator, sort, operands } = macro.steps[top.next];
        const values = operands.map((operand) => slots[operand]);
        value = this.start(operator, sort, values, stack);
      } else {
        value = slots[macro.result];
        this.built.set(top.key, value);
        stack.pop();
      }
    }
    return value as Expr;
  }

  startCommand(): void {
    this.work = 0;
    if (this.built.size > MOST_REMEMBERED) this.forget();
  }

  /** Lets go of past expansions, which only loses sharing. */
  forget(): void {
    if (this.ids.size === 0) return;
    this.ids = new Map();
    this.built = new Map();
  }

  /** The application, or undefined if it is a new call, which is then on the stack. */
  private start(operator: Operator, sort: Sort, args: readonly Expr[], stack: Activation[]): Expr | undefined {
    let key = `${this.idOf(operator.key)}`;
    for (const arg of args) key += ` ${this.idOf(arg)}`;
    const known = this.built.get(key);
    if (known !== undefined) return known;
    if (++this.work > LIMITS.expansion)
      throw new Unsupported(`defined functions expand to more than ${LIMITS.expansion} terms, which is the limit`);
    const macro = this.macros.get(operator);
    if (macro === undefined) {
      const expr = sort.wrap(operator, args);
      this.built.set(key, expr);
      return expr;
    }
    const slots = macro.slots.slice();
    for (let i = 0; i < args.length; i++) slots[i] = args[i];
    stack.push({ macro, slots, key, next: 0 });
    return undefined;
  }

  private idOf(thing: Expr | Operator['key']): number {
    const id = this.ids.get(thing) ?? this.ids.size;
    if (id === this.ids.size) this.ids.set(thing, id);
    return id;
  }
}
