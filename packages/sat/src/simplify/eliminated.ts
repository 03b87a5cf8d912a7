import { CLAUSE_HEADER, type ClauseRef, DECISION, grow, type PropositionalHost, type Term } from '@eos/core/theory';
import type { Arena } from '../arena';

/** The clauses of the eliminated nodes: enough to give them values, or to bring them back when they are used again. */
export class Eliminated {
  /** For each node its clauses, each a size and then literals. */
  private cells = new Int32Array(0);
  private end = 0;
  /** Triples of a node and where its clauses start and end, in the order of elimination. */
  private readonly records: number[] = [];
  /** By node: the index of its record plus one. It stays set, so that a restored node is not eliminated again. */
  private recordOf = new Int32Array(0);

  constructor(private readonly host: PropositionalHost) {}

  wasEver(node: number): boolean {
    return node < this.recordOf.length && this.recordOf[node] !== 0;
  }

  add(node: number, arena: Arena, clauses: readonly ClauseRef[]): void {
    const start = this.end;
    for (const clause of clauses) {
      const size = arena.cells[clause];
      this.cells = grow(this.cells, this.end + 1 + size);
      this.cells[this.end++] = size;
      for (let i = 0; i < size; i++) this.cells[this.end++] = arena.cells[clause + CLAUSE_HEADER + i];
    }
    this.recordOf = grow(this.recordOf, node + 1);
    this.recordOf[node] = this.records.length + 1;
    this.records.push(node, start, this.end);
    this.host.trail.eliminated[node] = 1;
  }

  restore(node: number): void {
    const { cells, records, host } = this;
    const record = this.recordOf[node] - 1;
    host.trail.eliminated[node] = 0;
    host.trail.order.insert(node);
    host.count('restored variables');
    for (let at = records[record + 1]; at < records[record + 2]; at += 1 + cells[at]) {
      host.addClause([...cells.subarray(at + 1, at + 1 + cells[at])]);
    }
  }

  /** Newest first, each node is false unless one of its clauses needs it true. */
  extendModel(): void {
    const { records } = this;
    const { trail, budget } = this.host;
    for (let record = records.length - 3; record >= 0; record -= 3) {
      const literal = records[record] << 1;
      if (trail.eliminated[literal >> 1] === 0) continue;
      trail.assign(
        this.isNeeded(literal, records[record + 1], records[record + 2]) ? literal : literal ^ 1,
        trail.level,
        DECISION,
      );
    }
    budget.steps += this.end >> 2;
  }

  private isNeeded(literal: Term, start: number, end: number): boolean {
    const { cells } = this;
    const { truth } = this.host.trail;
    for (let at = start; at < end; at += 1 + cells[at]) {
      let needed = true;
      for (let i = at + 1; needed && i <= at + cells[at]; i++)
        needed = truth[cells[i]] <= 0 && cells[i] !== (literal ^ 1);
      if (needed) return true;
    }
    return false;
  }
}
