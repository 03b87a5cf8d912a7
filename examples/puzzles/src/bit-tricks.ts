import { type BitVec, bitVec, createSolver } from '@eos/solver';

type Word = BitVec<32>;

/** Counts the set bits by adding neighbouring fields of 1, 2, 4, 8 and 16 bits. */
function countByHalves(word: Word): Word {
  const masks = [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff];
  return masks.reduce((fields, mask, i) => fields.and(mask).add(fields.lshr(2 ** i).and(mask)), word);
}

/** Does the same with fewer masks, and one multiplication to add up the bytes. */
function countByMultiplying(word: Word): Word {
  const pairs = word.sub(word.lshr(1).and(0x55555555));
  const nibbles = pairs.and(0x33333333).add(pairs.lshr(2).and(0x33333333));
  return nibbles.add(nibbles.lshr(4)).and(0x0f0f0f0f).mul(0x01010101).lshr(24);
}

const x = bitVec('x', 32);

/** Two functions are equal if no input makes them differ. */
function compare(left: Word, right: Word): string {
  const solver = createSolver();
  solver.assert(left.neq(right));
  const result = solver.check();
  if (result.status === 'sat') return `differ at 0x${result.model.get(x).toString(16)}`;
  return result.status === 'unsat' ? 'equal' : 'unknown';
}

console.log(`two ways to count bits: ${compare(countByHalves(x), countByMultiplying(x))}`);
console.log(`the count modulo 32: ${compare(countByHalves(x), countByMultiplying(x).and(31))}`);
