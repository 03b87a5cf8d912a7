import { BoolSort } from './expr';
import { defineOperator, expectAll, expectSorts, type Operator } from './operator';
import type { Sort, Value } from './sort';

function connective(name: string, arity: number | 'any', evaluate: (args: readonly boolean[]) => boolean): Operator {
  return defineOperator({
    name,
    theory: 'core',
    associative: arity === 'any',
    sort(args: readonly Sort[]): Sort {
      if (arity === 'any') expectAll(name, args, BoolSort, 1);
      else expectSorts(name, args, arity === 1 ? [BoolSort] : [BoolSort, BoolSort]);
      return BoolSort;
    },
    evaluate,
  });
}

export const NOT: Operator = connective('not', 1, (args) => !args[0]);
export const OR: Operator = connective('or', 'any', (args) => args.includes(true));
export const AND: Operator = connective('and', 'any', (args) => !args.includes(false));
export const XOR: Operator = connective('xor', 2, (args) => args[0] !== args[1]);
export const IMPLIES: Operator = connective('=>', 2, (args) => !args[0] || args[1]);

export const EQUAL: Operator = defineOperator({
  name: '=',
  theory: 'core',
  sort(args: readonly Sort[]): Sort {
    expectSorts('=', args, [args[0], args[0]]);
    return BoolSort;
  },
  evaluate: (args: readonly Value[], [sort]: readonly Sort[]): boolean => sort.same(args[0], args[1]),
});

export const DISTINCT: Operator = defineOperator({
  name: 'distinct',
  theory: 'core',
  sort(args: readonly Sort[]): Sort {
    expectAll('distinct', args, args[0], 2);
    return BoolSort;
  },
  evaluate: (args: readonly Value[], [sort]: readonly Sort[]): boolean =>
    args.length === 2
      ? !sort.same(args[0], args[1])
      : new Set(args.map((value) => sort.keyOf(value))).size === args.length,
});

export const ITE: Operator = defineOperator({
  name: 'ite',
  theory: 'core',
  sort(args: readonly Sort[]): Sort {
    expectSorts('ite', args, [BoolSort, args[1], args[1]]);
    return args[1];
  },
  evaluate: (args: readonly Value[]): Value => (args[0] ? args[1] : args[2]),
});
