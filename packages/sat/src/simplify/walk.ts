import { CLAUSE_HEADER, type PropositionalHost, type Term } from '@eos/core/theory';
import type { Arena } from '../arena';

/** A flip that falsifies `n` clauses is chosen with a weight of this to the power `-n`. */
const BREAK_BASE = 2.6;
const WEIGHTS = Float64Array.from({ length: 32 }, (_, breaks) => BREAK_BASE ** -breaks);

/** Local search (probSAT) over the permanent clauses, none of which may have an assigned literal. */
export class Walk {
  /** By node: the sign bit of its true literal. */
  readonly signs: Uint8Array;
  /** The clauses of literal `l` are `occurrences[starts[l]]` up to `occurrences[starts[l + 1]]`, as indices. */
  private readonly starts: Int32Array;
  private readonly occurrences: Int32Array;
  private readonly references: number[] = [];
  // By clause index.
  private readonly trueCounts: Int32Array;
  private readonly positions: Int32Array;
  private readonly falsified: number[] = [];
  private readonly weights: number[] = [];

  constructor(
    private readonly host: PropositionalHost,
    private readonly arena: Arena,
  ) {
    const { references } = this;
    this.signs = host.trail.phases.slice();
    const starts = new Int32Array(host.trail.truth.length + 1);
    for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
      if (arena.glue(clause) > 0) continue;
      references.push(clause);
      for (const literal of arena.literals(clause)) starts[literal]++;
    }
    for (let literal = 1; literal < starts.length; literal++) starts[literal] += starts[literal - 1];
    this.starts = starts;
    this.occurrences = new Int32Array(starts[starts.length - 1]);
    this.trueCounts = new Int32Array(references.length);
    this.positions = new Int32Array(references.length);
    for (let index = 0; index < references.length; index++) {
      for (const literal of arena.literals(references[index])) {
        this.occurrences[--starts[literal]] = index;
        if (this.signs[literal >> 1] === (literal & 1)) this.trueCounts[index]++;
      }
      if (this.trueCounts[index] === 0) this.positions[index] = this.falsified.push(index) - 1;
    }
    host.budget.steps += 2 * arena.end;
  }

  /** Returns whether `signs` satisfies every clause. */
  *run(steps: number): Generator<void, boolean> {
    const { budget } = this.host;
    for (let left = steps; left > 0 && this.falsified.length > 0; ) {
      const before = budget.steps;
      for (let flips = 0; flips < 100 && this.falsified.length > 0; flips++) this.flip(this.pick());
      left -= budget.steps - before;
      if (budget.sliceOver) yield;
    }
    return this.falsified.length === 0;
  }

  /** A literal of a random false clause. */
  private pick(): Term {
    const { host, weights, starts, occurrences, trueCounts } = this;
    const { cells } = this.arena;
    const clause = this.references[this.falsified[Math.floor(host.random() * this.falsified.length)]];
    let total = 0;
    let visits = 0;
    for (let i = 0; i < cells[clause]; i++) {
      const opposite = cells[clause + CLAUSE_HEADER + i] ^ 1;
      let breaks = 0;
      for (let at = starts[opposite]; at < starts[opposite + 1]; at++)
        breaks += trueCounts[occurrences[at]] === 1 ? 1 : 0;
      visits += starts[opposite + 1] - starts[opposite];
      total += WEIGHTS[Math.min(breaks, WEIGHTS.length - 1)];
      weights[i] = total;
    }
    host.budget.steps += 3 + (visits >> 3);
    const mark = host.random() * total;
    let chosen = 0;
    while (weights[chosen] < mark) chosen++;
    return cells[clause + CLAUSE_HEADER + chosen];
  }

  private flip(literal: Term): void {
    const { starts, occurrences, trueCounts, falsified, positions } = this;
    this.signs[literal >> 1] = literal & 1;
    for (let at = starts[literal]; at < starts[literal + 1]; at++) {
      const index = occurrences[at];
      if (trueCounts[index]++ > 0) continue;
      const last = falsified.pop() as number;
      if (last === index) continue;
      falsified[positions[index]] = last;
      positions[last] = positions[index];
    }
    for (let at = starts[literal ^ 1]; at < starts[(literal ^ 1) + 1]; at++) {
      const index = occurrences[at];
      if (--trueCounts[index] === 0) positions[index] = falsified.push(index) - 1;
    }
  }
}
