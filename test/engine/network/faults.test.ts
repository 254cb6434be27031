import { describe, expect, test } from "vitest";
import { boot, games, libraries, modWith, prefab, prefabMod } from "../../support/network.ts";
import { eachAtHand } from "../../support/sim.ts";

type Parts = Parameters<typeof prefab>[1];

interface Case {
  name: string;
  kind: string;
  /** 2 is the prefab's common part, 3 its client part and 4 its server part. */
  line: number;
  message: string;
  faulty: Parts;
  corrected: Parts;
}

const declare = (type: string) => `inst.fuel = ${type}(inst.GUID, "fuel")`;
const saving = (value: string): Parts => ({ server: `inst.OnSave = function(inst, data) data.best = ${value} end` });
const tags = (count: number): Parts => ({ server: `for i = 1, ${count} do inst:AddTag("tag" .. i) end` });
const sending = (value: string): Parts => ({ client: `SendModRPCToServer(GetModRPC("rpc", "go"), 1, ${value})` });

const cases: Case[] = [
  {
    name: "serveronly",
    kind: "netvar-mismatch",
    line: 4,
    message: `net_byte "fuel" of serveronly is missing on the client`,
    faulty: { server: `${declare("net_byte")} net_bool(inst.GUID, "second")` },
    corrected: { common: declare("net_byte") },
  },
  {
    name: "clientonly",
    kind: "netvar-mismatch",
    line: 3,
    message: `net_byte "fuel" of clientonly is missing on the server`,
    faulty: { client: declare("net_byte") },
    corrected: { client: declare("net_byte"), server: declare("net_byte") },
  },
  {
    name: "twotypes",
    kind: "netvar-mismatch",
    line: 4,
    message: `net_byte "fuel" of twotypes is a net_bool on the client`,
    faulty: { client: declare("net_bool"), server: declare("net_byte") },
    corrected: { common: declare("net_bool") },
  },
  {
    name: "late",
    kind: "netvar-mismatch",
    line: 4,
    message: `net_byte "fuel" of late is missing on the client`,
    faulty: { server: `inst:DoTaskInTime(0.1, function() ${declare("net_byte")} inst.fuel:set(1) end)` },
    corrected: { common: `inst:DoTaskInTime(0, function() ${declare("net_byte")} inst.fuel:set(1) end)` },
  },
  {
    name: "twice",
    kind: "netvar-duplicate",
    line: 4,
    message: `net_byte "fuel" is declared twice on twice`,
    faulty: { common: declare("net_byte"), server: declare("net_byte") },
    corrected: { common: `${declare("net_byte")} net_byte(inst.GUID, "other")` },
  },
  {
    name: "overflow",
    kind: "netvar-range",
    line: 4,
    message: `net_byte "fuel" of overflow: 256 is outside 0 to 255`,
    faulty: { common: declare("net_byte"), server: "inst.fuel:set(256)" },
    corrected: { common: declare("net_ushortint"), server: "inst.fuel:set(256)" },
  },
  {
    name: "tagged",
    kind: "too-many-tags",
    line: 4,
    message: "tagged has 64 tags",
    faulty: tags(64),
    corrected: tags(63),
  },
  {
    name: "rpc",
    kind: "rpc-argument",
    line: 3,
    message: "argument 2 is a table",
    faulty: sending("{}"),
    corrected: sending(`"{}"`),
  },
  {
    name: "component",
    kind: "lua-error",
    line: 2,
    message: "attempt to index field 'health' (a nil value)",
    faulty: {
      common: "inst:DoTaskInTime(0, function() inst.components.health:IsDead() end)",
      server: `inst:AddComponent("health")`,
    },
    corrected: {
      common: "inst:DoTaskInTime(0, function() inst.replica.health:IsDead() end)",
      server: `inst:AddComponent("health")`,
    },
  },
  ...[
    ["infinite", "math.huge", "data.best holds infinity"],
    ["nan", "{ 1, 0 / 0 }", "data.best[2] holds NaN"],
    ["callback", "print", "data.best holds a function"],
    ["entity", "TheWorld", "data.best holds an entity"],
    ["loop", "data", "data.best holds a table that contains itself"],
  ].map(([name, value, message]) => ({
    name,
    kind: "unsavable-value",
    line: 4,
    message: `${name} cannot be saved: ${message}`,
    faulty: saving(value),
    corrected: saving("{ 1, 1e308 }"),
  })),
];

eachAtHand(describe)(libraries)("network and save faults on %s", (_name, library) => {
  test("each faulty mod is caught at its line, and its corrected twin is clean", () => {
    const handler = `AddModRPCHandler(modname, "go", function() end)`;
    const mods = cases.flatMap(({ name, faulty, corrected }) => [
      prefabMod(name, faulty, handler),
      prefabMod(`${name}_twin`, corrected, handler),
    ]);
    const sim = boot({ ...library, mods, keepGoing: true });
    const scenario = `sim.connect("wilson")
      for _, name in ipairs({ ... }) do sim.spawn(name, 5, 5) end
      sim.advance(0.5)
      sim.save()`;
    sim.run(scenario, "scenario", ...mods.map(({ name }) => name));
    for (const { name, kind, line, message } of cases) {
      expect
        .soft(sim.faults.filter(({ mod }) => mod === name))
        .toMatchObject([
          { kind, file: `scripts/prefabs/${name}.lua`, line, message: expect.stringContaining(message) },
        ]);
    }
    expect(sim.faults).toHaveLength(cases.length);
    expect([...sim.warnings, ...sim.gaps]).toEqual([]);
  });
});

test("a character whose early tags leave no room for the library's is placed at the mod's line", () => {
  const modmain = `AddPrefabPostInit("wilson", function(inst)
    for i = 1, 5 do inst:AddTag("own" .. i) end end)`;
  const sim = boot({ mods: [modWith("greedy", { "modmain.lua": modmain })], keepGoing: true });
  sim.run(`local player = sim.join("wilson") for i = 1, 60 do player:AddTag("other" .. i) end sim.tick()`);
  expect(sim.faults).toMatchObject([{ kind: "too-many-tags", mod: "greedy", line: 2 }]);
});

test("a variable of a mod that only the server loads is placed in that mod", () => {
  const modmain = `AddPrefabPostInit("log", function(inst)
    ${declare("net_byte")} end)`;
  const sim = boot({ mods: [modWith("hidden", { "modmain.lua": modmain }, "")], keepGoing: true });
  sim.run(`sim.connect("wilson") sim.spawn("log", 2, 2) sim.advance(0.5)`);
  expect(sim.faults).toMatchObject([{ kind: "netvar-mismatch", mod: "hidden", file: "modmain.lua", line: 2 }]);
});

eachAtHand(describe)(games)("on %s", (_name, library) => {
  test("a mod may add more actions than the game can number in a byte", () => {
    const sim = boot({ ...library, keepGoing: true });
    sim.run(`for i = 1, 300 do ACTIONS["EXTRA" .. i] = Action() end
      local last for _, action in pairs(ACTIONS) do last = action end
      sim.spawn("pitchfork"):AddInherentAction(last)`);
    expect(sim.faults).toEqual([]);
  });

  test("a server's own version of a prefab is blamed, once, for the variables that it leaves out", () => {
    const files = { "scripts/prefabs/rocky.lua": `\n${prefab("rocky", {})}` };
    const sim = boot({ ...library, mods: [modWith("outdated", files, "")], keepGoing: true });
    sim.run(`sim.connect("wilson") sim.spawn("rocky", 2, 2) sim.advance(0.5)`);
    expect(sim.faults).toMatchObject([
      { kind: "netvar-mismatch", mod: "outdated", file: "scripts/prefabs/rocky.lua", line: 2 },
    ]);
  });
});

test("a player's save is audited on leaving too", () => {
  const scenario = `local player = sim.join() player.OnSave = function(_, data) data.luck = 1 / 0 end sim.leave(player)`;
  expect(() => boot({}).run(scenario)).toThrow("wilson cannot be saved: data.luck holds infinity");
});
