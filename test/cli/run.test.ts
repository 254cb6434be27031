import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { dstsim, folderWith } from "../support/cli.ts";
import { modFolders } from "../support/sim.ts";

function run(scenario: string, ...args: string[]) {
  const flags = args.includes("--game") ? args : ["--builtin", ...args];
  return dstsim(["run", "scenario.lua", ...flags], { cwd: folderWith({ "scenario.lua": scenario }) });
}

describe("dstsim run", () => {
  it("keeps standard output for the scenario, and names the library first", () => {
    const [mod] = modFolders({ chatty: { "modmain.lua": 'print("from the mod")' } });
    const { status, stdout, stderr } = run('print("from the scenario", 1)', "--mod", mod);
    expect([status, stdout]).toEqual([0, "from the scenario\t1\n"]);
    expect(stderr).toMatch(/^Using the built-in library.*\nfrom the mod/);
  });

  it("shows an error's mod, file, line, source and traceback", () => {
    const [mod] = modFolders({ bad: { "modmain.lua": "function GLOBAL.poke(it)\n  return it.size\nend" } });
    const { status, stderr } = run("poke()", "--mod", mod);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /modmain\.lua:2 in bad\n.*attempt to index local 'it'.*\n {2}2 \| return it\.size\n.*stack traceback/,
    );
    expect(stderr).not.toMatch(/\.[jt]s:\d/);
  });

  it("is inconclusive at a gap", () => {
    expect(run("TheSim:GenerateNewWorld()")).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("GenerateNewWorld"),
    });
  });

  it.each([
    ["a missing mod", () => ["--mod", "nowhere"], "does not exist"],
    ["a folder that is no mod", () => ["--mod", folderWith({ "a.txt": "" })], "is not a mod"],
    ["a wrong game", () => ["--game", join(folderWith({ "a.txt": "" }))], "is not the game"],
    ["an unknown option", () => ["--config", "size=2"], "option named size"],
  ])("gives one line for %s", (_, args, cause) => {
    const { status, stderr } = run("", ...args());
    expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringContaining(cause)]]);
  });
});
