import { BoolSort } from '@eos/core';
import type { Term } from '@eos/core/theory';
import { Candidate } from './candidate';
import type { Rig } from './rig';
import type { Surroundings } from './surroundings';

const MOST_ROUNDS = 40;

/** `unfinished`: the module kept asking for more, as branching on unbounded integers may. */
export type Outcome = 'accepted' | 'conflict' | 'unfinished';

/** Settles the rig. After a conflict it undoes the conflict's highest level, if it may. Returns false if it is stuck. */
export function recover(rig: Rig, mayBacktrack: boolean): boolean {
  while (!rig.settle()) {
    const level = rig.trail.highestLevel(rig.conflict ?? []);
    if (level === 0 || !mayBacktrack) return false;
    rig.backtrack(level - 1);
  }
  return true;
}

/** Assigns all that is open and runs final checks, until the module accepts one or there is no way on. */
export function finish(rig: Rig, surroundings: Surroundings, mayBacktrack: boolean): Outcome {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (!recover(rig, mayBacktrack)) return 'conflict';
    rig.audit.explainDeductions();
    rig.conflict = surroundings.solve();
    if (rig.conflict !== undefined || decideOpenTerms(rig, surroundings)) continue;
    if (new Candidate(rig, surroundings).run()) return 'accepted';
  }
  return 'unfinished';
}

/** Follows the module's requests first, then the surroundings, then its offers. Returns false if nothing was open. */
function decideOpenTerms(rig: Rig, surroundings: Surroundings): boolean {
  const { terms, trail } = rig;
  const isBoolean = (term: Term): boolean => terms.sort(term) === BoolSort;
  const open = [...[...rig.registered].filter(isBoolean), ...rig.owned].filter((term) => trail.truth(term) === 0);
  for (const term of open) {
    const requested = rig.takeRequest();
    if (requested !== undefined) rig.decide(requested);
    else if (trail.truth(term) !== 0) continue;
    else rig.decide(isBoolean(term) && !surroundings.valueOf(term) ? term ^ 1 : term);
    if (!rig.settle()) break;
  }
  if (open.length === 0) rig.requests = [];
  return open.length > 0;
}
