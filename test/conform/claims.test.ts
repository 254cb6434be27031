import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { type Claim, readClaims } from "../../src/conform/catalogue.ts";
import { systemNames } from "../../src/conform/claim-modules.ts";
import { type ConformOptions, conform } from "../../src/conform/conform.ts";
import { reasonsOf } from "../../src/conform/report.ts";
import { fullRun, input, lacks } from "../support/inputs.ts";
import { modWith } from "../support/network.ts";
import { gameOf } from "../support/sim.ts";

const BUILD = "714014";
const claims = readClaims();

function failures(some: Claim[], options: ConformOptions = {}) {
  const results = conform(some, options).claims;
  expect(results).toHaveLength(some.length);
  return results.filter(({ ok }) => !ok).map((result) => `${result.id}: ${reasonsOf(result).join("; ")}`);
}

const sample = (step: number) => claims.filter((_, index) => fullRun || index % step === 0);

test("twelve systems have 419 claims, numbered in order, and the game contradicts 93", () => {
  expect(systemNames()).toHaveLength(12);
  expect(claims).toHaveLength(419);
  expect(claims.filter(({ instead }) => instead !== undefined)).toHaveLength(93);
  expect(claims.filter(({ stages }) => stages.length === 0)).toEqual([]);
  for (const system of systemNames()) {
    const ids = claims.filter((claim) => claim.system === system).map(({ id }) => id);
    expect(ids).toEqual(ids.map((_, index) => `${system}-${String(index + 1).padStart(2, "0")}`));
  }
});

test.each(fullRun ? [1, 2, 3, 4, 5] : [1])("every claim is ok on the built-in library with seed %i", (seed) => {
  expect(failures(claims, { seed })).toEqual([]);
});

test("retuning the nightmare cycle changes only the claims that rest on its length", () => {
  const mods = [modWith("retuned", { "modmain.lua": "TUNING.NIGHTMARE_SEGS.CALM = 2" })];
  const { claims: results } = conform(readClaims(["nightmareclock-09", "nightmareclock-13"]), { mods });
  expect(results.map(({ changedByMods }) => changedByMods)).toEqual([true, false]);
});

describe.skipIf(lacks(`game/${BUILD}`))("with the game's scripts", () => {
  test.each(fullRun ? [1, 2, 3] : [1])("the claims are ok on them with seed %i", (seed) => {
    expect(failures(sample(23), { game: gameOf(BUILD), seed })).toEqual([]);
  });

  test("the game's twelve files pass the claims on top of the built-in library", () => {
    const paths = systemNames()
      .flatMap((system) => ["components", "brains", "prefabs"].map((folder) => `${folder}/${system}.lua`))
      .filter((path) => existsSync(input(`game/${BUILD}/${path}`)));
    expect(paths).toHaveLength(12);
    const files = paths.map((path) => [`scripts/${path}`, readFileSync(input(`game/${BUILD}/${path}`), "utf8")]);
    expect(failures(claims, { mods: [modWith("originals", Object.fromEntries(files))] })).toEqual([]);
  });
});
