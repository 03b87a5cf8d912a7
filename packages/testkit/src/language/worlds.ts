import type { Expr, Sort } from '@eos/core';
import { Interpretation, type Operator, printOperator, type Value } from '@eos/core/theory';
import type { Dice } from '../generate/dice';
import type { Signature } from '../generate/signature';
import { evaluator, subexpressions } from './exprs';

/** An interpretation that chooses the value of a symbol at a point when it is first asked for it. */
export class World extends Interpretation {
  private readonly points: { symbol: Operator; args: readonly Value[]; value: Value }[] = [];

  constructor(private readonly choose: (sort: Sort) => Value) {
    super();
  }

  override apply(operator: Operator, args: readonly Value[], sorts: readonly Sort[]): Value {
    if (operator.kind !== 'symbol') return super.apply(operator, args, sorts);
    for (const point of this.points) {
      if (point.symbol.key !== operator.key) continue;
      if (sorts.every((sort, i) => sort.keyOf(args[i]) === sort.keyOf(point.args[i]))) return point.value;
    }
    const value = this.choose(operator.range as Sort);
    this.points.push({ symbol: operator, args, value });
    return value;
  }

  override toString(): string {
    const equations = this.points.map(({ symbol, args, value }) => {
      const parts = [printOperator(symbol), ...args.map((arg, i) => symbol.domain[i].print(arg))];
      return `${args.length === 0 ? parts[0] : `(${parts.join(' ')})`} = ${symbol.range?.print(value)}`;
    });
    return equations.join(', ') || 'any values';
  }
}

/** Values repeat often in a random world, because equalities would otherwise hardly ever hold. */
export function randomWorld(signature: Signature, dice: Dice): World {
  const chosen: [Sort, Value][] = [];
  const repeating = dice.pick([0, 0.3, 0.6]);
  return new World((sort: Sort): Value => {
    const earlier = dice.chance(repeating) ? chosen.filter(([other]) => other.equals(sort)) : [];
    if (earlier.length > 0) return dice.pick(earlier)[1];
    const anywhere = Number.isFinite(sort.size) && dice.chance(0.3);
    const value = anywhere ? sort.nth(dice.below(sort.size)) : dice.pick(signature.domain(sort));
    chosen.push([sort, value]);
    return value;
  });
}

export interface Finding {
  readonly world: World | undefined;
  /** Whether there certainly is no world, if none was found. */
  readonly exhaustive: boolean;
}

/**
 * Brute force: looks for a world in which all the formulas hold. It tries every combination of the domains' values if
 * there are at most `limit`, and otherwise a fifth as many random ones.
 */
export function findWorld(signature: Signature, formulas: readonly Expr[], dice: Dice, limit: number): Finding {
  const evaluators = formulas.map(evaluator);
  const satisfies = (world: World): boolean => evaluators.every((evaluate) => evaluate(world));
  const free = new Map(
    subexpressions(formulas)
      .filter(({ operator }) => operator.kind === 'symbol')
      .map((expr) => [expr.args.length === 0 ? expr.operator.key : expr, signature.domain(expr.sort).length]),
  );
  if ([...free.values()].reduce((product, size) => product * size, 1) <= limit)
    return enumerate(signature, satisfies, limit);
  for (let tries = limit / 5; tries > 0; tries--) {
    const world = randomWorld(signature, dice);
    if (satisfies(world)) return { world, exhaustive: false };
  }
  return { world: undefined, exhaustive: false };
}

/** Counts like an odometer with a wheel for each choice that the evaluation asks for, so functions are covered too. */
function enumerate(signature: Signature, satisfies: (world: World) => boolean, limit: number): Finding {
  const wheels: { position: number; readonly size: number }[] = [];
  let exhaustive = true;
  for (let tries = 0; tries < limit; tries++) {
    let used = 0;
    const world = new World((sort: Sort): Value => {
      const domain = signature.domain(sort);
      exhaustive &&= domain.length === sort.size;
      wheels[used] ??= { position: 0, size: domain.length };
      return domain[wheels[used++].position];
    });
    if (satisfies(world)) return { world, exhaustive: false };
    wheels.length = wheels.findLastIndex(({ position, size }) => position + 1 < size) + 1;
    if (wheels.length === 0) return { world: undefined, exhaustive };
    wheels[wheels.length - 1].position++;
  }
  return { world: undefined, exhaustive: false };
}
