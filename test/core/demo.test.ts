import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openMods } from "../../src/files/index.ts";
import { packagePath } from "../../src/package-root.ts";
import { eachAtHand, LIBRARIES, printsOf } from "../support/sim.ts";

test("the demo's mod changes the nightmare cycle", () => {
  const mods = openMods([packagePath("examples", "mods", "restless-ruins")]);
  const lines = printsOf(readFileSync(packagePath("examples", "demo.lua")), { mods, world: "cave" });
  expect(lines.map((line) => line.trim())).toEqual([
    "0 s  calm",
    "120 s  warn",
    "120 s  Wilson speaks up",
    "210 s  wild",
    "510 s  dawn",
    "570 s  calm",
  ]);
});

eachAtHand(test)(LIBRARIES)("a clock locked to wild reads wild on $library", ({ game }) => {
  const scenario = `TheWorld:PushEvent("ms_locknightmarephase", "wild") sim.advance(2) print(TheWorld.state.nightmarephase)`;
  expect(printsOf(scenario, { game, world: "cave" })).toEqual(["wild"]);
});
