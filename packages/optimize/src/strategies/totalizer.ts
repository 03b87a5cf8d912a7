import { and, type Bool, or } from '@eos/core';

/** Bailleux and Boufkhad's unary counter, as formulas that are built when they are first asked for. */
export class Totalizer {
  readonly size: number;
  private readonly halves: readonly Totalizer[];
  /** Entry `k` says that at most `k` of the inputs are false. */
  private readonly outputs: Bool[];

  constructor(inputs: readonly Bool[]) {
    const half = inputs.length >> 1;
    this.size = inputs.length;
    this.halves = half === 0 ? [] : [new Totalizer(inputs.slice(0, half)), new Totalizer(inputs.slice(half))];
    this.outputs = half === 0 ? [inputs[0]] : [];
  }

  /** At most `count` of the inputs are false. It must be less than `size`. */
  atMostFalse(count: number): Bool {
    this.outputs[count] ??= this.merge(count);
    return this.outputs[count];
  }

  /** However `count + 1` is divided between the halves, one of them has fewer false inputs than its share. */
  private merge(count: number): Bool {
    const [left, right] = this.halves;
    const clauses: Bool[] = [];
    for (let share = Math.max(0, count + 1 - right.size); share <= Math.min(count + 1, left.size); share++) {
      const fewer = [share > 0 && left.atMostFalse(share - 1), share <= count && right.atMostFalse(count - share)];
      clauses.push(or(fewer.filter(Boolean)));
    }
    return and(clauses);
  }
}
