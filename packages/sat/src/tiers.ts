import { CLAUSE_HEADER, type ClauseRef, grow } from '@eos/core/theory';
import { GLUE_SHIFT, GRACE, GRACE_UNIT, INFO, MIDDLE_GLUE } from './arena';
import type { Clauses } from './clauses';

/** Clauses up to this glue are kept for good. */
const CORE_GLUE = 2;
const REDUCED_SHARE = 0.75;

/** Decides which learned clauses to keep, in tiers by glue: the number of levels among their literals (LBD). */
export class Tiers {
  /** How many clauses the last reduction found to be kept for good. */
  permanent = 0;
  private levelStamps = new Int32Array(8);
  private stamp = 0;

  constructor(private readonly clauses: Clauses) {}

  /** A clause in use gets a new lease, and moves up if its literals now span fewer levels. */
  used(clause: ClauseRef): void {
    const { cells } = this.clauses.arena;
    const info = cells[clause + INFO];
    const old = info >> GLUE_SHIFT;
    if (old <= CORE_GLUE) return;
    const glue = this.glueBelow(clause, old);
    const flags = info & ((1 << GLUE_SHIFT) - 1) & ~GRACE;
    cells[clause + INFO] = (glue << GLUE_SHIFT) | flags | (glue <= MIDDLE_GLUE ? 2 * GRACE_UNIT : GRACE_UNIT);
  }

  /** Discards the worse of the clauses whose lease has run out, and returns how many. */
  reduce(): number {
    const { arena } = this.clauses;
    const { cells } = arena;
    const candidates: ClauseRef[] = [];
    this.permanent = 0;
    for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isGarbage(clause)) continue;
      if (arena.glue(clause) <= CORE_GLUE) this.permanent++;
      else if (cells[clause + INFO] & GRACE) cells[clause + INFO] -= GRACE_UNIT;
      else if (!this.clauses.isReason(clause)) candidates.push(clause);
    }
    candidates.sort((left, right) => arena.glue(right) - arena.glue(left) || cells[right] - cells[left]);
    const count = Math.floor(candidates.length * REDUCED_SHARE);
    for (let i = 0; i < count; i++) arena.discard(candidates[i]);
    this.clauses.compact();
    return count;
  }

  /** The clause's glue if it is below `limit`, and otherwise `limit`. */
  private glueBelow(clause: ClauseRef, limit: number): number {
    const { trail } = this.clauses;
    const { cells } = this.clauses.arena;
    if (trail.level >= this.levelStamps.length) this.levelStamps = grow(this.levelStamps, trail.level + 1);
    const { levelStamps } = this;
    const stamp = ++this.stamp;
    let glue = 0;
    for (let i = clause + CLAUSE_HEADER, end = i + cells[clause]; i < end && glue < limit; i++) {
      const level = trail.levels[cells[i] >> 1];
      if (levelStamps[level] !== stamp) glue++;
      levelStamps[level] = stamp;
    }
    return glue;
  }
}
