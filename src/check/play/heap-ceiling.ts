import { getHeapSpaceStatistics } from "node:v8";

const MEGABYTE = 2 ** 20;
/** Of the old generation. With the young one and what lies outside the heap, that makes a process of under 500 MB. */
export const CEILING = 310 * MEGABYTE;
/** Less garbage does not repay a collection. */
export const LEAST_GROWTH = 35 * MEGABYTE;

export interface Heap {
  size(): number;
  collect(): void;
}

/** It collects only in a process that was started with `--expose-gc`. */
const oldGeneration: Heap = {
  size: (): number =>
    getHeapSpaceStatistics()
      .filter(({ space_name }) => !space_name.startsWith("new_"))
      .reduce((sum, { space_used_size }) => sum + space_used_size, 0),
  collect: (): void => globalThis.gc?.(),
};

/**
 * Collects garbage between jobs, when no episode holds any. Asked to collect this early by itself, V8 would be marking
 * most of the time. A heap that needs more than the ceiling is left to V8.
 */
export class HeapCeiling {
  /** The least size since the last collection here. V8 collects too. */
  private live = 0;

  constructor(private readonly heap: Heap = oldGeneration) {}

  enforce(): void {
    const { heap } = this;
    const size = heap.size();
    this.live = Math.min(this.live, size);
    if (this.live > CEILING || size <= Math.max(CEILING, this.live + LEAST_GROWTH)) return;
    heap.collect();
    this.live = heap.size();
  }
}
