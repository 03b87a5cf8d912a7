import type { Context, Term } from '@eos/core/theory';
import { udiv, urem } from '../evaluate';
import type { Circuit } from './circuit';
import type { Encoder } from './encoder';
import { type Hard, LEMMAS } from './lemmas';
import { constantWord, divide, equal, multiply, unknownBits, type Word, wordOf } from './words';

/** An operation with at least this many pairs of unknown bits is abstracted. */
const LEAST_AREA = 1024;

interface Abstraction {
  readonly operation: Hard;
  readonly x: Word;
  readonly y: Word;
  readonly result: Word;
  /** How many more single values may be corrected before the whole circuit is built. */
  patience: number;
}

/** Wide products and divisions start as free words, and get lemmas, values and at last their circuits as needed. */
export class Abstractions {
  /** By term: its operations that have no circuit yet. */
  readonly open = new Map<Term, Set<Abstraction>>();

  constructor(
    private readonly context: Context,
    private readonly circuit: Circuit,
    private readonly encoder: Encoder,
  ) {}

  apply(term: Term, operation: Hard, x: Word, y: Word): Word {
    const area = unknownBits(x) * unknownBits(y);
    if (area < LEAST_AREA) return this.exact(operation, x, y);
    const result = wordOf(x.length, () => this.circuit.input());
    const abstraction = { operation, x, y, result, patience: Math.sqrt(area) >> 4 };
    this.open.set(term, (this.open.get(term) ?? new Set()).add(abstraction));
    this.context.count('abstracted operations');
    return result;
  }

  /** Rules out the current values of the term's abstractions, if they are wrong. */
  refine(term: Term): void {
    const { circuit, encoder, context } = this;
    const group = this.open.get(term);
    if (group === undefined) return;
    for (const abstraction of group) {
      const { operation, x, y, result } = abstraction;
      const width = x.length;
      const [left, right] = [encoder.valueOf(x), encoder.valueOf(y)];
      const value =
        operation === 'bvmul'
          ? BigInt.asUintN(width, left * right)
          : (operation === 'bvudiv' ? udiv : urem)(left, right, width);
      if (encoder.valueOf(result) === value) continue;
      context.count('refinements');
      const violated = LEMMAS[operation].find((lemma) => !encoder.holds(lemma(circuit, x, y, result)));
      if (violated !== undefined) encoder.require(violated(circuit, x, y, result));
      else if (abstraction.patience-- > 0) {
        const is = (word: Word, constant: bigint): number => equal(circuit, word, constantWord(constant, width));
        encoder.require(circuit.or(circuit.and(is(x, left), is(y, right)) ^ 1, is(result, value)));
      } else {
        context.count('exact operations');
        encoder.require(equal(circuit, result, this.exact(operation, x, y)));
        group.delete(abstraction);
      }
    }
    if (group.size === 0) this.open.delete(term);
  }

  private exact(operation: Hard, x: Word, y: Word): Word {
    if (operation === 'bvmul') return multiply(this.circuit, x, y);
    return divide(this.circuit, x, y)[operation === 'bvudiv' ? 'quotient' : 'remainder'];
  }
}
