import { CLAUSE_HEADER, type ClauseRef, type Term } from '@eos/core/theory';
import type { Arena } from '../arena';

const MOST_CLAUSES_FOR_ITE = 16;

/**
 * Finds clauses that define `pivot` as a conjunction or an if-then-else. Then only resolvents between a defining clause
 * and another one are needed: the rest are tautologies or follow from those.
 */
export function findGate(
  arena: Arena,
  pivot: Term,
  positive: readonly ClauseRef[],
  negative: readonly ClauseRef[],
): ClauseRef[] | undefined {
  return (
    findConjunction(arena, pivot, positive, negative) ??
    findConjunction(arena, pivot ^ 1, negative, positive) ??
    findIte(arena, pivot, positive, negative)
  );
}

/** `pivot ∨ ¬a ∨ ¬b …` with `¬pivot ∨ a`, `¬pivot ∨ b`, … */
function findConjunction(
  { cells }: Arena,
  pivot: Term,
  positive: readonly ClauseRef[],
  negative: readonly ClauseRef[],
): ClauseRef[] | undefined {
  const binaries = negative.filter((clause) => cells[clause] === 2);
  if (binaries.length === 0) return undefined;
  const implied = binaries.map(
    (clause) => cells[clause + CLAUSE_HEADER] ^ cells[clause + CLAUSE_HEADER + 1] ^ pivot ^ 1,
  );
  for (const clause of positive) {
    if (cells[clause] > binaries.length + 1) continue;
    const gate = [clause];
    for (let i = clause + CLAUSE_HEADER, end = i + cells[clause]; i < end; i++) {
      const index = implied.indexOf(cells[i] ^ 1);
      if (index >= 0) gate.push(binaries[index]);
    }
    if (gate.length === cells[clause]) return gate;
  }
  return undefined;
}

/** `pivot ∨ c ∨ t` and `¬pivot ∨ c ∨ ¬t`, and such a pair for `¬c`. An exclusive or is a special case. */
function findIte(
  { cells }: Arena,
  pivot: Term,
  positive: readonly ClauseRef[],
  negative: readonly ClauseRef[],
): ClauseRef[] | undefined {
  if (positive.length + negative.length > MOST_CLAUSES_FOR_ITE) return undefined;
  const has = (clause: ClauseRef, literal: Term): boolean =>
    cells[clause + CLAUSE_HEADER] === literal ||
    cells[clause + CLAUSE_HEADER + 1] === literal ||
    cells[clause + CLAUSE_HEADER + 2] === literal;
  /** Triples of a condition and its two clauses. */
  const halves: number[] = [];
  for (const clause of positive) {
    if (cells[clause] !== 3) continue;
    const start = clause + CLAUSE_HEADER;
    for (let i = start; i < start + 3; i++) {
      const condition = cells[i];
      if (condition === pivot) continue;
      const branch = cells[start] ^ cells[start + 1] ^ cells[start + 2] ^ pivot ^ condition;
      const mate = negative.find((other) => cells[other] === 3 && has(other, condition) && has(other, branch ^ 1));
      if (mate === undefined) continue;
      for (let h = 0; h < halves.length; h += 3) {
        if (halves[h] === (condition ^ 1)) return [clause, mate, halves[h + 1], halves[h + 2]];
      }
      halves.push(condition, clause, mate);
    }
  }
  return undefined;
}
