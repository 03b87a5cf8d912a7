import { grow, type Term, type Trail } from '@eos/core/theory';

const REPHASE_CONFLICTS = 1000;
const UNSET = 0;

/**
 * Which truth value to try. The trail saves each node's last one. In stable mode the target phases take precedence:
 * those of the longest trail without a conflict, which steers the search back to its best partial model.
 */
export class Phases {
  /** By node: `UNSET`, or the sign bit plus one. */
  private target = new Uint8Array(0);
  private best = new Uint8Array(0);
  private targetSize = 0;
  private bestSize = 0;
  private rephases = 0;
  private untilRephase = REPHASE_CONFLICTS;

  constructor(private readonly trail: Trail) {}

  reserve(nodes: number): void {
    this.target = grow(this.target, nodes);
    this.best = grow(this.best, nodes);
  }

  literal(node: number, stable: boolean): Term {
    const target = stable ? this.target[node] : UNSET;
    return (node << 1) | (target === UNSET ? this.trail.phases[node] : target - 1);
  }

  conflictFound(stable: boolean): void {
    if (!stable) return;
    const size = this.trail.starts[this.trail.level - 1];
    if (size > this.targetSize) this.targetSize = this.copyTrail(this.target, size);
    if (size > this.bestSize) this.bestSize = this.copyTrail(this.best, size);
    if (--this.untilRephase === 0) this.rephase();
  }

  /** Aims at an assignment that satisfies the clauses, given as sign bits by node. */
  adopt(signs: Uint8Array): void {
    this.trail.phases.set(signs);
    this.target.fill(UNSET);
  }

  private copyTrail(phases: Uint8Array, size: number): number {
    const { entries } = this.trail;
    for (let i = 0; i < size; i++) phases[entries[i] >> 1] = (entries[i] & 1) + 1;
    return size;
  }

  /** Moves the target, in turn to the best trail and to all false or all true, so that it cannot trap the search. */
  private rephase(): void {
    this.untilRephase = REPHASE_CONFLICTS * (++this.rephases + 1);
    this.targetSize = 0;
    if (this.rephases % 2 === 0) this.target.fill(this.rephases % 4 === 0 ? 1 : 2);
    else {
      this.target.set(this.best);
      this.bestSize = 0;
    }
  }
}
