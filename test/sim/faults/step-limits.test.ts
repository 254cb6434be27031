import { describe, expect, it } from "vitest";
import { ENTITY_LIMIT } from "../../../src/engine/entities/the-sim.ts";
import { SimStopped } from "../../../src/sim/faults/fault.ts";
import { Sim } from "../../../src/sim/sim.ts";
import { dstsim, folderWith } from "../../support/cli.ts";
import { modinfo, modsWith } from "../../support/sim.ts";

/** The fault that stops a mod's line 2, which a task runs inside `pcall`. */
function faultOf(code: string, limits: object) {
  const modmain = `GLOBAL.rawset(GLOBAL, "misbehave", GLOBAL.setfenv(function()\n${code}\nend, GLOBAL))`;
  const sim = new Sim({ mods: modsWith({ greedy: { "modmain.lua": modmain } }), keepGoing: true }).boot();
  Object.assign(sim.limits, limits);
  expect(() => sim.run("TheWorld:DoTaskInTime(0, function() pcall(misbehave) end) sim.tick(2)")).toThrow(SimStopped);
  return sim.faults[0];
}

describe("one step", () => {
  it.each([
    "while true do end",
    "while true do pcall(function() while true do end end) end",
    "coroutine.wrap(function() repeat until false end)()",
    "xpcall(error, function() while true do end end)",
    "local function f() return f() end f()",
    '("a"):rep(60):find(("a*"):rep(30) .. "b")',
    'while true do kleiloadlua("../mods/greedy/modmain.lua") end',
  ])("runs out of time on %s", (code) => {
    expect(faultOf(code, { seconds: 0.1 })).toMatchObject({ kind: "endless-loop", file: "modmain.lua", line: 2 });
  });

  it.each([
    "local t = {} while true do t[#t + 1] = {} end",
    'local s = "x" while true do s = s .. s end',
    'local file = io.open("unsafedata/a", "w") while true do file:write(("x"):rep(1e6)) end',
  ])("runs out of memory on %s", (code) => {
    expect(faultOf(code, { megabytes: 64 })).toMatchObject({ kind: "runaway-memory", file: "modmain.lua", line: 2 });
  });

  it("cannot make entities without end", () => {
    const fault = faultOf("for _ = 1, 1e6 do TheSim:CreateEntity() end", {});
    expect(fault).toMatchObject({ message: `stopped at the limit of ${ENTITY_LIMIT} entities`, line: 2 });
  });

  it("is not charged for the ticks that it runs", () => {
    const sim = new Sim().boot();
    sim.limits.seconds = 0.25;
    const start = process.cpuUsage();
    const scenario = "for _ = 1, 20 do for _ = 1, 2e4 do end sim.tick() end";
    sim.server.step(() => {
      while (process.cpuUsage(start).user < 6e5) sim.run(scenario);
    });
    expect(sim.faults).toEqual([]);
  });

  it.each([
    ["local function f() return 1 + f() end f()", /stack overflow/],
    ["local t = setmetatable({}, { __index = function(t, k) return t[k] end }) return t.x", /stack overflow/],
    ['local function f() return (("x"):gsub(".", f)) end f()', /stack overflow/],
    ['assert(loadstring("return " .. ("("):rep(1e5)))', /too many syntax levels/],
    [
      "local e = CreateEntity() for _ = 1, 1e5 do local p = TheSim:CreateEntity() p:AddTransform() p:SetParent(e.entity) e = { entity = p } end e.entity:IsVisible()",
      /stack overflow|stopped after/,
    ],
  ])("turns deep nesting into a Lua error: %s", (code, message) => {
    expect(() => new Sim({ limits: { seconds: 0.5 } }).boot().run(code)).toThrow(
      expect.objectContaining({ name: "SimStopped", message: expect.stringMatching(message) }),
    );
  });
});

it("counts anew from each prefab that is registered, but not for ever", () => {
  const hoard = (strings: number, beforeEach: string) => () =>
    new Sim({ limits: { megabytes: 100 } }).boot().run(`local t = {} for i = 1, ${strings} do ${beforeEach}
        t[i] = ('x'):rep(2 ^ 23) .. i t[i]:find('y') for _ = 1, 3e5 do end
      end`);
  // Without an end, since older garbage that is freed meanwhile hides as much growth.
  expect(hoard(1e9, "")).toThrow(/more than 100 MB/);
  expect(hoard(80, "TheSim:RegisterPrefab('a' .. i, {}, {})")).not.toThrow();
  const endless = () =>
    new Sim({ limits: { seconds: 0.3 } }).boot().run("while true do TheSim:RegisterPrefab('a') end");
  expect(endless).toThrow(/an endless loop/);
});

it.each([
  ["run", "scenario.lua", "--mod"],
  ["repl", "--mod"],
  ["check", "--quick"],
  ["test"],
  ["conform", "nightmareclock-01", "--mod"],
])("stops an endless modmain in dstsim %s", (...args) => {
  const cwd = folderWith({
    "scenario.lua": "",
    "mod/modinfo.lua": modinfo(),
    "mod/modmain.lua": "\nwhile true do end",
    "mod/spec/a_spec.lua": 'it("runs", function() end)',
  });
  const { status, stdout, stderr } = dstsim([...args, "mod", "--builtin"], {
    cwd,
    input: "",
    env: { DSTSIM_STEP_SECONDS: "0.5" },
  });
  expect(stdout + stderr).toMatch(/stopped after running for 0.5 s/);
  expect(stdout + stderr).toMatch(/modmain.lua("])?:2/);
  expect(status).toBe(1);
});

it("stops a slow leak before Node runs out of memory", () => {
  const cwd = folderWith({
    "leak.lua": "local t = {} while true do for i = 1, 2e4 do t[#t + 1] = { i } end sim.tick() end",
  });
  const { status, stderr } = dstsim(["run", "leak.lua", "--builtin"], {
    cwd,
    env: { NODE_OPTIONS: "--max-old-space-size=128" },
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining("not enough memory")]);
});
