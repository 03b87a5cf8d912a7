import { type Expr, InputError } from '@eos/core';
import { apply, type Call, type FunctionSyntax, type Syntax } from '@eos/core/theory';
import { type CountName, countOperator } from './signature';

const NAMES: readonly CountName[] = ['at-most', 'at-least', 'pble', 'pbge', 'pbeq'];

function read(name: CountName): FunctionSyntax {
  return (args: Expr[], { indices }: Call): Expr => {
    if (name.startsWith('pb') ? indices.length === 0 : indices.length !== 1)
      throw new InputError(`${name} is written (_ ${name} BOUND${name.startsWith('pb') ? ' WEIGHT…' : ''})`);
    const numbers = indices.map((index) => {
      // A negative number is a symbol to SMT-LIB.
      if (typeof index === 'bigint' || /^-\d+$/.test(index)) return BigInt(index);
      throw new InputError(`the indices of ${name} must be integers, not ${index}`);
    });
    return apply(countOperator(name, numbers), args);
  };
}

export function syntax(): Syntax {
  return { functions: Object.fromEntries(NAMES.map((name) => [name, read(name)])) };
}
