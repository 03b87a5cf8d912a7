import { type Term, TRUE, type Value } from '@eos/core/theory';

export interface Entry {
  /** A true literal, or a first-order term. */
  readonly term: Term;
  readonly value: Value | undefined;
  readonly level: number;
  /** `given` is a decision or a late assignment. */
  readonly reason: 'given' | 'clause' | 'evaluation' | 'deduction';
}

/** The harness's trail. As in a search, its levels need not be sorted. */
export class Assignments {
  entries: Entry[] = [];
  level = 0;
  /** The value that each first-order term had last. */
  readonly cache = new Map<Term, Value>();
  private readonly byNode = new Map<number, Entry>();

  constructor() {
    this.assign(TRUE, 0, 'clause');
  }

  entryOf(term: Term): Entry | undefined {
    return this.byNode.get(term >> 1);
  }

  truth(literal: Term): number {
    const entry = this.entryOf(literal);
    if (entry === undefined) return 0;
    return entry.term === literal ? 1 : -1;
  }

  highestLevel(terms: readonly Term[]): number {
    return terms.reduce((level, term) => Math.max(level, this.entryOf(term)?.level ?? 0), 0);
  }

  assign(term: Term, level: number, reason: Entry['reason'], value: Value | undefined = undefined): void {
    const entry = { term, value, level, reason };
    this.entries.push(entry);
    this.byNode.set(term >> 1, entry);
    if (value !== undefined) this.cache.set(term, value);
  }

  backtrack(level: number): void {
    for (const entry of this.entries) if (entry.level > level) this.byNode.delete(entry.term >> 1);
    this.entries = this.entries.filter((entry) => entry.level <= level);
    this.level = level;
  }
}
