import { Rational, type RealValue } from '@eos/arith';
import type { Algebraic } from './algebraic';
import { UNMETERED } from './integers';
import { shapeOf } from './point';
import { add, multiply, type Polynomial, subtract, variable } from './polynomial';
import { signTable } from './roots';

// Each result is the one root of an equation in the operands.

export function sumOf(left: Algebraic, right: RealValue): RealValue {
  if (right instanceof Rational && right.sign === 0) return left;
  return solve(subtract(variable(2), add(variable(0), variable(1))), left, right);
}

export function productOf(left: Algebraic, right: RealValue): RealValue {
  return solve(subtract(variable(2), multiply(variable(0), variable(left === right ? 0 : 1), UNMETERED)), left, right);
}

export function inverseOf(value: Algebraic): RealValue {
  return solve(subtract(multiply(variable(2), variable(0), UNMETERED), 1n), value);
}

function solve(equation: Polynomial, ...operands: RealValue[]): RealValue {
  return signTable(shapeOf(equation), 2, (index) => operands[index], UNMETERED).roots[0];
}
