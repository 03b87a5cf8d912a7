import { grow } from '@eos/core/theory';

/** A set of integer tuples, each with an integer value that starts as -1. A tuple is known by its offset. */
export class Tuples {
  /** Each tuple is its value, its hash, its length and its items. Offset 0 stays free, to mean none. */
  private data = new Int32Array(64);
  private end = 1;
  private count = 0;
  /** Offsets, by open addressing. */
  private table = new Int32Array(16);

  /** The tuple of the first `length` items, which is added if it is new. */
  intern(items: readonly number[], length: number): number {
    let hash = length;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ items[i], 0x9e3779b1);
    hash ^= hash >>> 16;
    const { table } = this;
    let at = hash & (table.length - 1);
    for (; table[at] !== 0; at = (at + 1) & (table.length - 1)) {
      if (this.data[table[at] + 1] === hash && this.equals(table[at], items, length)) return table[at];
    }
    const tuple = this.end;
    this.end += 3 + length;
    this.data = grow(this.data, this.end);
    this.data[tuple] = -1;
    this.data[tuple + 1] = hash;
    this.data[tuple + 2] = length;
    for (let i = 0; i < length; i++) this.data[tuple + 3 + i] = items[i];
    table[at] = tuple;
    if (2 * ++this.count > table.length) this.rehash();
    return tuple;
  }

  item(tuple: number, index: number): number {
    return this.data[tuple + 3 + index];
  }

  value(tuple: number): number {
    return this.data[tuple];
  }

  setValue(tuple: number, value: number): void {
    this.data[tuple] = value;
  }

  private equals(tuple: number, items: readonly number[], length: number): boolean {
    if (this.data[tuple + 2] !== length) return false;
    for (let i = 0; i < length; i++) if (this.item(tuple, i) !== items[i]) return false;
    return true;
  }

  private rehash(): void {
    const table = new Int32Array(4 * this.table.length);
    for (let tuple = 1; tuple < this.end; tuple += 3 + this.data[tuple + 2]) {
      let at = this.data[tuple + 1] & (table.length - 1);
      while (table[at] !== 0) at = (at + 1) & (table.length - 1);
      table[at] = tuple;
    }
    this.table = table;
  }
}
