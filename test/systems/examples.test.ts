import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { systemNames } from "../../src/conform/claim-modules.ts";
import { packagePath } from "../../src/package-root.ts";
import { fullRun } from "../support/inputs.ts";
import { eachAtHand, LIBRARIES, printsOf } from "../support/sim.ts";

/** What each scenario of `examples/scenarios` prints. */
const PRINTS: Record<string, RegExp> = {
  bigshadowtentacle: /^damage\t60\ngone$/,
  hallucinations: /^at half sanity:.* 1 shadowskittish/,
  nightmareclock: /phase\twild\nphase\tdawn\nphase\tcalm$/,
  nightmarecreaturebrain: /only taunted\nany other is attacked$/,
  shadow_bishopbrain: /^the bishop left after 30 s$/,
  shadowchesspieces: /^rook\t2\t4000\nknight\t2\t2700$/,
  shadowhandspawner: /^(1 shadowhand|2 shadowhands)$/,
  shadowthrall_horns: /^swallowed\nspat out\t760$/,
  shadowthrall_horns_brain: /^waiting 6 units from the player$/,
  tentacle: /^damage\t34\nmonster meat\t2$/,
  tentacle_pillar_hole: /^arrived\twilson\npillars\t2$/,
  transparentonsanity: /alpha 0.00\n.*alpha 0.20\n.*alpha 0.30$/,
  night_in_the_caves: /sanity falls.*eyes open.*shadow hand comes.*knight levels up.*turns: (\w+, \w+, \w+), \1$/s,
};
const SAMPLE_ON_GAME = ["nightmareclock", "shadowthrall_horns", "tentacle"];

it("has an example for each system, and runs every example", () => {
  const files = readdirSync(packagePath("examples", "scenarios"));
  expect(files.sort()).toEqual(
    Object.keys(PRINTS)
      .map((name) => `${name}.lua`)
      .sort(),
  );
  expect(Object.keys(PRINTS)).toEqual(expect.arrayContaining(systemNames()));
});

eachAtHand(describe)(LIBRARIES)("the example scenarios on $library", ({ game }) => {
  for (const [name, prints] of Object.entries(PRINTS)) {
    it.runIf(fullRun || game === undefined || SAMPLE_ON_GAME.includes(name))(name, () => {
      const scenario = readFileSync(packagePath("examples", "scenarios", `${name}.lua`), "utf8");
      const world = scenario.includes("--world cave") ? "cave" : "forest";
      expect(printsOf(scenario, { game, world }).join("\n")).toMatch(prints);
    });
  }
});
