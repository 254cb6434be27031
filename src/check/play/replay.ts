import type { Mod } from "../../files/index.ts";
import { withLocals } from "../../vm/index.ts";
import type { Episode, Step, Trouble } from "../episode.ts";
import { SCENARIO_FILE, sourceOf } from "./script.ts";
import { judgeFaults } from "./troubles.ts";
import { World } from "./world.ts";
import type { Worlds } from "./worlds.ts";

export interface Replay {
  /** Whether the world started. */
  started: boolean;
  /** Whether every step was taken. */
  finished: boolean;
  troubles: Trouble[];
}

export interface ReplayOptions {
  mods?: readonly Mod[];
  /** Takes the last step on the interpreter, where every frame has its locals. */
  showsLocals?: boolean;
}

/**
 * Takes recorded steps again, with no move played.
 * @param steps all of them; those of the episode's opening come from its checkpoint
 */
export function replay(worlds: Worlds, episode: Episode, steps: Step[], options: ReplayOptions = {}): Replay {
  const { mods = worlds.context.mods, showsLocals } = options;
  const isAtBoot = steps.length === 0;
  const world = isAtBoot ? new World(worlds.context, episode.settings, mods) : worlds.get(episode.settings, mods);
  const watched = <T>(body: () => T): T => (showsLocals ? withLocals(body) : body());
  const started = isAtBoot
    ? world.start(episode.tolerated, false)
    : episode.moves.length > 0
      ? world.open(episode)
      : world.start(episode.tolerated);
  const own = steps.slice(world.script.steps.length);
  const take = (step: Step): unknown => world.attempt(() => world.script.take(world.sim, step));
  const finished =
    started && world.guarded(() => own.map((step) => (step === own.at(-1) ? watched(() => take(step)) : take(step))));
  return { started, finished, troubles: judgeFaults(world, episode, 0).troubles };
}

/** Runs the steps as one scenario in a world that has only been booted, as `dstsim run` does. */
export function runAsScenario(worlds: Worlds, episode: Episode, steps: Step[]): Trouble[] {
  const world = worlds.get(episode.settings);
  if (world.start(episode.tolerated)) {
    world.script.steps = steps;
    world.guarded(() => world.sim.run(sourceOf(steps), SCENARIO_FILE));
  }
  return judgeFaults(world, episode, 0).troubles;
}
