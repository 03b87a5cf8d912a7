import type { Expr } from '@eos/core';
import type { Operator } from '@eos/core/theory';

/** A function from `define-fun`, as a straight-line program over slots. The first slots are its parameters. */
export interface Macro {
  /** The subterm of the body that each slot stands for. */
  readonly slots: readonly Expr[];
  /** The applications that depend on a parameter or call a macro, arguments first. */
  readonly steps: readonly Step[];
  readonly result: number;
  /** Every expansion has a chain of at least this many applications above one of its arguments. */
  readonly height: number;
}

export interface Step {
  /** The application as the body has it. */
  readonly pattern: Expr;
  readonly operands: readonly number[];
  readonly slot: number;
  /** Set if the step calls a macro. */
  readonly callee: Macro | undefined;
}

/** `closed` holds subterms from earlier commands, which have no parameters or calls and need not be searched. */
export function compile(
  parameters: readonly Expr[],
  body: Expr,
  closed: ReadonlySet<Expr>,
  macroOf: (operator: Operator) => Macro | undefined,
): Macro {
  const slots = [...parameters];
  const slotOf = new Map(parameters.map((parameter, slot) => [parameter, slot]));
  const varies = parameters.map(() => true);
  const heights = parameters.map(() => 0);
  const steps: Step[] = [];
  for (const stack = [body], opened = new Set<Expr>(); stack.length > 0; ) {
    const pattern = stack[stack.length - 1];
    const isLeaf = pattern.args.length === 0 || closed.has(pattern);
    if (!isLeaf && !opened.has(pattern)) {
      opened.add(pattern);
      for (const arg of pattern.args) if (!slotOf.has(arg)) stack.push(arg);
      continue;
    }
    stack.pop();
    if (slotOf.has(pattern)) continue;
    const slot = slots.push(pattern) - 1;
    const operands = isLeaf ? [] : pattern.args.map((arg) => slotOf.get(arg) as number);
    const callee = macroOf(pattern.operator);
    slotOf.set(pattern, slot);
    varies.push(callee !== undefined || operands.some((operand) => varies[operand]));
    heights.push(
      heightOf(
        operands.map((operand) => heights[operand]),
        callee,
      ),
    );
    if (varies[slot]) steps.push({ pattern, operands, slot, callee });
  }
  const result = slotOf.get(body) as number;
  return { slots, steps, result, height: heights[result] };
}

/** Negative infinity stands for a term that is not known to have a parameter in it. */
function heightOf(operands: readonly number[], callee: Macro | undefined): number {
  if (callee === undefined) return 1 + operands.reduce((most, height) => Math.max(most, height), -Infinity);
  const above = Math.min(callee.height, Number.MAX_SAFE_INTEGER);
  return above + operands.reduce((least, height) => Math.min(least, height));
}
