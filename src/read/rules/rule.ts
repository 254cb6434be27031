import type { Place } from "../code/terms.ts";
import type { Location } from "../facts/signatures.ts";
import type { Reading } from "../program/reading.ts";

/** What a rule has seen. Its texts are Lua strings. */
export interface Lead<Kind extends string> {
  kind: Kind;
  at: Place;
  /** Leads of one kind with the same message are reported once for each file. */
  message: string;
  hint?: string;
  side?: "server" | "client";
  /** A line of the game's scripts. */
  evidence?: Location;
  /** What is missing, where that tells whether another mod may bring it. None brings a mod's "own" name. */
  absent?: "own" | "component" | "component-field";
}

export type Rule<Kind extends string> = (reading: Reading) => Iterable<Lead<Kind>>;
