import { readable } from "../files/index.ts";
import { DEFAULT_SEED } from "../sim/sim.ts";
import type { Claim } from "./catalogue.ts";
import { type ClaimResult, type ConformReport, judge, reasonsOf } from "./report.ts";
import { type Observation, Stage, type WorldOptions } from "./stage.ts";

export interface ConformOptions extends WorldOptions {
  /** Before each check. */
  onProgress?(text: string): void;
}

/** Goes stage by stage, so that only one world is in memory at a time. */
function runClaims(claims: Claim[], { onProgress, ...world }: ConformOptions): ClaimResult[] {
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

/** A claim that is not `ok` runs again without the mods, so that they are not blamed for the library. */
function blameMods(claims: Claim[], results: ClaimResult[], options: ConformOptions): void {
  const { game, seed, onProgress } = options;
  const suspects = claims.filter((_, index) => !results[index].ok);
  const plain = new Map(runClaims(suspects, { game, seed, onProgress }).map((result) => [result.id, result]));
  for (const result of results) {
    const without = plain.get(result.id) ?? result;
    result.changedByMods = result.status !== "inconclusive" && String(reasonsOf(result)) !== String(reasonsOf(without));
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
