import { getHeapSpaceStatistics } from "node:v8";

const MEGABYTE = 2 ** 20;
/** Of the old generation. With the young one and what lies outside the heap, that makes a process of under 500 MB. */
export const CEILING = 315 * MEGABYTE;
/** Less garbage does not repay a collection. */
export const LEAST_GARBAGE = 30 * MEGABYTE;
/** About what a server or a client adds to the heap as it starts. */
export const BOOT = 45 * MEGABYTE;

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
 * Collects garbage after an episode and before a boot. Asked to collect this early by itself, V8 would be marking most
 * of the time. In a heap that needs much more than the ceiling, V8's own collections come first.
 */
export class HeapCeiling {
  /** The least size since the last collection here. V8 collects too. */
  private live = 0;

  constructor(private readonly heap: Heap = oldGeneration) {}

  /** Tells whether a collection has just left too little room below the ceiling. */
  afterEpisode(): boolean {
    return this.collectAbove(CEILING, LEAST_GARBAGE) && this.live > CEILING - LEAST_GARBAGE / 2;
  }

  beforeBoot(): void {
    this.collectAbove(CEILING - BOOT, LEAST_GARBAGE / 2);
  }

  /** For a world or its waypoints, which were counted as live. */
  noteDropped(): void {
    this.live -= BOOT;
  }

  private collectAbove(limit: number, leastGarbage: number): boolean {
    const size = this.heap.size();
    this.live = Math.min(this.live, size);
    // A larger heap is slower to collect.
    const garbageLetBe = leastGarbage + Math.max(0, this.live - CEILING);
    if (size <= limit || size - this.live <= garbageLetBe) return false;
    this.heap.collect();
    this.live = this.heap.size();
    return true;
  }
}

export const heapCeiling: HeapCeiling = new HeapCeiling();
