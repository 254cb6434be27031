import { expect, it } from "vitest";
import { CEILING, HeapCeiling, LEAST_GROWTH } from "../../src/check/play/heap-ceiling.ts";

/** After each job the heap has a size, of which a part is live. Gives the jobs that a collection followed. */
function collectedAfter(jobs: [size: number, live: number][]): number[] {
  const collected: number[] = [];
  let at = 0;
  const ceiling = new HeapCeiling({
    size: () => jobs[at][collected.includes(at) ? 1 : 0],
    collect: () => collected.push(at),
  });
  for (; at < jobs.length; at++) ceiling.enforce();
  return collected;
}

it("collects once the heap is above the ceiling, and has grown enough since the last time", () => {
  const live = CEILING - 10;
  const sizes = [CEILING, CEILING + 1, live + LEAST_GROWTH, live + LEAST_GROWTH + 1];
  expect(collectedAfter(sizes.map((size) => [size, live]))).toEqual([1, 3]);
});

it("leaves a heap that needs more than the ceiling to V8, until it has shrunk", () => {
  const jobs: [number, number][] = [
    [2 * CEILING, CEILING + 1],
    [3 * CEILING, CEILING + 1],
    [CEILING / 2, CEILING / 2],
    [CEILING + 1, CEILING / 2],
  ];
  expect(collectedAfter(jobs)).toEqual([0, 3]);
});
