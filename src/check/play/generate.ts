import { modSetups } from "../../sim/mods/options.ts";
import { generateWorld } from "../../sim/worldgen/generate.ts";
import type { Episode, Outcome } from "../episode.ts";
import { observe } from "./blame.ts";
import type { Context } from "./context.ts";
import { describeReach } from "./play.ts";
import { troubleFrom } from "./troubles.ts";

/** Generates a world with the mods, without loading it. */
export function playGeneration(context: Context, episode: Episode): Outcome {
  const { game, brief, coverage, sources } = context;
  const { world, config, preset, overrides, gameMode } = episode.settings;
  if (game === undefined) throw new Error("Generating a world needs the game's scripts.");
  const mods = modSetups({ mods: context.mods, config, modoverrides: brief.modoverrides });
  coverage.take();
  const { faults, gaps, level } = generateWorld({
    game,
    mods,
    world,
    preset,
    overrides,
    gameMode,
    seed: brief.seed,
    coverage,
  });
  const troubles = faults
    .filter(({ kind }) => !brief.ignore?.includes(kind))
    .flatMap((fault) => observe(fault, [], [], { sources, isLibrarys: () => true }) ?? [])
    .map((observation) =>
      troubleFrom(context, episode, observation, { steps: [], during: "generating a world", passed: [] }),
    );
  const omissions = gaps.map(({ message }) => ({ what: message, why: "could not be finished" }));
  const survey = { leads: [], hooks: [], things: [], presets: level?.modPresets ?? [] };
  return {
    ...describeReach(context, [coverage.take()]),
    played: 0,
    troubles,
    gaps: [],
    obstacles: [],
    omissions,
    leads: [],
    survey,
  };
}
