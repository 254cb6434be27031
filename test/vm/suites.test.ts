import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { dstsim, folderWith } from "../support/cli.ts";
import { fullRun, input, lacks } from "../support/inputs.ts";
import { MODES } from "./differential/compare.ts";

const SLOWEST = "constructs";

/** The files of Lua 5.1's own test suite, each with the ranges of lines that are passed over. */
const SUITES: Record<string, [first: number, last: number][]> = {
  calls: [],
  closure: [],
  constructs: [],
  db: [],
  // The game allows more than 60 upvalues.
  errors: [[238, 238]],
  events: [],
  literals: [],
  locals: [],
  nextvar: [],
  sort: [],
  strings: [],
  vararg: [],
};

const modes = fullRun ? MODES : MODES.slice(0, 1);

describe.skipIf(lacks("suites/lua51")).each(modes)("Lua 5.1's test suite, $mode", ({ flags }) => {
  it.each(Object.keys(SUITES).filter((name) => fullRun || name !== SLOWEST))("runs %s to its end", (name) => {
    const file = `${name}.lua`;
    const lines = readFileSync(input(`suites/lua51/${file}`), "latin1").split("\n");
    for (const [first, last] of SUITES[name]) lines.fill("", first - 1, last);
    const cwd = folderWith({ [file]: Buffer.from(lines.join("\n"), "latin1") });
    const { status, stdout, stderr } = dstsim(["lua", ...flags, file], { cwd });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/OK\n$/i);
  });
});
