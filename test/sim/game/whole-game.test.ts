import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { openMods } from "../../../src/files/index.ts";
import { fullRun, input, lacks } from "../../support/inputs.ts";
import { BUILDS, eachAtHand, gameOf, printsOf } from "../../support/sim.ts";
import { failingPrefabs, spawnablePrefabs } from "./prefab-sweep.ts";

const DAY = 480;
const HOUR_MS = 3_600_000;
const SPLITTER = "mods/penguin0616+shadow_sanity_splitter";

const scenario = (name: string) => readFileSync(new URL(name, import.meta.url));

eachAtHand(describe)(BUILDS)("build %s", (build) => {
  const game = gameOf(build);
  const sampled = build === BUILDS.at(-1);

  it.runIf(fullRun || sampled)("lets every playable character join", () => {
    const lines = printsOf(
      `for _, name in ipairs(DST_CHARACTERLIST) do
        local player = sim.join(name)
        sim.tick(3)
        print(player.prefab == name and player.components.health.currenthealth > 0)
      end
      sim.advance(2)`,
      { game },
    );
    expect(lines.length).toBeGreaterThanOrEqual(18);
    expect(new Set(lines)).toEqual(new Set(["true"]));
  });

  it.runIf(fullRun || sampled)("plays a first day through the game's own actions", () => {
    const lines = printsOf(scenario("play-through.lua"), { game });
    expect(lines).toEqual(["chopped", "picked up", "lit a fire", "cooked", "ate", "fought", "died", "revived"]);
  });

  it.runIf(fullRun).each(["forest", "cave"] as const)("runs three days in a %s", { timeout: HOUR_MS }, (world) => {
    const days = `sim.join("wilson").components.health:SetMinHealth(1) sim.advance(${3 * DAY + 1}) print(TheWorld.state.cycles)`;
    expect(printsOf(days, { game, world })).toEqual(["3"]);
  });

  it.runIf(fullRun || sampled)("spawns, runs and removes at least 99% of the prefabs", { timeout: HOUR_MS }, () => {
    const { names } = spawnablePrefabs(game);
    const tried = names.filter((_, i) => fullRun || i % 100 === 0);
    const failures = [...failingPrefabs(game, tried)];
    expect(names.length).toBeGreaterThan(3000);
    expect(failures.length, failures.join("\n")).toBeLessThanOrEqual(Math.round(tried.length / 100));
  });
});

describe.skipIf(lacks("game/714014", SPLITTER))("a mod that splits the sanity reward", () => {
  const rewards = (mods: string[]) =>
    printsOf(scenario("shared-kill.lua"), { game: gameOf("714014"), mods: openMods(mods) }).map(Number);

  it("shares it between two players, who do not share it without the mod", () => {
    expect(rewards([]).sort()).toEqual([0, 15]);
    const [first, second] = rewards([input(SPLITTER)]);
    expect(first + second).toBeCloseTo(15);
    expect(Math.min(first, second)).toBeGreaterThan(5);
  });
});
