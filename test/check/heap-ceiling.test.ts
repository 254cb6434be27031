import { expect, it } from "vitest";
import { BOOT, CEILING, HeapCeiling, LEAST_GARBAGE } from "../../src/check/play/heap-ceiling.ts";

type Moment = [size: number, live: number, ...events: (keyof HeapCeiling)[]];

/** At each moment the heap has a size, of which a part is live. Gives the moments at which it was collected. */
function collectedAt(moments: Moment[]): number[] {
  const collected: number[] = [];
  let at = 0;
  const ceiling = new HeapCeiling({
    size: () => moments[at][collected.includes(at) ? 1 : 0],
    collect: () => collected.push(at),
  });
  for (; at < moments.length; at++) {
    const [, , ...events] = moments[at];
    for (const event of events) ceiling[event]();
  }
  return collected;
}

const episodes = (live: number, ...sizes: number[]) => sizes.map((size): Moment => [size, live, "afterEpisode"]);

it("collects once the heap is above the ceiling, and has grown enough since the last time", () => {
  const live = CEILING - 10;
  const moments = episodes(live, CEILING, CEILING + 1, live + LEAST_GARBAGE, live + LEAST_GARBAGE + 1);
  expect(collectedAt(moments)).toEqual([1, 3]);
});

it("still collects a heap that needs a little more than the ceiling", () => {
  const live = CEILING + 1;
  expect(collectedAt(episodes(live, 2 * CEILING, live + LEAST_GARBAGE, live + LEAST_GARBAGE + 2))).toEqual([0, 2]);
});

it("lets a much larger heap grow further, until it has shrunk", () => {
  const moments = [
    ...episodes(2 * CEILING, 3 * CEILING, 3 * CEILING),
    ...episodes(CEILING / 2, CEILING / 2, CEILING + 1),
  ];
  expect(collectedAt(moments)).toEqual([0, 3]);
});

it("makes room for a boot, if there is garbage or a world has been dropped", () => {
  const live = CEILING - 10;
  const moments: Moment[] = [
    [CEILING - BOOT, 0, "beforeBoot"],
    [live, live, "beforeBoot"],
    [live + LEAST_GARBAGE / 2, live, "beforeBoot"],
    [live + LEAST_GARBAGE, live, "beforeBoot"],
    [live, live - BOOT, "noteDropped", "beforeBoot"],
  ];
  expect(collectedAt(moments)).toEqual([1, 3, 4]);
});

it("tells of a collection that leaves little room, and of nothing else", () => {
  const isCrowded = (before: number, live: number) => {
    let size = before;
    const collect = () => {
      size = live;
    };
    return new HeapCeiling({ size: () => size, collect }).afterEpisode();
  };
  expect(isCrowded(2 * CEILING, CEILING - 1)).toBe(true);
  expect(isCrowded(2 * CEILING, CEILING - LEAST_GARBAGE)).toBe(false);
  expect(isCrowded(CEILING, CEILING)).toBe(false);
});
