import type { Place } from "./mod-source.ts";
import type { Stage } from "./report.ts";
import type { Exercise } from "./session.ts";

/** One thing to try in a fresh world. */
export interface Task {
  stage: Stage;
  /** What it is about, as `--only STAGE:NAME` names it. */
  names?: string[];
  /** None for what opening the world does by itself. */
  exercise?: Exercise;
  during: string;
  /** Where to place a fault that has no line of a mod on its stack. */
  subject?: Place;
  /** It uses something that a mod adds, so it cannot be tried without the mods. */
  needsMods?: boolean;
  /** The game would first set up what the exercise starts cold, such as the owner of an effect. */
  outOfContext?: boolean;
}

export function selectorsOf({ stage, names = [] }: Task): string[] {
  return names.length === 0 ? [stage] : names.map((name) => `${stage}:${name}`);
}
