import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { describe, expect, it } from "vitest";
import { LuaError, LuaState } from "../../../src/vm/index.ts";
import { fullRun, input, lacks } from "../../support/inputs.ts";
import { Chooser } from "../differential/chooser.ts";
import { differences, lacksReferenceLua } from "../differential/compare.ts";
import { expressionProgram, statementProgram } from "../differential/language-programs.ts";
import { evaluate } from "../evaluate.ts";

const FRAGMENTS = [
  ..."and break do else elseif end for function if in local not repeat return then until while".split(" "),
  ..."... .. . : :: ; , = == ~= ~ // ( ) { } [ ] [[ ]] [=[ ]=] [= -- --[[ 0x 1e 1. # ' \" \\ \\300".split(" "),
  ..."\n\r\0\x01\xff",
];

function damage(source: string, choose: Chooser): string {
  const at = choose.between(0, source.length);
  const inserted = choose.several(0, 2, () => choose.pick(FRAGMENTS), choose.pick(["", " "]));
  const damaged = source.slice(0, at) + inserted + source.slice(at + choose.pick([0, 0, 1, 3, 20, source.length]));
  // Lua 5.1 reads a zero byte there as part of the token, which is a documented difference.
  return damaged.replace(/([\d.]e?)\0/gi, "$1 \0");
}

it.skipIf(lacksReferenceLua)("accepts damaged programs, or refuses them in the words of lua5.1", () => {
  const choose = new Chooser(7);
  const programs = Array.from({ length: fullRun ? 20_000 : 1500 }, () => {
    const source = damage(choose.pick([expressionProgram, statementProgram])(choose), choose);
    const quoted = source.replace(/[^\w ]/g, (byte) => `\\${`${byte.charCodeAt(0)}`.padStart(3, "0")}`);
    return `return loadstring("${quoted}", "=damaged")`;
  });
  expect(differences(programs, []).slice(0, 3)).toEqual([]);
});

it("allows a function 160 upvalues, as the game does", () => {
  const withUpvalues = (count: number): string => {
    const names = Array.from({ length: count }, (_, i) => `v${i}`);
    return `${names.map((name) => `local ${name} = 1`).join(" ")} return (function() return ${names.join(" + ")} end)()`;
  };
  expect(evaluate(withUpvalues(160))).toEqual([160]);
  expect(() => evaluate(withUpvalues(161))).toThrow("function at line 1 has more than 160 upvalues");
});

function accepts(state: LuaState, file: string): boolean {
  try {
    // luac skips a first line that starts with "#".
    state.load(readFileSync(file, "latin1").replace(/^#.*/, ""), "=file");
    return true;
  } catch (error) {
    if (error instanceof LuaError) return false;
    throw error;
  }
}

function luacAccepts(file: string): boolean {
  const { status, stderr } = spawnSync("luac5.1", ["-p", file], { encoding: "latin1" });
  return status === 0 || stderr.includes("has more than 60 upvalues");
}

describe.skipIf(lacksReferenceLua).each(["game/714014", "game/740477", "mods"])("the files of %s", (folder) => {
  it.skipIf(lacks(folder))("are accepted or rejected as by luac5.1", () => {
    const all = globSync("**/*.lua", { cwd: input(folder), absolute: true, dot: true }).sort();
    const files = all.filter((_, i) => fullRun || i % 50 === 0);
    const state = new LuaState();
    expect(files.length).toBeGreaterThan(0);
    expect(files.filter((file) => accepts(state, file) !== luacAccepts(file))).toEqual([]);
  });
});
