// Before the first search on a build. Each worker would otherwise work all this out for itself, and keep the memory.
import { isCacheWritable } from "../../disk-cache.ts";
import type { Game } from "../../files/index.ts";
import { FACTS_TOPIC } from "../../read/facts/build.ts";
import { isCachedFor } from "../../sim/game/game-cache.ts";
import { PREFABS_TOPIC } from "../../sim/game/prefab-index.ts";
import { vmOptions } from "../../vm/index.ts";
import { LEADS_TOPIC } from "../play/library-index.ts";
import { WORDS_TOPIC } from "../play/script-words.ts";
import type { Study } from "../play/study-worker.ts";
import { startProcesses } from "./crew.ts";

export interface Needs {
  plays: boolean;
  reads: boolean;
}

type Topic = Study["topic"];

/** The slowest first. The leads are made of the prefabs and the words. */
function missingTopics(game: Game, { plays, reads }: Needs): Topic[] {
  const forPlay: Topic[] = isCachedFor(game, LEADS_TOPIC) ? [PREFABS_TOPIC] : [PREFABS_TOPIC, WORDS_TOPIC, LEADS_TOPIC];
  const topics: Topic[] = [...(plays ? forPlay : []), ...(reads ? ([FACTS_TOPIC] as const) : [])];
  return topics.filter((topic) => !isCachedFor(game, topic));
}

/**
 * Fills the cache in processes that then end, until that is done or `cutOff` settles.
 * What fails here is left to the workers, who report the cause.
 */
export async function studyBuild(game: Game, needs: Needs, processes: number, cutOff: Promise<unknown>): Promise<void> {
  const topics = missingTopics(game, needs);
  if (topics.length === 0 || !isCacheWritable()) return;
  const independent = topics.filter((topic) => topic !== LEADS_TOPIC);
  const pool = await startProcesses("study-worker.js", Math.max(1, Math.min(processes, independent.length)));
  const study = (topic: Topic): Promise<void> =>
    pool.run({ location: game.location, topic, jit: vmOptions.jit } satisfies Study);
  const studies = new Map<Topic, Promise<void>>(independent.map((topic) => [topic, study(topic)]));
  if (topics.includes(LEADS_TOPIC)) {
    const parts = Promise.all([studies.get(PREFABS_TOPIC), studies.get(WORDS_TOPIC)]);
    studies.set(
      LEADS_TOPIC,
      parts.then(() => study(LEADS_TOPIC)),
    );
  }
  await Promise.race([Promise.allSettled(studies.values()), cutOff]);
  await pool.destroy();
}
