import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../src/package-root.ts";
import { Sim } from "../../src/sim/sim.ts";
import { fullRun } from "../support/inputs.ts";
import { eachAtHand, LIBRARIES } from "../support/sim.ts";

const path = (name: string) => packagePath("test", "systems", "traces", name);

// The .txt files are what the game does. To record them again: `DSTSIM_FULL=1 npx vitest run traces -t 714014 --update`.
eachAtHand(describe)(LIBRARIES.filter(({ game }) => fullRun || game === undefined))(
  "the documented creatures on $library",
  ({ game }) => {
    it.each(["states", "brains"])("act frame for frame as in the game: %s", async (name) => {
      let trace = "";
      const sim = new Sim({ game, onPrint: (line) => (trace += `${line}\n`) }).boot();
      const [tracing] = sim.run(readFileSync(path("tracing.lua")), "tracing.lua");
      sim.run(readFileSync(path(`${name}.lua`)), `${name}.lua`, tracing);
      await expect(trace).toMatchFileSnapshot(path(`${name}.txt`));
    });
  },
);
