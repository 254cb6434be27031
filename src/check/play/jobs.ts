import { vmOptions } from "../../vm/index.ts";
import type { Answers, Job } from "../episode.ts";
import { readFiles } from "../source/reading.ts";
import { confirm } from "./confirm.ts";
import { playGeneration } from "./generate.ts";
import { playEpisode } from "./play.ts";
import type { Worlds } from "./worlds.ts";

function answer(worlds: Worlds, job: Job): Answers[Job["kind"]] {
  const { context } = worlds;
  if (job.kind === "read") return readFiles(context, context.given, job.knowledge, new Map(job.linesRun));
  const { episode } = job;
  if (job.kind === "confirm") return confirm(worlds, episode, job.trouble, job.isHurried);
  if (episode.opening[0] === "generate") return playGeneration(context, episode);
  return playEpisode(worlds.get(episode.settings), episode, job.learns === true);
}

/** Does one job of a search. Its answer depends on the job alone, and not on those that came before. */
export function doJob(worlds: Worlds, job: Job): Answers[Job["kind"]] {
  const { keepLocals } = vmOptions;
  // A fault in a boot then has the locals of its interpreted frames.
  vmOptions.keepLocals = job.kind !== "read" && job.episode.moves.length === 0;
  try {
    const given = answer(worlds, job);
    worlds.rest();
    return given;
  } finally {
    vmOptions.keepLocals = keepLocals;
  }
}
