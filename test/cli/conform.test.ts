import { expect, test } from "vitest";
import { dstsim } from "../support/cli.ts";
import { modFolders, modinfo } from "../support/sim.ts";

const conform = (...args: string[]) => dstsim(["conform", "--builtin", ...args]);
const modWith = (modmain: string, files = {}) => modFolders({ tweak: { "modmain.lua": modmain, ...files } })[0];

test("named claims get a row each, with what the game does instead", () => {
  const { status, stdout } = conform("tentacle-2", "tentacle-32");
  expect(stdout).toMatch(/^tentacle-02 +right +ok +It has the tags/m);
  expect(stdout).toMatch(/^tentacle-32 +wrong +ok .*\n +In the game: They are 500, 4 and 34\.$/m);
  expect(stdout).toMatch(/^tentacle +2 +1 +2$/m);
  expect(stdout).toContain("2 claims: 2 as in the game, 1 not as the page says.");
  expect(status).toBe(0);
});

test("--json gives one document, and a system's name selects that system alone", () => {
  const report = JSON.parse(conform("tentacle", "--json", "--seed", "7").stdout);
  expect(report).toMatchObject({ library: "builtin", seed: 7, mods: [] });
  expect(report.claims).toHaveLength(32);
  expect(report.claims[13]).toMatchObject({ id: "tentacle-14", documented: false, ok: true });
});

test("--markdown gives corrections, with what was observed", () => {
  const { stdout } = conform("nightmareclock-31", "--markdown");
  expect(stdout).toMatch(/^# Corrections/);
  expect(stdout).toMatch(/^\| nightmareclock-31 \|.*fresh dawn.*fresh calm.*\| phase: "calm", not "dawn" \|$/m);
});

test("--mod shows what a mod changes, under its options", () => {
  const options = 'configuration_options = { { name = "health", default = 500, options = {} } }';
  const mod = modWith('TUNING.TENTACLE_HEALTH = GetModConfigData("health")', { "modinfo.lua": modinfo(options) });
  expect(conform("tentacle-32", "--mod", mod).status).toBe(0);
  const { status, stdout } = conform("tentacle-2", "tentacle-32", "--mod", mod, "--config", "health=750");
  expect(stdout).toMatch(/^tentacle-32 +wrong +changed /m);
  expect(stdout).toContain("{750, 4, 34}, not {500, 4, 34}");
  expect(stdout).not.toContain("tentacle-02");
  expect(stdout).toContain("1 changed by tweak");
  expect(status).toBe(1);
});

test("a mod's error is placed in its file", () => {
  const mod = modWith('\nAddPrefabPostInit("tentacle", function(inst) inst.components.nothing:Go() end)');
  const { status, stdout } = conform("tentacle-13", "nightmareclock-01", "--mod", mod, "--json");
  expect(JSON.parse(stdout).claims).toMatchObject([
    { ok: true, changedByMods: false },
    { status: "error", changedByMods: true, error: { mod: "tweak", file: "modmain.lua", line: 2 } },
  ]);
  expect(status).toBe(1);
});

test("a mod that needs what the built-in library lacks is inconclusive", () => {
  const { status, stdout } = conform("tentacle-13", "--mod", modWith('require("components/beefalometrics")'));
  expect(stdout).toMatch(/inconclusive[\s\S]*beefalometrics.*--game/);
  expect(status).toBe(3);
});

test.each([
  [["tentacles"], "There is no documented system named tentacles. They are: bigshadowtentacle, "],
  [["tentacle-33"], "There is no claim tentacle-33: they end at tentacle-32."],
  [["--json", "--markdown"], "cannot be used with"],
])("%j is refused in one line", (args, message) => {
  const { status, stdout, stderr } = conform(...args);
  expect(stderr).toContain(message);
  expect([status, stdout, stderr.trimEnd().split("\n").length]).toEqual([2, "", 1]);
});
