/** A stack of changes, each tagged with the decision level it was made at: the usual way to implement `backtrack`. */
export class Journal<Change> {
  private readonly changes: Change[] = [];
  private readonly levels: number[] = [];

  constructor(private readonly undo: (change: Change) => void) {}

  record(level: number, change: Change): void {
    if (level === 0) return;
    this.changes.push(change);
    this.levels.push(level);
  }

  /** Undoes the changes made above `level`, newest first. */
  backtrack(level: number): void {
    const { levels } = this;
    while (levels.length > 0 && levels[levels.length - 1] > level) {
      levels.pop();
      this.undo(this.changes.pop() as Change);
    }
  }
}
