import { BoolSort, type Expr, InputError, type Sort } from '@eos/core';
import {
  AND,
  apply,
  type Call,
  constant,
  DISTINCT,
  EQUAL,
  type FunctionSyntax,
  IMPLIES,
  type Index,
  ITE,
  NOT,
  OR,
  type Syntax,
  XOR,
} from '@eos/core/theory';

/** Converts the arguments from `first` on to one sort where they differ, as when Int and Real are mixed. */
function unify(args: Expr[], first: number, call: Call): Expr[] {
  let sort = args[first]?.sort;
  let mixed = false;
  for (let i = first + 1; i < args.length; i++) {
    if (args[i].sort.equals(sort)) continue;
    mixed = true;
    if (call.coerce(args[i], sort) === args[i] && call.coerce(args[first], args[i].sort) !== args[first])
      sort = args[i].sort;
  }
  return mixed ? args.map((arg, i) => (i < first ? arg : call.coerce(arg, sort))) : args;
}

function equal(given: Expr[], call: Call): Expr {
  if (given.length < 2) throw new InputError(`= takes at least 2 arguments, not ${given.length}`);
  const args = unify(given, 0, call);
  if (args.length === 2) return apply(EQUAL, args);
  const links = args.slice(1).map((arg, i) => apply(EQUAL, [args[i], arg]));
  return apply(AND, links);
}

function implies(args: Expr[]): Expr {
  return args.length <= 2 ? apply(IMPLIES, args) : args.reduceRight((right, left) => apply(IMPLIES, [left, right]));
}

function xor(args: Expr[]): Expr {
  if (args.length === 1 && args[0].sort === BoolSort) return args[0];
  return args.length <= 2 ? apply(XOR, args) : args.reduce((left, right) => apply(XOR, [left, right]));
}

function distinct(args: Expr[], call: Call): Expr {
  return args.length === 1 ? constant(BoolSort, true) : apply(DISTINCT, unify(args, 0, call));
}

function truthValue(value: boolean): FunctionSyntax {
  return (args: Expr[]): Expr => {
    if (args.length > 0) throw new InputError(`${value} is a constant, and takes no arguments`);
    return constant(BoolSort, value);
  };
}

/** The functions of SMT-LIB's Core theory, which no script may declare again. */
export const CORE_FUNCTIONS: Readonly<Record<string, FunctionSyntax>> = {
  true: truthValue(true),
  false: truthValue(false),
  not: (args: Expr[]): Expr => apply(NOT, args),
  and: (args: Expr[]): Expr => (args.length === 0 ? constant(BoolSort, true) : apply(AND, args)),
  or: (args: Expr[]): Expr => (args.length === 0 ? constant(BoolSort, false) : apply(OR, args)),
  '=>': implies,
  xor,
  '=': equal,
  distinct,
  ite: (args: Expr[], call: Call): Expr => apply(ITE, unify(args, 1, call)),
};

/** Spellings from before SMT-LIB 2 that people still type. */
const OLD_SPELLINGS = new Map(Object.entries({ implies, iff: equal, if: CORE_FUNCTIONS.ite }));

export const CORE_SYNTAX: Syntax = {
  sorts: {
    Bool(indices: readonly Index[], parameters: readonly Sort[]): Sort {
      if (indices.length + parameters.length > 0) throw new InputError('Bool takes no indices or parameters');
      return BoolSort;
    },
  },
  functions: CORE_FUNCTIONS,
  resolve: (name: string): FunctionSyntax | undefined => OLD_SPELLINGS.get(name),
};
