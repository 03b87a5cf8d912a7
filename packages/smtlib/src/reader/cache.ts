const MOST_KEPT = 50_000;

/** A map that starts afresh when it is full, so that a long dialogue does not grow it without bound. */
export class Cache<T> extends Map<string, T> {
  keep(key: string, value: T): T {
    if (this.size === MOST_KEPT) this.clear();
    this.set(key, value);
    return value;
  }
}
