import { type Expr, InputError, type Sort } from '@eos/core';
import { type Call, constant, type FunctionSyntax, type Syntax } from '@eos/core/theory';
import { UninterpretedSort } from './sorts';

const ELEMENT = /^@(.*)_(0|[1-9]\d{0,14})$/s;

export const syntax: Syntax = {
  declaredSort: (name: string, parameters: readonly Sort[]): Sort => new UninterpretedSort(name, parameters),

  resolve(name: string): FunctionSyntax | undefined {
    const match = ELEMENT.exec(name);
    if (match === null) return undefined;
    return (args: Expr[], { as, indices }: Call): Expr => {
      if (args.length + indices.length === 0 && as instanceof UninterpretedSort && as.symbol === match[1]) {
        return constant(as, Number(match[2]));
      }
      throw new InputError(`${name} is an element of a declared sort, and is written (as ${name} ${match[1]})`);
    };
  },
};
