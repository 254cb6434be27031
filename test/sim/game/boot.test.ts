import { describe, expect, it } from "vitest";
import { openGame } from "../../../src/files/index.ts";
import { newNatives } from "../../../src/sim/game/new-natives.ts";
import { Sim } from "../../../src/sim/sim.ts";
import { folderWith } from "../../support/cli.ts";
import { BUILDS, eachAtHand, gameOf, modsWith } from "../../support/sim.ts";

const nativesLackingFor = (game: ReturnType<typeof openGame>) =>
  [...newNatives(new Sim({ game }).engine, game)].flatMap(([name, { kind, methods }]) => [
    ...(kind === undefined ? [] : [`${kind} ${name}`]),
    ...Object.entries(methods).map(([method, signature]) => `${name}:${method}${signature}`),
  ]);

describe("natives that a later build brings", () => {
  it("are found in its scripts, and are gaps where their answer matters", () => {
    const main = `
      inst.entity:AddHologram()
      inst.Hologram:Flicker(1)
      if ready then inst.AnimState:SetShimmer(1) end
      local depth = TheWorld.Map:GetDepth()
      TheOracle:Ask()
      TheWorld = {} TheWorld:Poke()
      function Map:IsMine() end TheWorld.Map:IsMine()
      TheSim:GetTick() -- TheSim:InComment()
      --[[
      TheSim:InLongComment() ]]`;
    const game = openGame(folderWith({ "main.lua": main, "gamelogic.lua": "", "mods.lua": "" }));
    expect(nativesLackingFor(game).sort()).toEqual([
      "AnimState:SetShimmer(...)",
      "Hologram:Flicker(...)",
      "Map:GetDepth(...) -> gap",
      "TheOracle:Ask(...)",
      "component Hologram",
      "singleton TheOracle",
    ]);
  });

  eachAtHand(it)(BUILDS)("leave no gap in build %s", (build) => {
    expect(nativesLackingFor(gameOf(build)).filter((native) => native.endsWith("gap"))).toEqual([]);
  });
});

eachAtHand(describe)(BUILDS.slice(0, 1))("assets on build %s", (build) => {
  it("are missing only if neither the mod nor the game's scripts have them", () => {
    const mods = modsWith({
      pictures: {
        "modmain.lua": `Assets = {
          Asset("ANIM", "anim/spear.zip"),
          Asset("ATLAS", "images/mine.xml"),
          Asset("IMAGE", "images/mine.tex"),
        }
        GLOBAL.assert(not GLOBAL.pcall(GLOBAL.resolvefilepath, "images/probed.tex"))`,
        "images/mine.xml": "<Atlas/>",
      },
    });
    const sim = new Sim({ game: gameOf(build), mods, keepGoing: true }).boot();
    expect(sim.faults).toMatchObject([{ kind: "missing-asset", file: "modmain.lua", line: 4 }]);
  });
});

eachAtHand(describe)(BUILDS.slice(0, 1))("saved options on build %s", (build) => {
  it("are no fault when the game cannot read them back, since it goes on without them", () => {
    const mods = modsWith({ settled: { "modmain.lua": "" } });
    const sim = new Sim({ game: gameOf(build), mods, keepGoing: true }).boot();
    const read = sim.run(`local read
      TheSim:SetPersistentString(KnownModIndex:GetModConfigurationPath("settled"), "return setmetatable({}, {})")
      TheSim:GetPersistentString(KnownModIndex:GetModConfigurationPath("settled"), function(_, text) read = text end)
      KnownModIndex:LoadModConfigurationOptions("settled")
      return read`);
    expect([read, sim.faults]).toEqual([["return setmetatable({}, {})"], []]);
  });
});
