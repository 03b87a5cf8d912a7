import { type Expr, InputError, literal, type Sort } from '@eos/core';
import { type Context, defineOperator, expectSorts, type Operator, type Term, type Terms } from '@eos/core/theory';
import { signed } from './evaluate';
import { ones, power } from './numbers';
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

/** Ties a conversion's integer to the weighted sum of its word's bits. Other terms are ignored. */
export function defineConversion(context: Context, term: Term): void {
  const { terms } = context;
  const r = new Rewriter(terms);
  const head = r.head(term);
  if (head !== 'ubv_to_int' && head !== 'sbv_to_int' && head !== 'int_to_bv') return;
  const [word, integer] = head === 'int_to_bv' ? [term, r.args(term)[0]] : [r.args(term)[0], term];
  const sort = terms.sort(integer);
  const sample = literal(1n, sort) as IntegerExpr;
  const [add, mul, le] = [sample.add(1n), sample.mul(1n), sample.le(1n)].map(({ operator }) => operator);
  const number = (value: bigint): Term => terms.constant(sort, sort.accept(value) as NonNullable<unknown>);
  const width = r.width(word);
  const summands: Term[] = [];
  for (let i = 0; i < width; i++) {
    const digit = terms.fresh(sort, 'bit');
    const isSet = new Rewriter(terms).bit(word, i);
    const isZero = terms.make(le, [digit, number(0n)]);
    context.axiom([terms.make(le, [number(0n), digit])]);
    context.axiom([terms.make(le, [digit, number(1n)])]);
    context.axiom([isSet, isZero]);
    context.axiom([isSet ^ 1, isZero ^ 1]);
    summands.push(terms.make(mul, [number(head === 'sbv_to_int' && i === width - 1 ? -power(i) : power(i)), digit]));
  }
  if (head === 'int_to_bv') summands.push(terms.make(mul, [number(ones(width) + 1n), terms.fresh(sort, 'wraps')]));
  context.axiom([terms.equal(integer, summands.length === 1 ? summands[0] : terms.make(add, summands))]);
}
