import type { Term } from '@eos/core/theory';
import { BVASHR, BVLSHR, BVSHL } from '../signature';
import { leadingZeros } from './arithmetic';
import type { Rewriter } from './rewriter';

/** `name` is that of one of the three shifts. */
export function shift(r: Rewriter, name: string, term: Term, amount: Term): Term {
  const distance = r.value(amount);
  if (distance !== undefined) return shiftByConstant(r, name, term, distance);
  if (r.value(term) === 0n) return term;
  if (name === 'bvashr' && (r.width(term) === 1 || r.value(term) === r.sort(term).max)) return term;
  if (name === 'bvashr' && leadingZeros(r, term) > 0) return shift(r, 'bvlshr', term, amount);
  if (name === 'bvlshr' && term === amount) return r.like(term, 0n);
  if (r.width(term) === 1) return r.and([term, r.not(amount)]);
  if (r.isChoice(amount)) return r.inBranches(amount, (branch) => shift(r, name, term, branch));
  return r.terms.node(name === 'bvshl' ? BVSHL : name === 'bvlshr' ? BVLSHR : BVASHR, [term, amount]);
}

function shiftByConstant(r: Rewriter, name: string, term: Term, distance: bigint): Term {
  const width = r.width(term);
  if (distance === 0n) return term;
  if (distance >= width) return name === 'bvashr' ? r.spread(r.isNegative(term), width) : r.like(term, 0n);
  const bits = Number(distance);
  if (name === 'bvshl') return r.concat([r.slice(term, 0, width - bits), r.constant(bits, 0n)]);
  return name === 'bvlshr' ? r.zeroExtend(r.above(term, bits), bits) : r.signExtend(r.above(term, bits), bits);
}

export function rotateLeft(r: Rewriter, term: Term, amount: number): Term {
  const kept = r.width(term) - (amount % r.width(term));
  return kept === r.width(term) ? term : r.concat([r.slice(term, 0, kept), r.above(term, kept)]);
}

export function repeat(r: Rewriter, term: Term, count: number): Term {
  if (r.width(term) === 1 && count > 1) return r.spread(r.bit(term, 0), count);
  if (count === 1) return term;
  const half = repeat(r, term, count >> 1);
  return r.concat(count & 1 ? [half, half, term] : [half, half]);
}
