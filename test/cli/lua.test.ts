import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { dstsim, folderWith } from "../support/cli.ts";

const runScript = (source: string, ...args: string[]) =>
  dstsim(["lua", "main.lua", ...args], { cwd: folderWith({ "main.lua": source }) });

describe("dstsim lua", () => {
  it("hands the script its arguments, options included, and skips a #! line", () => {
    const source = '#!/usr/bin/lua\nprint(arg[0], #arg, ...) io.write(debug.getinfo(1, "l").currentline)';
    expect(runScript(source, "--help", "饥荒")).toEqual({
      status: 0,
      stdout: "main.lua\t2\t--help\t饥荒\n2",
      stderr: "",
    });
  });

  it("finds modules by LUA_PATH, reads standard input and writes files", () => {
    const cwd = folderWith({
      "main.lua": 'io.open("out.txt", "w"):write(require("a.b") .. require("near") .. io.read("*n"))',
      "lib/a/b.lua": "return ...",
      "near.lua": 'return "+"',
    });
    expect(dstsim(["lua", "main.lua"], { cwd, input: "42", env: { LUA_PATH: "lib/?.lua;;" } }).status).toBe(0);
    expect(readFileSync(join(cwd, "out.txt"), "utf8")).toBe("a.b+42");
  });

  it("runs standard input", () => {
    expect(dstsim(["lua", "-", "x"], { input: "print(...)" }).stdout).toBe("x\n");
  });

  it("reports an error with its traceback, after what was printed", () => {
    const { status, stdout, stderr } = runScript('print("before")\nlocal t\nt.x = 1');
    expect([status, stdout]).toEqual([1, "before\n"]);
    expect(stderr).toContain(
      "main.lua:3: attempt to index local 't' (a nil value)\nstack traceback:\n\tmain.lua:3: in main chunk",
    );
  });

  it("reports a syntax error", () => {
    expect(runScript("x = 1 // 2")).toMatchObject({
      status: 1,
      stderr: "dstsim lua: main.lua:1: unexpected symbol near '/'\n",
    });
  });

  it("ends with the status given to os.exit, and loses no output", () => {
    expect(runScript('io.write("partial") os.exit(7)')).toMatchObject({ status: 7, stdout: "partial" });
  });

  it("refuses a missing file or a folder in one line", () => {
    const cwd = folderWith({});
    expect(dstsim(["lua", "no.lua"], { cwd })).toMatchObject({
      status: 2,
      stderr: "dstsim: cannot open no.lua: no such file\n",
    });
    expect(dstsim(["lua", "."], { cwd })).toMatchObject({
      status: 2,
      stderr: "dstsim: . is a folder, not a Lua file\n",
    });
  });
});
