import { readable } from "../files/index.ts";
import { DEFAULT_SEED } from "../sim/sim.ts";
import type { Claim } from "./catalogue.ts";
import { type ClaimResult, type ConformReport, judge, reasonsOf } from "./report.ts";
import { type Observation, Stage, type WorldOptions } from "./stage.ts";

export interface ConformOptions extends WorldOptions {
  /** Before each check. */
  onProgress?(text: string): void;
}

/** Judges each claim. It goes stage by stage, so that only one world is in memory at a time. */
export function runClaims(claims: Claim[], { onProgress, ...world }: ConformOptions): ClaimResult[] {
  const seen = new Map<Claim, Observation[]>(claims.map((claim) => [claim, []]));
  const checks = claims.flatMap(({ stages }) => stages);
  let done = 0;
  for (const plan of new Set(checks)) {
    const stage = new Stage(plan, world);
    for (const claim of claims.filter(({ stages }) => stages.includes(plan))) {
      onProgress?.(`Check ${++done} of ${checks.length}: ${claim.id}`);
      seen.get(claim)?.push(stage.observe(claim));
    }
  }
  return [...seen].map(([claim, observations]) => judge(claim, observations));
}

/** A claim that fails with no mod's line to blame runs again without the mods, in case the library is the cause. */
function blameMods(claims: Claim[], results: ClaimResult[], { game, seed, onProgress }: ConformOptions): void {
  const isUnlike = ({ status }: ClaimResult): boolean => status === "unlike-game" || status === "error";
  const doubtful = claims.filter((_, index) => isUnlike(results[index]) && results[index].error?.mod === undefined);
  const reruns = runClaims(doubtful, { game, seed, onProgress });
  const withoutMods = new Map(reruns.map((result) => [result.id, String(reasonsOf(result))]));
  for (const result of results) {
    result.changedByMods = isUnlike(result) && String(reasonsOf(result)) !== withoutMods.get(result.id);
  }
}

/** Runs the checks of these claims, each in a fresh world. */
export function conform(claims: Claim[], options: ConformOptions = {}): ConformReport {
  const { game, mods = [], seed = DEFAULT_SEED } = options;
  const results = runClaims(claims, options);
  if (mods.length > 0) blameMods(claims, results, options);
  return {
    library: game === undefined ? "builtin" : "game",
    build: game?.build,
    mods: mods.map(({ name }) => readable(name)),
    seed,
    claims: results,
  };
}
