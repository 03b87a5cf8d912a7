interface Entry<T> {
  readonly name: string;
  readonly value: T;
  readonly depth: number;
}

/** Names that are added once and dropped in reverse order. */
export class ScopedMap<T> {
  /** Oldest first. */
  readonly entries: Entry<T>[] = [];
  /** Dropped names stay as undefined for a while: a large `Map` slows down when one key is deleted again and again. */
  private values = new Map<string, T | undefined>();

  get(name: string): T | undefined {
    return this.values.get(name);
  }

  add(name: string, value: T, depth: number): void {
    this.entries.push({ name, value, depth });
    this.values.set(name, value);
  }

  names(): string[] {
    return this.entries.map(({ name }) => name);
  }

  /** Drops what was added in scopes deeper than `depth`. */
  popTo(depth: number): void {
    let size = this.entries.length;
    while (size > 0 && this.entries[size - 1].depth > depth) size--;
    this.truncate(size);
  }

  truncate(size: number): void {
    while (this.entries.length > size) this.values.set((this.entries.pop() as Entry<T>).name, undefined);
    if (this.values.size > 2 * size + 1024) this.values = new Map(this.entries.map(({ name, value }) => [name, value]));
  }
}
