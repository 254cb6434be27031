import type { Lead, Move } from "../episode.ts";
import type { Lane } from "./lanes.ts";
import type { Mark } from "./reach.ts";

/** A lead, and what has come of it. */
export interface Entry {
  lead: Lead;
  /** Where it was found. */
  home: Lane;
  calls: Mark[];
  hopes: Mark[];
  playedIn: Lane[];
  /** What it cost, or else its parent, as a multiple of what is usual in that lane. */
  dearness: number;
  /** The subject after each of its moves, as far as that is known. */
  subjects: (string | undefined)[];
  /** For one that reached something new: all that it reached, and the functions in which that was. */
  kept?: { lane: Lane; marks: Mark[]; functions: Mark[] };
  /** Once it has been played: the episodes that could follow from it. */
  sequels?: { moves: Move[]; weight: number; calls: Mark[] }[];
  /** The functions that hung on its subject at the end. */
  held?: Mark[];
  /** For one that is meant to get past conditions: the code behind them, and the sort of change that should do it. */
  towards?: { goals: Goal[]; sort: string };
}

/** Lines that a condition has kept from running. */
export interface Goal {
  /** The first of them. */
  mark: Mark;
  lines: number;
  tries: number;
}

/** How much less an episode is worth for what it costs. */
export function thriftOf(dearness: number): number {
  return 1 / Math.sqrt(Math.max(1, dearness));
}

/** Whether the moves start another Lua state. */
export function boots(moves: Move[], { hasScreen }: Lane): boolean {
  return moves.some(([name]) => name === "reload" || (hasScreen && name === "rejoin"));
}

export function belongsIn({ isForeign }: Lane, { stage = "world" }: Lead): boolean {
  return !isForeign || !/^(prefabs|recipes|reload|rpc)$/.test(stage);
}
