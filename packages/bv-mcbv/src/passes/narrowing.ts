import { type Batch, type Pass, type Term, withArgs } from '@eos/core/theory';
import { Rewriter } from '../rewrite/rewriter';
import { isBitVecSort, widthOf } from '../sorts';

/** The operators whose low bits depend only on the low bits of their arguments. */
const LOW_FIRST = ['bvadd', 'bvmul', 'bvand', 'bvxor', 'bvnot', 'ite'];

/** The paper's ExtractArith, for terms whose high bits nothing reads: they are computed at a smaller width. */
export const narrowing: Pass = { name: 'narrowing', run };

function run(batch: Batch): readonly Term[] | undefined {
  const { terms } = batch;
  const all = batch.subterms();
  const reader = new Rewriter(terms);
  const needed = new Map<Term, number>();
  const need = (term: Term, bits: number): void => {
    const sort = terms.sort(term);
    if (isBitVecSort(sort)) needed.set(term, Math.max(needed.get(term) ?? 1, Math.min(bits, widthOf(sort))));
  };
  let pays = false;
  for (const term of all.toReversed()) {
    const head = reader.head(term);
    const bits = needed.get(term) ?? Number.POSITIVE_INFINITY;
    const argBits =
      head === 'extract' ? reader.offset(term) + bits : LOW_FIRST.includes(head) ? bits : Number.POSITIVE_INFINITY;
    for (const arg of terms.args(term)) need(arg, argBits);
    pays ||= (head === 'bvadd' || head === 'bvmul') && bits < reader.width(term);
  }
  if (!pays) return undefined;

  // The image of a word has at least the bits that are needed of it.
  const images = new Map<Term, Term>();
  const imageOf = (term: Term): Term => (images.get(term & ~1) as Term) ^ (term & 1);
  for (const term of all) {
    const r = new Rewriter(terms);
    const head = r.head(term);
    const bits = needed.get(term);
    let args = terms.args(term).map(imageOf);
    if (bits !== undefined && LOW_FIRST.includes(head))
      args = args.map((arg) => (isBitVecSort(terms.sort(arg)) ? r.slice(arg, 0, bits) : arg));
    images.set(
      term,
      head === 'extract' ? r.slice(args[0], r.offset(term), bits as number) : withArgs(terms, term, args),
    );
  }
  return batch.formulas.map(imageOf);
}
