import { describe, expect, it } from "vitest";
import { Sim } from "../../../src/sim/sim.ts";
import { BUILDS, eachAtHand, gameOf, modsWith } from "../../support/sim.ts";

/** Each of these would show a difference if prefab files simply ran late. */
const NOSY_MOD = {
  "modmain.lua": `
    local _G = GLOBAL
    _G.seen = {}
    PrefabFiles = { "mine" }
    TUNING.SPEAR_DAMAGE = 7
    AddPrefabPostInit("spider", function(inst) table.insert(_G.seen, "hook " .. inst.GUID) end)
    AddStategraphPostInit("pig", function() table.insert(_G.seen, "stategraph") end)
    require("preparedfoods").gruel = {
      name = "gruel", test = function() end, priority = 1, weight = 1, foodtype = "VEGGIE",
      health = 1, hunger = 2, sanity = 3, cooktime = 1, cookbook_category = "cookpot", overridebuild = "cook_pot_food",
    }
    AddSimPostInit(function()
      TUNING.DEERCLOPS_HEALTH, TUNING.TENTACLE_ATTACK_DIST, TUNING.TINY_FUEL = 1, 2, 3
      table.insert(_G.ALL_HAT_PREFAB_NAMES, "myhat")
      table.insert(_G.LootTables.hound, { "goldnugget", 1 })
      _G.Prefabs.flint.fn = _G.Prefabs.rocks.fn
      table.insert(_G.seen, (_G.debug.getupvalue(_G.Prefabs.beefalo.fn, 1)))
    end)`,
  "scripts/prefabs/mine.lua": `return Prefab("twigs", function() return SpawnPrefab("cutgrass") end)`,
  "scripts/prefabs/log.lua": `return Prefab("log", function() return CreateEntity() end), Prefab("extra", CreateEntity)`,
};

const SCENARIO = `
  local function sorted_keys(t)
    local keys = {}
    for key in pairs(t) do keys[#keys + 1] = tostring(key) end
    table.sort(keys)
    return table.concat(keys, " ")
  end
  print(sorted_keys(Prefabs))
  print(sorted_keys(_G))
  local player = sim.join("wilson")
  player.components.health:SetMinHealth(1)
  local names = "spider pigman hound beefalo tentacle deerclops frog rabbit evergreen flint twigs log extra gruel spear "
    .. "campfire leif merm bee krampus chester bunnyman knight tallbird strawhat"
  for name in names:gmatch("%S+") do sim.spawn(name, math.random(-12, 12), math.random(-12, 12)) end
  sim.advance(8)
  for _, event in ipairs(sim.events()) do print(event.time, event.inst, event.name) end
  for _, inst in ipairs(TheSim:FindEntities(0, 0, 0, 100)) do
    local health, weapon = inst.components.health, inst.components.weapon
    print(inst, inst:GetPosition(), sorted_keys(inst.components), health and health.currenthealth, weapon and tonumber(weapon.damage))
  end
  print(table.concat(ALL_HAT_PREFAB_NAMES, ","))
  print(table.concat(seen, ","), #LootTables.hound, #LootTables.krampus, math.random())`;

eachAtHand(describe)(BUILDS.slice(0, 1))("prefab files on build %s", (build) => {
  it("give the same world on first need as when all load at the start", () => {
    const mods = modsWith({ nosy: NOSY_MOD });
    const [lazy, eager] = [false, true].map((allPrefabs) => {
      const lines: string[] = [];
      const sim = new Sim({ game: gameOf(build), mods, allPrefabs, onPrint: (line) => lines.push(line) }).boot();
      sim.run(SCENARIO);
      const [files] = sim.run(`
        local count = 0
        for path in pairs(RequiredFilesForReload) do count = count + (path:find("^scripts/prefabs/") and 1 or 0) end
        return count`);
      return { lines, files: Number(files) };
    });
    expect(lazy.lines.length).toBeGreaterThan(1000);
    expect(lazy.lines).toEqual(eager.lines);
    expect(lazy.files).toBeLessThan(eager.files / 4);
  });

  it("still have a game's asset looked up where a mod ships it or watches the search", () => {
    const shipping = { "modmain.lua": "", "anim/dragonfly_build.zip": "" };
    const watching = {
      "modmain.lua": `
        local resolve = GLOBAL.resolvefilepath
        function GLOBAL.resolvefilepath(path, ...) return path == "anim/dragonfly_build.zip" and "seen" or resolve(path, ...) end`,
    };
    const paths = [modsWith({ shipping }), modsWith({ watching })].flatMap((mods) =>
      new Sim({ game: gameOf(build), mods }).boot().run("return Prefabs.dragonfly.assets[1].file"),
    );
    expect(paths).toEqual(["../mods/shipping/anim/dragonfly_build.zip", "seen"]);
  });
});
