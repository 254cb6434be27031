// What the search promises as a command: workers, budgets, scenarios, and its use in CI.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import type { CheckReport } from "../../src/check/report.ts";
import { gadget, info, main } from "../check/twins.ts";
import { COMMAND, dstsim, folderWith } from "../support/cli.ts";
import { modFolders } from "../support/sim.ts";

const GADGET = "scripts/prefabs/gadget.lua";
const FOREST = ["--builtin", "--world", "forest", "--role", "dedicated"];
const WORN = `inst:AddComponent("inventoryitem") inst:AddComponent("equippable")
  inst.components.equippable:SetOnUnequip(function(_, owner) local hats = owner.hats return hats.count end)`;
const AT_NIGHT =
  'AddPlayerPostInit(function(inst) inst:WatchWorldState("isnight", function() return inst.lamp.fuel end) end)';

const faultyMod = () => modFolders({ worn: { ...info(""), ...gadget(WORN, { modmain: AT_NIGHT }) } })[0];
const reportOf = (...args: string[]): CheckReport => JSON.parse(dstsim([...args, "--json"]).stdout);
const placesIn = ({ findings }: CheckReport) => findings.map(({ file, line }) => `${file}:${line}`).sort();
const BOTH = ["modmain.lua:2", `${GADGET}:10`];

/** A running command, whose output can be waited for. */
function started(...args: string[]) {
  const env = { ...process.env, DST_GAME: undefined, NO_COLOR: "1" };
  const child = spawn(process.execPath, [COMMAND, ...args], { env });
  const output = { stdout: "", stderr: "" };
  const closed = once(child, "close");
  for (const name of ["stdout", "stderr"] as const) {
    child[name].on("data", (text) => {
      output[name] += text;
    });
  }
  onTestFinished(() => void child.kill());
  const until = (name: keyof typeof output, pattern: RegExp) =>
    expect.poll(() => output[name], { timeout: 120_000, interval: 20 }).toMatch(pattern);
  return { child, output, until, status: async () => (await closed)[0] };
}

test("--runs gives the same report with one worker and with two", () => {
  const mod = faultyMod();
  const [one, two] = ["1", "2"].map((count) => reportOf("check", mod, "--builtin", "--runs", "30", "--workers", count));
  expect(placesIn(one)).toEqual(BOTH);
  expect(two).toEqual(one);
});

test("an error has a short scenario and its locals, and the scenario fails under `run` and as a spec", () => {
  const [mod, specs] = [faultyMod(), folderWith({})];
  const [error] = reportOf("check", mod, ...FOREST, "--only", "prefabs", "--runs", "12", "--specs", specs).findings;
  expect(error.traceback).toMatch(/owner = \d+ - wilson[\s\S]*hats = nil/);
  expect(error.scenario?.source.replace(/\(.*/g, "").split("\n")).toEqual([
    "local player = sim.join",
    "sim.advance",
    "local gadget = sim.spawn",
    "sim.equip",
    expect.stringContaining("player.components.inventory"),
    "",
  ]);
  const file = join(folderWith({ "crash.lua": error.scenario?.source ?? "" }), "crash.lua");
  const run = dstsim(["run", file, "--mod", mod, "--builtin", ...(error.scenario?.args ?? [])]);
  expect([run.status, run.stderr]).toEqual([1, expect.stringContaining(`${GADGET}:10`)]);

  const [spec] = readdirSync(specs);
  writeFileSync(join(mod, spec), readFileSync(join(specs, spec)));
  expect(dstsim(["test", mod, "--builtin"]).status).toBe(1);
  writeFileSync(join(mod, GADGET), readFileSync(join(mod, GADGET), "utf8").replace("hats.count", "hats"));
  expect(dstsim(["test", mod, "--builtin"]).status).toBe(0);
});

test("the shards of a search, merged, have the findings of each, and serve as a baseline", () => {
  const [mod, folder] = [faultyMod(), folderWith({})];
  const parts = ["1/2", "2/2"].map((shard, at) => {
    const report = reportOf("check", mod, ...FOREST, "--runs", "25", "--shard", shard);
    writeFileSync(join(folder, `${at}.json`), JSON.stringify(report));
    return report;
  });
  expect(parts.map(({ exercised }) => exercised.prefabs.length).sort()).toEqual([0, 1]);
  const merged = dstsim(["merge", "0.json", "1.json", "--json"], { cwd: folder });
  expect([merged.status, placesIn(JSON.parse(merged.stdout))]).toEqual([1, BOTH]);
  expect(JSON.parse(merged.stdout).search.episodes).toBe(parts[0].search.episodes + parts[1].search.episodes);
  writeFileSync(join(folder, "known.json"), merged.stdout);
  const again = dstsim(["merge", "0.json", "1.json", "--baseline", "known.json"], { cwd: folder });
  expect([again.status, again.stdout]).toEqual([0, expect.stringContaining("2 of them in the baseline")]);
});

test("a budget that ends before a player has joined is inconclusive", () => {
  const { status, stdout } = dstsim(["check", faultyMod(), "--builtin", "--time", "0.001"]);
  expect([status, stdout]).toEqual([3, expect.stringContaining("ended before a player had joined")]);
});

test("a search stops when nothing new turns up, and says so", () => {
  const [mod] = modFolders({ plain: main("TUNING.WILSON_HEALTH = 200") });
  const { status, stdout } = dstsim(["check", mod, ...FOREST, "--time", "3600"]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/100% of the mod's lines ran.*\n.*nothing new was turning up/),
  ]);
});

describe.skipIf(process.platform === "win32")("a running search", () => {
  test("prints a finding as it comes, and gives the report so far on Ctrl-C", async () => {
    const { child, output, until, status } = started("check", faultyMod(), "--builtin", "--thorough");
    await until("stdout", /^error /m);
    child.kill("SIGINT");
    expect(await status()).toBe(1);
    expect(output.stdout).toMatch(/episodes? in \d+ s: interrupted[\s\S]*faulty: \d error/);
  });

  test.runIf(process.platform === "linux")("goes on when a worker dies", async () => {
    const flags = [...FOREST, "--workers", "1", "--runs", "30", "--verbose", "--json"];
    const { child, output, until, status } = started("check", faultyMod(), ...flags);
    await until("stderr", /lead .*spawn gadget/);
    const [worker] = readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, "utf8").trim().split(" ");
    process.kill(Number(worker), "SIGKILL");
    expect(await status()).toBe(1);
    expect(JSON.parse(output.stdout)).toMatchObject({ gaps: [{ name: "a worker" }], search: { end: "budget" } });
  });

  test("--watch checks again on a save, and ends with the status of the last check", async () => {
    const [mod] = modFolders({ watched: main("local size = TUNING.NOTHING + 1") });
    const { child, output, until, status } = started("check", mod, ...FOREST, "--only", "load", "--watch");
    await until("stderr", /Waiting for a change/);
    expect(output.stdout).toContain("faulty: 1 error");
    writeFileSync(join(mod, "modmain.lua"), "local size = 1");
    await until("stdout", /clean: 0 errors/);
    child.kill("SIGINT");
    expect(await status()).toBe(0);
  });
});
