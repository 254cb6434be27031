import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { openMods } from "../../src/files/index.ts";
import { type Knowledge, learnFrom, READ_KINDS, type ReadKind, readMods } from "../../src/read/index.ts";
import { Sim } from "../../src/sim/sim.ts";
import { check, gadget, info, main } from "../check/twins.ts";
import { writeFiles } from "../support/cli.ts";
import { lacks } from "../support/inputs.ts";
import { gameOf, modinfo, modsWith } from "../support/sim.ts";
import { type Files, markedPlace, versionsOf } from "../support/twins.ts";

const BUILD = "714014";
const later = (code: string) =>
  main(`AddPlayerPostInit(function(inst)\ninst:ListenForEvent("rare", function()\n${code}\nend) end)`);
const hook = (component: string, code: string) =>
  main(`AddComponentPostInit("${component}", function(self)\n${code}\nend)`);

/** The first mark is on the faulty line. */
const TWINS: [ReadKind, string, Files][] = [
  ["unknown-field", "a text taken for a list", later("inst[STRINGS.NAMES.LOG«[1]¦»] = true")],
  [
    "unknown-field",
    "of the mod's own class, in a helper",
    main(`local function show(pot) print(pot.«world¦owner».name) end
    local Pot = Class(function(self, owner) self.owner = owner show(self) end) AddPrefabPostInit("world", function(inst) Pot(inst) end)`),
  ],
  [
    "nil-parameter",
    "of the mod's own function",
    later("local function each(visit) visit(inst) end\neach(function(«_, ¦»thing) thing:Remove() end)"),
  ],
  [
    "absent-component",
    "of whatever is held",
    later(
      'local item = inst.components.inventory:GetEquippedItem(EQUIPSLOTS.HANDS)\nif item «¦and item:HasTag("tool")» then item.components.finiteuses:Use(1) end',
    ),
  ],
  [
    "absent-component",
    "that the game's method needs",
    later(
      "local item = inst.components.inventory:GetEquippedItem(EQUIPSLOTS.HANDS)\nif item «¦and item.components.weapon» then inst.components.combat:DoAttack(inst, item) end",
    ),
  ],
  [
    "unchecked-result",
    "each player's entry",
    later("for _, player in ipairs(AllPlayers) do local tasks = inst.tasks[player]\nprint(«¦tasks and »#tasks) end"),
  ],
  [
    "unchecked-result",
    "an entry that a removal clears",
    main(`local owners = {} local function forget(inst) owners[inst.AnimState] = nil end
    AddPlayerPostInit(function(inst) owners[inst.AnimState] = inst inst:ListenForEvent("onremove", forget) end)
    function AnimState:GetBuild() local inst = owners[self] return «¦inst and »inst.prefab end`),
  ],
  [
    "absent-component",
    "of whoever eats",
    gadget(
      'inst:AddComponent("edible") inst.components.edible:SetOnEatenFn(function(_, eater)\nif «eater:IsValid()¦eater:HasTag("player")» then eater.components.sanity:DoDelta(1) end end)',
    ),
  ],
  [
    "absent-component",
    "of whatever is hit",
    main(`AddPlayerPostInit(function(inst) inst:ListenForEvent("onhitother", function(_, data) local hit = data.target
    if hit «¦and hit.components.sleeper» then hit.components.sleeper:AddSleepiness(1, 1) end end) end)`),
  ],
  [
    "unknown-method",
    "of the mod's table, asked of a native class",
    main(`local Proxy = {} Proxy._Hide = AnimState.Hide
    function Proxy:Hide(layer) «AnimState¦Proxy»._Hide(self.real, layer) end`),
  ],
  [
    "unknown-method",
    "that a wrapper saves",
    hook("health", "local old = self.«Slay¦Kill» function self:«Slay¦Kill»(...) return old(self, ...) end"),
  ],
  [
    "unchecked-result",
    "a missing return",
    later("local function spot() local at = inst:GetPosition() «¦return at» end print(spot().x)"),
  ],
  [
    "absent-component",
    "of a cave, in an item",
    gadget(
      'inst:AddComponent("inventoryitem") inst.OnSave = function()\n«¦if TheWorld.components.birdspawner then» TheWorld.components.birdspawner:SetMaxBirds(1) «¦end» end',
    ),
  ],
  [
    "client-only",
    "ThePlayer in a state",
    main(
      'AddStategraphState("wilson", State({ name = "wave", onenter = function(inst)\n«ThePlayer¦inst»:AddTag("a") end }))',
    ),
  ],
  ["unknown-global", "a misspelt global", later('«SpawnPrefeb¦SpawnPrefab»("log")')],
  [
    "unknown-global",
    "the game's global without GLOBAL",
    { "modmain.lua": 'AddSimPostInit(function()\n«¦GLOBAL.»SpawnPrefab("log") end)' },
  ],
  ["unknown-global", "a read under strict", gadget("inst.OnSave = function() print(«amount¦inst.amount») end")],
  ["unknown-global", "a write under strict", gadget("inst.OnSave = function() «¦local »amount = 1 end")],
  [
    "unknown-global",
    "the mod's environment in a prefab",
    gadget('inst.OnSave = function() «modimport¦print»("a") end'),
  ],
  ["unknown-field", "a tuning value", later("print(TUNING.«WILSON_HELTH¦WILSON_HEALTH»)")],
  ["unknown-field", "an action", later("print(ACTIONS.«CHOPP¦CHOP».id)")],
  ["unknown-field", "an option", later('print(«GetModConfigData("size")¦(GetModConfigData("size") or 1)» * 2)')],
  ["unknown-method", "of a component", later("inst.components.health:«SetHealthPercent¦SetPercent»(1)")],
  ["unknown-method", "of a replica", later("print(inst.replica.health:«GetMaxHealthy¦Max»())")],
  [
    "unknown-method",
    "of a widget",
    later('local text = require("widgets/text")(UIFONT, 9)\ntext:«SetStrings¦SetString»("a")'),
  ],
  ["unknown-method", "of a native class", later('inst.AnimState:«PlayAnimaton¦PlayAnimation»("idle")')],
  ["unknown-module", "a module", later('require("widgets/«txet¦text»")')],
  ["unknown-module", "a component", later('inst:AddComponent("«helth¦health»")')],
  ["unknown-prefab", "a spawn", later('SpawnPrefab("«gold_nugget¦goldnugget»")')],
  ["dot-for-colon", "a component's method", later("inst.components.health«.¦:»SetPercent(1)")],
  ["missing-argument", "of the mod's function", later("local function twice(n) return n * 2 end\ntwice(«¦1»)")],
  ["missing-argument", "of a format", later('print(string.format("%d of %d", 1«¦, 2»))')],
  [
    "absent-component",
    "of a prefab",
    gadget(
      "inst:DoTaskInTime(9, function() «¦if inst.components.fueled then» inst.components.fueled:DoDelta(1) «¦end» end)",
    ),
  ],
  [
    "absent-component",
    "of a cave",
    main(
      "AddPlayerPostInit(function() if TheWorld.ismastersim «¦and TheWorld.components.birdspawner» then TheWorld.components.birdspawner:SetMaxBirds(1) end end)",
    ),
  ],
  [
    "absent-component",
    "of any entity nearby",
    later(
      'for _, near in ipairs(TheSim:FindEntities(0, 0, 0, 9«¦, { "_health" }»)) do near.components.health:Kill() end',
    ),
  ],
  [
    "server-only",
    "in a prefab's hook",
    main(
      'AddPrefabPostInit("spear", function(inst)\n«¦if not TheWorld.ismastersim then return end» inst.components.weapon:SetDamage(1) end)',
    ),
  ],
  [
    "server-only",
    "in a component action",
    main('AddComponentAction("SCENE", "health", function(inst)\nprint(inst.«components¦replica».health:IsDead()) end)'),
  ],
  [
    "server-only",
    "in an action's text",
    main("ACTIONS.CHOP.strfn = function(act)\nreturn act.doer.«components¦replica».inventory:IsHeavyLifting() end"),
  ],
  [
    "server-only",
    "in a widget's method",
    main(`AddClassPostConstruct("widgets/inventorybar", function(self) function self:Refresh()
    print(self.owner.«components¦replica».inventory:IsHeavyLifting()) end end)`),
  ],
  [
    "client-only",
    "ThePlayer in a server's listener",
    main(`AddPlayerPostInit(function(inst) if not TheWorld.ismastersim then return end inst:ListenForEvent("death", function()
    «ThePlayer¦inst»:AddTag("a") end) end)`),
  ],
  [
    "client-only",
    "ThePlayer on a server",
    main('AddModRPCHandler("a", "b", function(player)\n«ThePlayer¦player»:AddTag("a") end)'),
  ],
  [
    "client-only",
    "the HUD on a server",
    main(
      "AddPlayerPostInit(function(inst) inst:DoTaskInTime(9, function()\n«¦if inst.HUD then» inst.HUD:Hide() «¦end» end) end)",
    ),
  ],
  [
    "client-only",
    "ThePlayer in the lobby",
    main('TheInput:AddKeyDownHandler(KEY_J, function()\n«¦if ThePlayer then» ThePlayer:AddTag("a") «¦end» end)'),
  ],
  [
    "lossy-wrapper",
    "self",
    hook("health", "local old = self.Kill function self:Kill(...)\nreturn old(«¦self, »...) end"),
  ],
  [
    "lossy-wrapper",
    "an argument",
    hook("health", "local old = self.DoDelta function self:DoDelta(amount, ...)\nreturn old(self, amount«¦, ...») end"),
  ],
  [
    "lossy-wrapper",
    "a result",
    hook("health", "local old = self.IsDead function self:IsDead(...)\n«¦return »old(self, ...) end"),
  ],
  ["nil-parameter", "a task's", later("inst:DoTaskInTime(1, function(_, other) other:Remove() end«¦, inst»)")],
  [
    "nil-parameter",
    "a component's callback",
    gadget(
      'inst:AddComponent("burnable") inst.components.burnable:SetOnIgniteFn(function(_, source, doer)\n«¦if doer then» doer:AddTag("a") «¦end» end)',
    ),
  ],
  [
    "nil-parameter",
    "unless the prefab's own callback counts on it too",
    main(
      `AddPrefabPostInit("«icestaff¦reskin_tool»", function(inst) if inst.components.spellcaster then inst.components.spellcaster:SetCanCastFn(function(_, target) return target.prefab end) end end)`,
    ),
  ],
  ["nil-value", "the wrong branch", later("local item = inst.held\nif «not ¦»item then item:Remove() end")],
  ["nil-value", "a local that is never set", later("local count «¦= 0» print(count + 1)")],
  [
    "unchecked-result",
    "a search",
    later("local offset = FindWalkableOffset(inst:GetPosition(), 0, 4)\nprint(«¦offset and »offset.x)"),
  ],
];

it("has twins for every kind", () => {
  expect(new Set(TWINS.map(([kind]) => kind))).toEqual(new Set(Object.keys(READ_KINDS)));
});

const ownImport = (condition) => ({
  ...main(`function import(name) return GLOBAL.kleiloadlua(MODROOT .. "scripts/" .. name .. ".lua")() end
  AddPrefabPostInit("axe", function() import("tools/patcher")("button") end)`),
  "scripts/tools/patcher.lua": `return function(name) if ${condition} then import("patches/" .. name) end end`,
  "scripts/patches/button.lua": 'require("widgets/only_in_the_other_game")',
});

describe.skipIf(lacks(`game/${BUILD}`))("reading", () => {
  let booted: Knowledge;
  const read = (files: Files) => {
    const { names } = booted.environments.subject;
    const knowledge = {
      ...booted,
      environments: { subject: { names, open: files["modmain.lua"].includes("__index") } },
    };
    return readMods({ mods: modsWith({ subject: { ...info(""), ...files } }), game: gameOf(BUILD), knowledge });
  };

  beforeAll(() => {
    const folder = mkdtempSync(join(tmpdir(), "dstsim-"));
    writeFiles(folder, { "subject/modinfo.lua": modinfo(), "subject/modmain.lua": "" });
    const mods = openMods([join(folder, "subject")]);
    booted = learnFrom(new Sim({ game: gameOf(BUILD), mods, role: "host" }).boot().server);
    return () => rmSync(folder, { recursive: true });
  });

  it.each(TWINS)("reports %s at its line, and not in the sound twin: %s", (kind, _name, files) => {
    const [faulty, sound] = versionsOf(files).map(read);
    expect(faulty).toMatchObject([{ kind, mod: "subject", ...markedPlace(files) }]);
    expect(sound).toEqual([]);
  });

  it("names the game's line that passes nil", () => {
    const [, , files] = TWINS.find(([, name]) => name === "a component's callback") as (typeof TWINS)[number];
    expect(read(versionsOf(files)[0])).toMatchObject([
      { evidence: { file: expect.stringMatching(/^scripts\/.+\.lua$/) } },
    ]);
  });

  it.each([
    ["a guard", later("if inst.components.health.Mend then inst.components.health:Mend() end")],
    [
      "the mod's own method",
      {
        "modmain.lua": `${later("inst.components.health:Mend()")["modmain.lua"]} AddComponentPostInit("health", function(self) function self:Mend() end end)`,
      },
    ],
    [
      "the mod's own tuning value",
      main("TUNING.MY_SPEED = 2 AddSimPostInit(function() print(TUNING.MY_SPEED + 1) end)"),
    ],
    [
      "a test whose outcome is kept",
      later("local can = false if inst.Mend then can = true end\nif can then inst:Mend() end"),
    ],
    [
      "a test of the player's field",
      main(
        "AddClassPostConstruct('widgets/text', function() if ThePlayer.userid then print(1) end\nprint(ThePlayer.name) end)",
      ),
    ],
    [
      "what every component is given",
      {
        ...later('inst:AddComponent("kettle")'),
        "scripts/components/kettle.lua": 'return Class(function(self) self:WatchWorldState("isday", print) end)',
      },
    ],
    [
      "a folder of files for other mods",
      {
        ...main(
          'for name in pairs({ a = 1 }) do if KnownModIndex:IsModEnabled(name) then modimport("extras/" .. name) end end',
        ),
        "extras/a.lua": 'require("theirs")',
      },
    ],
    ["a test for another mod's setting", later('if TUNING.THEIR_SWITCH then SpawnPrefab("their_tip") end')],
    [
      "a reticule on a server",
      gadget(
        'inst:AddComponent("reticule") inst.components.reticule.targetfn = function() return ThePlayer:GetPosition() end',
      ),
    ],
    ["a test of a value's type", later('if type(TUNING.THEIR_DAMAGE) == "number" then print(1) end')],
    [
      "a screen that a component has opened",
      {
        ...gadget('inst:AddComponent("sign")'),
        "scripts/components/sign.lua": `local Sign = Class(function(self, inst) self.inst = inst end)
        function Sign:Open(doer) if doer.HUD then self.screen = doer.HUD:OpenScreenUnderPause({}) end end
        function Sign:OnUpdate() if self.screen ~= nil then self.inst.HUD:CloseCrafting() end end
        return Sign`,
      },
    ],
    [
      "a helper that is made global from a table",
      gadget("MakeHeavy(inst) inst:DoTaskInTime(9, function(inst) inst.components.armor:Repair(1) end)", {
        modmain: `local function make(inst) inst:AddComponent("armor") end
        local helpers = { MakeHeavy = make } GLOBAL.MakeHeavy = helpers.MakeHeavy`,
      }),
    ],
    [
      "a tool's file with the name of a required module",
      { ...main('require("containers") PrefabFiles = {}'), "tools/containers.lua": "ToolsOwnGlobal()" },
    ],
    [
      "a table of the other mods that are on",
      main(`local ON = { theirs = GLOBAL.KnownModIndex:IsModEnabled("workshop-1") }
      AddPrefabPostInit("axe", function() if ON.theirs then TheirGlobal() end end)`),
    ],
    [
      "files that the mod's own loader imports only for the single-player game",
      ownImport('TheSim:GetGameID() == "DS"'),
    ],
    ["a protected call", later("pcall(function() TheirGlobal() end)")],
    ["a test for another mod", later('if KnownModIndex:IsModEnabled("workshop-1") then TheirGlobal() end')],
  ])("respects %s", (_name, files) => {
    expect(read(files)).toEqual([]);
  });

  it("gives one note for all the code that nothing calls", () => {
    const found = read(
      main("local function a() First() end\nlocal function b() Second() end\nlocal function c() Third() end"),
    );
    expect(found).toMatchObject([{ line: 1, uncalled: true, message: expect.stringContaining("2 more") }]);
  });

  it("reads the files that the mod's own loader imports for this game", () => {
    const found = read(ownImport('TheSim:GetGameID() == "DST"'));
    expect(found).toMatchObject([{ kind: "unknown-module", file: "scripts/patches/button.lua", line: 1 }]);
  });

  it("does not trust a table's first value for a flag that is set again", () => {
    const files = main(`local ON = { theirs = GLOBAL.KnownModIndex:IsModEnabled("workshop-1") }
      AddPrefabPostInit("axe", function() if ON.theirs then TheirGlobal() end end)
      AddPrefabPostInit("pickaxe", function(inst) ON.theirs = inst:IsValid() end)`);
    expect(read(files)).toMatchObject([{ kind: "unknown-global", line: 2 }]);
  });

  it("gives one finding for a component and fields that another mod would supply", () => {
    const fields = "inst.components.combat.elemental_bonus:Add(1)\ninst.components.combat.reaction_rates:Add(1)";
    expect(read(later(fields))).toHaveLength(2);
    expect(read(later(`${fields}\ninst:AddComponent("their_element")`))).toMatchObject([{ kind: "unknown-module" }]);
  });

  it("tells a component that is never added from one that does not exist", () => {
    const files = later("inst.components.stamina_meter:Drain()");
    expect(read(files)).toMatchObject([{ message: "there is no component stamina_meter" }]);
    const withFile = { ...files, "scripts/components/stamina_meter.lua": "return Class(function() end)" };
    expect(read(withFile)).toMatchObject([{ message: "nothing adds the component stamina_meter" }]);
  });

  it("is a stage of check, where a comment silences one finding", async () => {
    const files = later("Absent() -- dstsim: ignore unknown-global\nMissing() -- dstsim: ignore nil-value");
    const { status, findings } = await check(files, { game: gameOf(BUILD), only: ["read"], role: "host" });
    expect(findings).toMatchObject([{ kind: "unknown-global", severity: "warning", line: 4, scenario: null }]);
    expect(status).toBe("clean");
  });
});
