/** V8 aborts the process when its heap is full, so a check gives up before that. */
const FULL_HEAP = 0.85;
/** No heap fills sooner, and short runs are spared loading `node:v8`. */
const SAFE_SECONDS = 1;

/** The bytes in use, or infinity when the heap is nearly full. Without a limit of the user's, only the latter counts. */
export function measureMemory(isLimited: boolean): number {
  if (!isLimited && process.uptime() < SAFE_SECONDS) return 0;
  const { getHeapStatistics }: typeof import('node:v8') = require('node:v8');
  const { used_heap_size: used, heap_size_limit: limit, external_memory: external } = getHeapStatistics();
  return used > FULL_HEAP * limit ? Number.POSITIVE_INFINITY : used + external;
}
