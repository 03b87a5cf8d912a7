// Checked by the compiler, and never run.
import { IntSort, int } from '@eos/arith';
import { ite } from '@eos/core';
import { test } from 'vitest';
import { type BitVec, bitVec, intToBitVec } from '../src';

type Same<A, B> = [A, B] extends [B, A] ? true : false;
declare function hasWidth<W extends number>(): <V extends number>(word: BitVec<V>, same: Same<W, V>) => void;

const [byte, half] = [bitVec('a', 8), bitVec('b', 16)];

test('widths are worked out', () => {
  hasWidth<24>()(byte.concat(half), true);
  hasWidth<5>()(half.extract(11, 7), true);
  hasWidth<1>()(half.extract(0, 0), true);
  hasWidth<64>()(byte.signExtend(56), true);
  hasWidth<3999>()(bitVec('c', 3999).zeroExtend(0), true);
  hasWidth<48>()(half.repeat(3), true);
  hasWidth<8>()(ite(byte.ult(3), byte, 0).add(intToBitVec(int('n'), 8)), true);
  hasWidth<number>()(bitVec('d', 1000000).concat(byte), true);
  hasWidth<number>()(byte.zeroExtend(Number('3')), true);
  byte.toInt(IntSort).add(1);
});

test('a mismatch does not compile', () => {
  // @ts-expect-error
  byte.add(half);
  // @ts-expect-error
  byte.eq(half);
  // @ts-expect-error
  byte.concat(byte).ult(byte);
  // @ts-expect-error
  ite(byte.ult(3), byte, half);
});
