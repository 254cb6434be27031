import { describe, expect, test } from "vitest";
import { checkMods } from "../../src/check/check.ts";
import { shellWord } from "../../src/check/command.ts";
import { smallestFailingSet } from "../../src/check/play/smallest-set.ts";
import { planOptions } from "../../src/check/search/option-plan.ts";
import { modsWith } from "../support/sim.ts";
import { check, gadget, info, main, option } from "./twins.ts";

const FOREST = { world: "forest", role: "dedicated" } as const;
const placesIn = ({ findings }: Awaited<ReturnType<typeof check>>) =>
  findings.map(({ file, line }) => `${file}:${line}`);

test("goes on after a fault, and reports each cause once", async () => {
  const report = await check(
    gadget(`inst.components.inspectable.getstatus = function() return inst.a.b end
      inst:AddComponent("inventoryitem") inst:AddComponent("equippable")
      inst.components.equippable:SetOnEquip(function() return inst.c.d end)`),
    { only: ["prefabs"] },
  );
  expect(report.exercised.settings).toHaveLength(3);
  expect(placesIn(report).sort()).toEqual(["scripts/prefabs/gadget.lua:11", "scripts/prefabs/gadget.lua:9"]);
});

test("names the error that ended a worker's job, which arrives as a plain object", async () => {
  const crew = { size: 1, run: () => Promise.reject({ name: "Error", message: "the disk is full" }), async stop() {} };
  const { gaps } = await checkMods({ mods: modsWith({ subject: main("") }), runs: 1 }, crew);
  expect(gaps[0].message).toMatch(/^A worker ended early while .*: the disk is full$/);
});

test("an error that only follows from the first is not a second finding", async () => {
  const files = main(`AddPlayerPostInit(function(inst) inst.a.b = 1 inst.ready = {} end)
    AddPlayerPostInit(function(inst) inst.ready.yes = true end)`);
  expect(placesIn(await check(files, { ...FOREST, only: ["join"] }))).toEqual(["modmain.lua:1"]);
});

test("an error at load does not hide the rest of its file, and like errors there are one finding", async () => {
  const { findings } = await check(
    main(`local NAMES, lines = {}, {}
      lines.first = NAMES.gone.one
      lines[NAMES.a] = 1
      lines[NAMES.b] = 2`),
    { only: ["load"], world: "forest", role: "dedicated" },
  );
  const errors = findings.filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([{ line: 2 }, { line: 3, hint: "The same happens on line 4." }]);
  expect(errors[1].scenario?.args.join(" ")).toContain("--ignore modmain.lua:2");
});

test("an error that every player meets on joining does not hide the rest", async () => {
  const files = gadget("inst.absent.field = 1", { modmain: "AddPlayerPostInit(function(inst) inst:Greet() end)" });
  const { findings } = await check(files, { world: "forest", role: "dedicated" });
  expect(findings.map(({ file }) => file).sort()).toEqual(["modmain.lua", "scripts/prefabs/gadget.lua"]);
});

test("an error in the library is one finding, at the line that patches the module", async () => {
  const files = main(`\nlocal Workable = require("components/workable")
    Workable._ctor = function() end
    AddPrefabPostInit("evergreen", function() end)`);
  const { findings } = await check(files, { ...FOREST, only: ["hooks"] });
  expect(findings).toMatchObject([{ line: 2, message: expect.stringContaining("components/workable") }]);
});

test("says what was and was not exercised", async () => {
  const report = await check(
    {
      ...gadget('if inst.GUID < 0 then\nprint("never") end', {
        modmain: `AddRecipe2("gadget", { Ingredient("log", 1) }, TECH.NONE)
          AddPrefabPostInit("tentakle", function() end)
          AddPlayerPostInit(function() end)`,
      }),
      ...info(`configuration_options = { ${option("size", 1, 2)} }`),
    },
    { depth: "quick" },
  );
  expect(report.status).toBe("clean");
  expect(report.exercised).toMatchObject({
    prefabs: ["gadget"],
    recipes: ["gadget"],
    hooks: ["AddPlayerPostInit() at modmain.lua:4"],
  });
  expect(report.exercised.reloads).toBeGreaterThan(0);
  expect(report.notExercised).toEqual([
    { what: 'AddPrefabPostInit("tentakle") at modmain.lua:3', why: "hooks that never ran" },
    { what: "size=2", why: "option values beyond the budget" },
  ]);
  expect(report.coverage.files.map(({ missed }) => missed)).toEqual([[], [10]]);
});

test("goes on past a kind that is ignored", async () => {
  const files = gadget("inst.x.y = 1", { modmain: 'Assets = { Asset("ANIM", "anim/absent.zip") }' });
  const report = await check(files, { ...FOREST, only: ["prefabs"], ignore: ["missing-asset"] });
  expect(report.findings).toMatchObject([{ kind: "lua-error", line: 9 }]);
});

describe("accuses nobody falsely", async () => {
  test.each([
    ["requires a script", 'require("components/beard")', "components/beard"],
    ["hooks a prefab", 'AddPrefabPostInit("beefalo", function() end)', "beefalo"],
    ["hooks a component", 'AddComponentPostInit("beard", function() end)', "components/beard"],
  ])("a mod that %s which only the game has is inconclusive", async (_, code, name) => {
    const { status, findings, gaps } = await check(main(code), { ...FOREST, only: ["hooks"] });
    expect({ status, findings }).toEqual({ status: "inconclusive", findings: [] });
    expect(gaps[0].message).toMatch(new RegExp(`${name}.*--game`));
  });

  test("a search for a tile that the flat map lacks is inconclusive", async () => {
    const files = main(`local function find() if TheWorld.Map:GetTileAtPoint(0, 0, 0) ~= -1 then find() end end
      AddSimPostInit(find)`);
    expect(await check(files, { ...FOREST, only: ["load"] })).toMatchObject({
      findings: [],
      gaps: [{ name: "world generation" }],
    });
  });

  const effect = (field: string) =>
    gadget(`inst.persists = false inst:DoTaskInTime(0.1, function() inst.${field}:HasTag("a") end)`, {
      modmain: 'function Cast(caster) SpawnPrefab("gadget").caster = caster end',
    });

  test("an effect that its caster sets up only warns when it is spawned bare", async () => {
    expect((await check(effect("caster"), { ...FOREST, only: ["prefabs"] })).findings).toMatchObject([
      { severity: "warning" },
    ]);
  });

  test("a search of the whole world that a flat one leaves empty only warns", async () => {
    const files = gadget('local king = TheSim:FindFirstEntityWithTag("king")\nking.is_known = true');
    const { status, findings } = await check(files, { only: ["prefabs"], runs: 6 });
    expect([status, findings[0].hint]).toEqual(["clean", expect.stringContaining("--generate")]);
  });

  test.each([
    ["CLASSIFIED", "warning"],
    ["structure", "error"],
  ])("a classified entity is never without its parent: %s gives the severity %s", async (tag, severity) => {
    const files = gadget("", {
      common: `inst:AddTag("${tag}") inst:DoTaskInTime(0, function() return inst._parent.prefab end)`,
      modmain: "function Attach(inst, classified) classified._parent = inst end",
    });
    expect((await check(files, { ...FOREST, only: ["prefabs"] })).findings).toMatchObject([
      { severity, kind: "lua-error", line: 5, message: expect.stringContaining("_parent") },
    ]);
  });

  test("but one that reads what nothing sets is at fault", async () => {
    expect((await check(effect("castor"), { ...FOREST, only: ["prefabs"] })).findings).toMatchObject([
      { severity: "error", kind: "lua-error", line: 9, message: expect.stringContaining("'castor'") },
    ]);
  });
});

describe("several mods", async () => {
  const mod = (code: string) => ({ ...info(""), ...main(code) });
  const together = (mods: Record<string, string>) =>
    checkMods({
      mods: modsWith(Object.fromEntries(Object.entries(mods).map(([name, code]) => [name, mod(code)]))),
      ...FOREST,
      only: ["join"],
    }).then(({ findings }) => findings);

  test("names the smallest set that fails, and the global that they fight over", async () => {
    const findings = await together({
      a: "GLOBAL.Helper = { size = 1 } AddSimPostInit(function() return Helper.size + 1 end)",
      b: "GLOBAL.Unrelated = 1",
      c: "GLOBAL.Helper = {}",
    });
    expect(findings).toMatchObject([{ mod: "a", conflict: { mods: ["a", "c"], globals: ["Helper"] } }]);
  });

  test("names the net variable that they fight over", async () => {
    const code = 'AddPlayerPostInit(function(inst) net_bool(inst.GUID, "lit") end)';
    expect((await together({ a: code, b: code }))[0].conflict).toEqual({
      mods: ["a", "b"],
      globals: [],
      netVariables: ["lit"],
    });
  });

  test("sees no conflict in a fault that one mod has alone", async () => {
    expect(await together({ a: "", b: "error('mine')" })).toMatchObject([{ mod: "b", conflict: undefined }]);
  });

  test("a smallest set has nothing to spare", async () => {
    const fails = (set: number[]) => [2, 5, 6].every((item) => set.includes(item));
    expect(smallestFailingSet([1, 2, 3, 4, 5, 6, 7], fails)).toEqual([2, 5, 6]);
  });
});

test("a search aimed at a function that no play reaches calls it, and plays on", async () => {
  const files = main(`\nlocal quests = { ["Night watch"] = { start = function(inst)
      inst:WatchWorldState("isnight", function() return inst.lamp.fuel end) end } }
    function GLOBAL.StartQuest(name) return quests[name] end`);
  const places = [{ path: "../mods/subject/modmain.lua", line: 3 }];
  const aim = { places, words: [], message: "attempt to index field 'lamp' (a nil value)" };
  const { findings } = await check(files, { ...FOREST, aim });
  expect(findings).toMatchObject([{ line: 3, kind: "lua-error", severity: "warning" }]);
  expect(findings[0].scenario?.source).toMatch(
    /getupvalue\(StartQuest, 1\)\)\["Night watch"\].start\(player\)[\s\S]*"night"/,
  );
});

test("a fault on a second of a fixed thing is a warning, and on a second item an error", async () => {
  const once = 'assert(not (TheWorld.gadget and TheWorld.gadget:IsValid()), "there is one") TheWorld.gadget = inst';
  const severities = async (code: string) =>
    (await check(gadget(code), { ...FOREST, only: ["prefabs"], runs: 80 })).findings.map(({ severity }) => severity);
  expect(await severities(`inst:DoTaskInTime(0, function() ${once} end)`)).toEqual(["warning"]);
  expect(await severities(`inst:AddComponent("inventoryitem") ${once}`)).toEqual(["error"]);
});

test("a forced call is given the fields and the callback that its function uses", async () => {
  const files = main(`\nfunction GLOBAL.Reward(data, callback)
      if data.victim:IsValid() and data.amount >= 0 then callback()
        Undeclared() end end`);
  const { findings } = await check(files, { ...FOREST, runs: 80 });
  expect(findings).toMatchObject([{ line: 4, kind: "lua-error", severity: "warning" }]);
});

test("an aimed search passes a logged string from one RPC to another", async () => {
  const files = main(`local taken = {}
    AddModRPCHandler("jobs", "Take", function(_, title) taken[tostring(title)] = #tostring(title) == 11 end)
    AddModRPCHandler("jobs", "Finish", function(player, title) if taken[tostring(title)] then
      return player.wages.total end end)`);
  const aim = { places: [{ path: "../mods/subject/modmain.lua", line: 4 }], words: [], message: "" };
  const errorsFor = async (values = {}) =>
    (await check(files, { ...FOREST, aim: { ...aim, values } })).findings.filter((each) => each.severity === "error");
  expect(await errorsFor()).toEqual([]);
  const [error] = await errorsFor({ title: "Night watch" });
  expect(error.scenario?.source).toMatch(/"Take", "Night watch"[\s\S]*"Finish", "Night watch"/);
});

test("an aimed search first does to the logged thing what the traceback speaks of", async () => {
  const files = gadget(`inst:AddComponent("inventoryitem") inst:AddComponent("equippable")
    inst.components.equippable:SetOnEquip(function() inst.worn = true end)
    inst:ListenForEvent("onremove", function() return inst.worn and inst.strap.length end)`);
  const places = [
    { path: "../mods/subject/scripts/prefabs/gadget.lua", line: 11 },
    { path: "scripts/components/equippable.lua", line: 1 },
  ];
  const sources: unknown[] = [];
  const { search } = await check(files, {
    ...FOREST,
    aim: { places, words: ["gadget", "onremove"], message: "", side: "server" },
    onJob: ({ job, reason }) => reason === "logged" && job.kind === "play" && sources.push(String(job.episode.moves)),
  });
  expect(search.end).toBe("aim");
  expect(sources).toEqual(expect.arrayContaining(["spawn,gadget", "spawn,gadget,equip,remove"]));
});

test("option values get a world each if they fit, and share worlds if not", async () => {
  const options = [
    { name: "size", values: [2, 3, 0] },
    { name: "on", values: [false] },
    { name: "mode", values: ["b"] },
  ];
  expect(planOptions(options, 5)).toHaveLength(5);
  expect(planOptions(options, 3)).toEqual([{ size: 0, mode: "b" }, { on: false }, { size: 2 }]);
});

test("a mod's text is one inert word of the command that reproduces a finding", async () => {
  expect(shellWord("a'; $(b)", "linux")).toBe(`'a'\\''; $(b)'`);
  expect(shellWord('a" & %b%', "win32")).toBe('"a? & ?b?"');
});
