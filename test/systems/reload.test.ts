import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { systemNames } from "../../src/conform/claim-modules.ts";
import { packagePath } from "../../src/package-root.ts";
import { eachAtHand, LIBRARIES, printsOf } from "../support/sim.ts";

eachAtHand(describe)(LIBRARIES)("a reload on $library", ({ game }) => {
  it("leaves each of the twelve systems as it was saved", () => {
    const scenario = readFileSync(packagePath("test", "systems", "reload.lua"));
    expect(printsOf(scenario, { game, world: "cave", role: "host" }).sort()).toEqual(systemNames());
  });
});
