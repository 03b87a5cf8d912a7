import * as exact from '../evaluate';
import { fromNumber, isDouble, isSingle, powerOfTwo, toNumber } from '../numbers/doubles';
import type { Format, RoundingModeName } from '../numbers/format';
import { Kind, type Node } from './graph';

/** How many times the work of a machine operation an exact one takes. */
export const SLOW = 20;

/** Whether the machine computes the node's results. Doubles are wide enough that rounding again to single is exact. */
export function isNative(format: Format, mode: RoundingModeName | undefined): boolean {
  return mode === 'RNE' && (isSingle(format) || isDouble(format));
}

/** The exact result of a node that rounds, for any format that fits a double. */
export function compute(node: Node, mode: RoundingModeName, x: number, y: number): number {
  const format = node.format as Format;
  if (node.kind === Kind.Integral || !isNative(format, mode)) return computeExactly(node, format, mode, x, y);
  let result = x;
  if (node.kind === Kind.Add) result = x + y;
  else if (node.kind === Kind.Mul) result = x * y;
  else if (node.kind === Kind.Div) result = x / y;
  else if (node.kind === Kind.Sqrt) result = Math.sqrt(x);
  return format.precision === 24 ? Math.fround(result) : result;
}

function computeExactly(node: Node, format: Format, mode: RoundingModeName, x: number, y: number): number {
  const source = node.args[0].format as Format;
  const first = fromNumber(source, x);
  switch (node.kind) {
    case Kind.Add:
      return toNumber(format, exact.add(format, mode, first, fromNumber(format, y)));
    case Kind.Mul:
      return toNumber(format, exact.multiply(format, mode, first, fromNumber(format, y)));
    case Kind.Div:
      return toNumber(format, exact.divide(format, mode, first, fromNumber(format, y)));
    case Kind.Sqrt:
      return toNumber(format, exact.squareRoot(format, mode, first));
    case Kind.Integral:
      return toNumber(format, exact.roundToIntegral(format, mode, first));
    default:
      return toNumber(format, exact.convert(format, mode, source, first));
  }
}

/** Opposite zeros give +0, as they do in a model that says nothing about them. */
export function extremum(kind: Kind, x: number, y: number): number {
  if (Number.isNaN(y) || Object.is(x, y)) return x;
  if (x === y) return 0;
  return (kind === Kind.Min ? x < y : x > y) ? x : y;
}

export function leastNormal(format: Format): number {
  return powerOfTwo(1 - format.range.max);
}

/** A comparison or a classification. */
export function holds(node: Node, x: number, y: number): boolean {
  switch (node.kind) {
    case Kind.Less:
      return x < y;
    case Kind.AtMost:
      return x <= y;
    case Kind.Equal:
      return x === y;
    case Kind.Identical:
      return Object.is(x, y);
    case Kind.IsNaN:
      return Number.isNaN(x);
    case Kind.IsInfinite:
      return Math.abs(x) === Number.POSITIVE_INFINITY;
    case Kind.IsZero:
      return x === 0;
    case Kind.IsNegative:
      return x < 0 || Object.is(x, -0);
    case Kind.IsNormal:
      return Number.isFinite(x) && Math.abs(x) >= leastNormal(node.args[0].format as Format);
    default:
      return x !== 0 && Math.abs(x) < leastNormal(node.args[0].format as Format);
  }
}
