import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, it } from "vitest";
import { complete } from "../../src/cli/repl/completion.ts";
import { inspect } from "../../src/cli/repl/inspect.ts";
import { Sim } from "../../src/sim/sim.ts";
import { COMMAND, dstsim, folderWith } from "../support/cli.ts";
import { eachAtHand, LIBRARIES } from "../support/sim.ts";

describe("dstsim repl", () => {
  eachAtHand(it)(LIBRARIES)("runs console commands, and time only when told, on $library", ({ game }) => {
    const input = `sim.place(ThePlayer, 10, 20)
      c_spawn("log"):GetPosition()
      start = GetTick()
      GetTick() - start
      .advance 1
      .tick 2
      .until GetTick() - start == 40
      for i = 1, 2 do
        print(GetTick() - start + i)
      end
      .load more.lua
      .exit
      print("too late")`;
    const cwd = folderWith({ "more.lua": "print(ThePlayer.prefab)" });
    const { status, stdout } = dstsim(["repl", ...(game ? ["--game", game.location] : ["--builtin"])], { cwd, input });
    expect([status, stdout]).toEqual([0, "(10.00, 0.00, 20.00)\n0\n41\n42\nwilson\n"]);
  });

  it("goes on after errors, and counts them when its input is piped", () => {
    const { status, stdout, stderr } = dstsim(["repl", "--builtin", "--no-player"], {
      input: "nosuch()\n.what\n=#AllPlayers\nif x",
    });
    expect([status, stdout]).toEqual([1, "0\n"]);
    expect(stderr.split("\n").slice(1)).toEqual([
      "input 1:1: variable 'nosuch' is not declared",
      "There is no command .what; .help lists them.",
      "input 3:1: 'then' expected near '<eof>'",
      "",
    ]);
  });

  it.each([
    ["{ 1, 2, z = true, a = { b = { c = 1 } }, [9] = {} }", "{ 1, 2, [9] = {}, a = { b = {...} }, z = true }"],
    ["(function() local t = {} t.me = t return t end)()", "{ me = <cycle> }"],
    ['"\\27[2J\\n\\"é"', '"\\x1b[2J\\n\\"é"'],
    ["{ function() end }", "{ <function scenario:1> }"],
    ['{ ("x"):rep(60), ("y"):rep(60) }', `{\n  "${"x".repeat(60)}",\n  "${"y".repeat(60)}",\n}`],
  ])("shows %s", (code, shown) => {
    const sim = new Sim();
    const [value] = sim.run(`return ${code}`);
    expect(sim.attempt(() => inspect(value))).toBe(shown);
  });

  it("completes globals, fields and native methods", () => {
    const { environment } = new Sim().boot();
    expect(complete("x = TheWor", environment)).toEqual([["TheWorld"], "TheWor"]);
    expect(complete("print(TheWorld.Map:GetTileCe", environment)).toEqual([["GetTileCenterPoint"], "GetTileCe"]);
    expect(complete("nothing.here.a", environment)).toEqual([[], "a"]);
  });
});

describe("the terminal", () => {
  it("gets colours only without NO_COLOR", () => {
    const cwd = folderWith({ "a.lua": "error('x')" });
    const isColoured = (NO_COLOR?: string) =>
      dstsim(["run", "a.lua", "--builtin"], { cwd, env: { FORCE_COLOR: "1", NO_COLOR } }).stderr.includes("\x1b[");
    expect([isColoured(), isColoured("1")]).toEqual([true, false]);
  });

  it("stops busy Lua with Ctrl-C", async () => {
    const cwd = folderWith({ "a.lua": "print('busy') while true do end" });
    const child = spawn(process.execPath, [COMMAND, "run", "a.lua", "--builtin"], { cwd });
    await once(child.stdout, "data");
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  });
});
