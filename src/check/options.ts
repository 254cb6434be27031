import type { Game, Mod } from "../files/index.ts";
import type { WorldOrigin } from "../sim/context.ts";
import type { Answers, Job } from "./episode.ts";
import type { CheckReport, Finding, OptionValue, Settings } from "./report.ts";

export type Depth = "quick" | "normal" | "thorough";

export const SECONDS: Record<Depth, number> = { quick: 15, normal: 60, thorough: 900 };

/** An entity is known by its prefab, and null is nil. */
export type LoggedValue = string | number | boolean | null | { prefab: string };

/** A crash to meet again. The search starts near it, and ends when it has met it. */
export interface Aim {
  /** Innermost first, as in the game's traceback: "../mods/NAME/modmain.lua", "scripts/components/combat.lua". */
  places: { path: string; line: number }[];
  /** Prefabs, functions and values that the crash names. */
  words: string[];
  /** Empty if it is not known. */
  message: string;
  /** The locals of the mods' functions, by name. */
  values?: Record<string, LoggedValue>;
  /** "lobby" is a client that seems to have had no player, which may also be at the main menu. */
  side?: "server" | "client" | "lobby";
}

/** How far a search has got. */
export interface Progress {
  seconds: number;
  episodes: number;
  linesRun: number;
  errors: number;
  warnings: number;
}

export interface JobDone {
  worker: number;
  job: Job;
  /** In the unit of the budget. */
  cost: number;
  newLines: number;
  /** How the search came to an episode. */
  reason?: string;
  answer?: Answers[Job["kind"]];
}

/** What a worker needs to know of a check. It is plain data, so that it can be sent to one. */
export interface Brief {
  /** What the user typed for each mod. Without it, the search stays in this process. */
  paths?: readonly string[];
  depth?: Depth;
  /** Keeps to one kind of world. */
  world?: Settings["world"];
  /** Keeps to one role. */
  role?: Settings["role"];
  /** Options that keep this value in every world. */
  config?: Record<string, OptionValue>;
  modoverrides?: string;
  /** The origin and the rules that every world has. */
  rules?: WorldOrigin;
  seed?: number;
  ignore?: readonly string[];
  /** Stages, or `stage:name`, to the exclusion of all others. */
  only?: readonly string[];
  /** The words that start a command for the same mods on the same library. */
  command?: readonly string[];
  aim?: Aim;
}

export interface CheckOptions extends Brief {
  mods: readonly Mod[];
  /** Without one, the built-in library. */
  game?: Game;
  /** The budget in wall time. By default the depth decides. */
  seconds?: number;
  /** When the budget began, on the clock of `performance.now()`. By default now. */
  startedAt?: number;
  /** A budget in episodes instead, with which the report depends on nothing but the inputs and the seed. */
  runs?: number;
  /** Leaves alone what earlier searches of these mods found useful. */
  fresh?: boolean;
  workers?: number;
  /** Takes the Kth of N parts of the search, counted from 1. */
  shard?: [part: number, parts: number];
  /** An earlier report, whose findings do not count towards the verdict. */
  baseline?: CheckReport;
  /** Lines to try first, as "../mods/NAME/FILE" and numbers. */
  changed?: Record<string, number[]>;
  /** Ends the search early, with the report so far. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  onJob?(done: JobDone): void;
  /** Hears each finding as it is confirmed. */
  onFinding?(finding: Finding): void;
}

export function briefOf(options: CheckOptions): Brief {
  const { paths, depth, world, role, config, modoverrides, rules, seed, ignore, only, command, aim } = options;
  return { paths, depth, world, role, config, modoverrides, rules, seed, ignore, only, command, aim };
}

/** Whether `--only` lets in a stage, or one thing in it. */
export function isWanted({ only }: Brief, stage: string, name?: string): boolean {
  return (
    only?.some((part) => part === stage || (name ? part === `${stage}:${name}` : part.startsWith(`${stage}:`))) ?? true
  );
}
