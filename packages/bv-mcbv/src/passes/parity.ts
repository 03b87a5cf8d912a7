import { type Batch, FALSE, type Pass, type Term } from '@eos/core/theory';
import { Rewriter } from '../rewrite/rewriter';
import { Echelon, equations, pivotTest } from './equations';

/** Gaussian elimination on the equations that are linear in the Boolean ring. */
export const xorElimination: Pass = { name: 'xor elimination', run };

/** The members' xor is `constant`. */
interface Row {
  readonly members: Set<Term>;
  constant: bigint;
}

function toggle(row: Row, term: Term): void {
  if (!row.members.delete(term)) row.members.add(term);
}

function readRow(r: Rewriter, equation: Term): Row | undefined {
  const row: Row = { members: new Set(), constant: 0n };
  let hasXor = false;
  for (const side of r.args(equation)) {
    const negated = r.head(side) === 'bvnot';
    if (negated) row.constant ^= r.sort(side).max;
    const operands = r.operands('bvxor', negated ? r.args(side)[0] : side);
    hasXor ||= operands.length > 1;
    for (const operand of operands) {
      const value = r.value(operand);
      if (value === undefined) toggle(row, operand);
      else row.constant ^= value;
    }
  }
  return hasXor ? row : undefined;
}

function run(batch: Batch): readonly Term[] | undefined {
  const { terms } = batch;
  const rows = new Map<Term, Row>();
  for (const equation of equations(batch)) {
    const row = readRow(new Rewriter(terms), equation);
    if (row !== undefined) rows.set(equation, row);
  }
  if (rows.size === 0) return undefined;
  const canPivot = pivotTest(
    batch,
    [...rows.values()].flatMap((row) => [...row.members]),
  );
  const pivots = new Echelon<Row>();
  const solved = new Set<Term>();
  for (const [equation, row] of rows) {
    const cancel = (_: Term, earlier: Row): void => {
      for (const term of earlier.members) toggle(row, term);
      row.constant ^= earlier.constant;
    };
    if (!pivots.reduce(batch, row.members, cancel)) continue;
    const members = [...row.members];
    if (members.length === 0 && row.constant !== 0n) return [FALSE];
    const pivot = members.findLast(canPivot);
    if (pivot === undefined) continue;
    const r = new Rewriter(terms);
    pivots.add(pivot, row);
    batch.define(pivot, r.xor([r.like(pivot, row.constant), ...members.filter((member) => member !== pivot)]));
    solved.add(equation);
  }
  if (solved.size === 0) return undefined;
  batch.count('solved xor equations', solved.size);
  return batch.formulas.filter((formula) => !solved.has(formula));
}
