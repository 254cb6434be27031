import { expect, test } from "vitest";
import { eachAtHand, LIBRARIES, modinfo, modsWith, printsOf } from "../support/sim.ts";

const files = {
  "modinfo.lua": modinfo(`configuration_options = {
    { name = "size", options = { { description = "", data = 1 }, { description = "", data = 2 } }, default = 1 },
    { name = "loud", options = { { description = "", data = false } }, default = false },
  }`),
  "modmain.lua": `
    local seen = {}
    GLOBAL.SEEN = seen
    function note(...) table.insert(seen, table.concat({ ... }, " ")) end
    note("options", GetModConfigData("size"), tostring(GetModConfigData("loud")), tostring(GetModConfigData("none")))
    note("environment", modname, MODROOT, tostring(pcall), tostring(tonumber), tostring(env.GLOBAL == GLOBAL))
    modimport("extra")
    PrefabFiles = { "widget" }
    AddPrefabPostInit("widget", function(inst) note("prefab", inst.prefab) end)
    AddPrefabPostInitAny(function(inst) if inst.prefab == "widget" then note("any prefab") end end)
    AddComponentPostInit("tally", function(tally, inst) note("component", tally.kind, tostring(inst.is_widget)) end)
    AddPlayerPostInit(function(player) note("player", player.prefab) end)
    AddStategraphState("wilson", GLOBAL.State({ name = "wave", onenter = function() note("waving") end }))
    AddPrefabPostInit("world", function() note("world") end)
    AddSimPostInit(function() note("sim") end)`,
  "extra.lua": 'note("imported", require("helper"))',
  "scripts/helper.lua": 'return "helper"',
  "scripts/components/tally.lua": 'return Class(function(self) self.kind = "own" end)',
  "scripts/prefabs/widget.lua": `return Prefab("widget", function()
    local inst = CreateEntity()
    inst.is_widget = true
    inst:AddComponent("tally")
    return inst
  end)`,
};

eachAtHand(test)(LIBRARIES)("a mod's environment and hooks on $library", ({ game }) => {
  const scenario = 'sim.spawn("widget") sim.join().sg:GoToState("wave") for _, line in ipairs(SEEN) do print(line) end';
  expect(printsOf(scenario, { game, mods: modsWith({ probe: files }), config: { size: 2 } })).toEqual([
    "options 2 false nil",
    "environment probe ../mods/probe/ nil nil true",
    "imported helper",
    "world",
    "sim",
    "component own true",
    "prefab widget",
    "any prefab",
    "player wilson",
    "waving",
  ]);
});
