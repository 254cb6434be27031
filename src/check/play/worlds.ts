import { getHeapStatistics } from "node:v8";
import type { Mod } from "../../files/index.ts";
import type { Settings } from "../report.ts";
import type { Context } from "./context.ts";
import { heapCeiling } from "./heap-ceiling.ts";
import { World } from "./world.ts";

export const WORLDS_KEPT = 3;
/** Beyond this share of the heap's limit, only the world in use is kept. */
const CROWDED_HEAP = 0.4;

/** The worlds that a worker has booted, of which it keeps the latest. */
export class Worlds {
  private readonly kept = new Map<string, World>();

  constructor(readonly context: Context) {}

  get(settings: Settings, mods: readonly Mod[] = this.context.mods): World {
    const key = JSON.stringify([settings, mods.map(({ name }) => name)]);
    const known = this.kept.get(key);
    this.kept.delete(key);
    if (known === undefined) this.makeRoom();
    const world = known ?? new World(this.context, settings, mods);
    this.kept.set(key, world);
    return world;
  }

  rest(): void {
    const worlds = [...this.kept.values()];
    for (const world of worlds) world.rest();
    if (!heapCeiling.afterEpisode()) return;
    for (const world of worlds) if (world.dropWaypoints(world === worlds.at(-1) ? 1 : 0)) heapCeiling.noteDropped();
  }

  private makeRoom(): void {
    const { used_heap_size, heap_size_limit } = getHeapStatistics();
    const most = used_heap_size > heap_size_limit * CROWDED_HEAP ? 1 : WORLDS_KEPT;
    for (const key of [...this.kept.keys()].slice(0, Math.max(0, this.kept.size + 1 - most))) {
      this.kept.delete(key);
      heapCeiling.noteDropped();
    }
  }
}
