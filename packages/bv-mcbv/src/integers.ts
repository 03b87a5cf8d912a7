import { type Expr, InputError, type Sort } from '@eos/core';
import { defineOperator, expectSorts, type Operator, type Term, type Terms } from '@eos/core/theory';
import { signed } from './evaluate';

import { Rewriter } from './rewrite/rewriter';
import { commonSort } from './signature';
import { bitVecSort, widthOf } from './sorts';

/** What the conversions use of an arithmetic package's integers, which this package does not import. */
export interface IntegerExpr extends Expr {
  add(other: bigint): Expr;
  mul(other: bigint): Expr;
  le(other: bigint): Expr;
}

function expectIntegers(name: string, sort: Sort): void {
  if (sort?.name !== 'Int') throw new InputError(`${name} needs the sort Int, not ${sort}`);
}

export function toIntegerOperator(name: 'ubv_to_int' | 'sbv_to_int', integers: Sort): Operator {
  expectIntegers(name, integers);
  return defineOperator({
    name,
    theory: 'bv',
    sort: (args: readonly Sort[]): Sort => commonSort(name, args, 1) && integers,
    evaluate: ([value]: readonly bigint[], [sort]: readonly Sort[]) =>
      integers.accept(name === 'ubv_to_int' ? value : signed(value, widthOf(sort))),
  });
}

export function fromIntegerOperator(width: number, integers: Sort): Operator {
  expectIntegers('int_to_bv', integers);
  const result = bitVecSort(width);
  return defineOperator({
    name: 'int_to_bv',
    theory: 'bv',
    indices: [width],
    sort(args: readonly Sort[]): Sort {
      expectSorts('int_to_bv', args, [integers]);
      return result;
    },
    evaluate: ([value]: readonly NonNullable<unknown>[]) => BigInt.asUintN(width, integers.reveal(value) as bigint),
    rewrite: (terms: Terms, [integer]: readonly Term[]) => roundTrip(new Rewriter(terms), integer, width),
  });
}

/** int_to_bv(ubv_to_int(x)) → x, cut or extended */
function roundTrip(r: Rewriter, integer: Term, width: number): Term | undefined {
  const head = r.head(integer);
  if (head !== 'ubv_to_int' && head !== 'sbv_to_int') return undefined;
  const [word] = r.args(integer);
  const missing = width - r.width(word);
  if (missing <= 0) return r.slice(word, 0, width);
  return head === 'ubv_to_int' ? r.zeroExtend(word, missing) : r.signExtend(word, missing);
}
