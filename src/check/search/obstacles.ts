import type { Entry } from "./entry.ts";
import type { Lane } from "./lanes.ts";

/** An error that has ended this many episodes is gone past from then on. */
const EPISODES_PER_OBSTACLE = 3;

/** The errors that stand in the way of the rest of the search, each as FILE:LINE. */
export class Obstacles {
  readonly tolerated = new Set<string>();
  private readonly blocked = new Map<string, [Entry, Lane][]>();

  /** Notes an error that ended an episode, and gives the episodes that can now be played to their end. */
  note(obstacle: string, entry: Entry, lane: Lane): [Entry, Lane][] {
    const blocked: [Entry, Lane][] = [...(this.blocked.get(obstacle) ?? []), [entry, lane]];
    this.blocked.set(obstacle, blocked);
    if (blocked.length < EPISODES_PER_OBSTACLE || this.tolerated.has(obstacle)) return [];
    this.tolerated.add(obstacle);
    return blocked;
  }
}
