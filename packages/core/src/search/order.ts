import { grow } from '../support/grow';

const RESCALE_ABOVE = 1e150;

/** The nodes that await a decision, Boolean and first-order alike, in a binary heap by activity (VSIDS). */
export class Order {
  activity = new Float64Array(0);
  private heap = new Int32Array(0);
  /** A node's index in the heap plus one; 0 if it is outside. */
  private slots = new Int32Array(0);
  private decidable = new Uint8Array(0);
  private size = 0;
  increment = 1;

  reserve(nodes: number): void {
    this.activity = grow(this.activity, nodes);
    this.heap = grow(this.heap, nodes);
    this.slots = grow(this.slots, nodes);
    this.decidable = grow(this.decidable, nodes);
  }

  /** The most active node, or -1. */
  get top(): number {
    return this.size === 0 ? -1 : this.heap[0];
  }

  enable(node: number): void {
    this.decidable[node] = 1;
    this.insert(node);
  }

  insert(node: number): void {
    if (this.slots[node] === 0 && this.decidable[node] === 1) this.siftUp(node, this.size++);
  }

  pop(): void {
    const { heap, slots, activity } = this;
    slots[heap[0]] = 0;
    const size = --this.size;
    if (size === 0) return;
    const node = heap[size];
    const score = activity[node];
    let index = 0;
    for (let child = 1; child < size; child = 2 * index + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= score) break;
      heap[index] = heap[child];
      slots[heap[index]] = index + 1;
      index = child;
    }
    heap[index] = node;
    slots[node] = index + 1;
  }

  bump(node: number, weight: number): void {
    this.activity[node] += this.increment * weight;
    if (this.slots[node] !== 0) this.siftUp(node, this.slots[node] - 1);
  }

  decay(factor: number): void {
    this.increment /= factor;
    if (this.increment < RESCALE_ABOVE) return;
    for (let node = 0; node < this.activity.length; node++) this.activity[node] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  private siftUp(node: number, from: number): void {
    const { heap, slots, activity } = this;
    const score = activity[node];
    let index = from;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (activity[heap[parent]] >= score) break;
      heap[index] = heap[parent];
      slots[heap[index]] = index + 1;
      index = parent;
    }
    heap[index] = node;
    slots[node] = index + 1;
  }
}
