// A process that does the jobs of one search after another.
import { openGame, openMods } from "../../files/index.ts";
import { tuneV8 } from "../../v8-tuning.ts";
import { vmOptions } from "../../vm/index.ts";
import type { Answers, Job } from "../episode.ts";
import type { Brief } from "../options.ts";
import { Context } from "./context.ts";
import { doJob } from "./jobs.ts";
import { Worlds } from "./worlds.ts";

export interface Order {
  /** With a new number, the mods are read again. */
  search: number;
  brief: Brief;
  game: string | undefined;
  jit: boolean;
  job: Job;
}

const games = new Map<string, ReturnType<typeof openGame>>();
let current: { search: number; worlds: Worlds } | undefined;

tuneV8("search");

export default function work({ search, brief, game, jit, job }: Order): Answers[Job["kind"]] {
  vmOptions.jit = jit;
  if (game !== undefined && !games.has(game)) games.set(game, openGame(game));
  if (current?.search !== search) {
    current = undefined;
    const context = new Context(brief, openMods(brief.paths ?? []), games.get(game ?? ""));
    current = { search, worlds: new Worlds(context) };
  }
  return doJob(current.worlds, job);
}
