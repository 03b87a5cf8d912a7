/** What a solver has done so far. The search's own counters are fields, because they change too often for a map. */
export class Statistics {
  readonly counters = { decisions: 0, conflicts: 0, restarts: 0 };
  private readonly named = new Map<string, number>();

  add(name: string, amount: number): void {
    this.named.set(name, (this.named.get(name) ?? 0) + amount);
  }

  snapshot(): Record<string, number> {
    return { ...this.counters, ...Object.fromEntries(this.named) };
  }
}
