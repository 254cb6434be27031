import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../../src/package-root.ts";
import { COMMAND, folderWith } from "../../support/cli.ts";

export const lacksReferenceLua = spawnSync("lua5.1", ["-v"]).status !== 0;

/** The flags of `dstsim lua` that select each way of running Lua. */
export const MODES = [
  { mode: "compiled", flags: ["--translate"] },
  { mode: "as bytecode", flags: ["--bytecode"] },
  { mode: "interpreted", flags: ["--no-jit"] },
];

const SEPARATOR = "\n--8<--\n";

export interface Difference {
  program: string;
  expected: string;
  actual: string | undefined;
}

function transcripts(command: string, args: string[]): string[] {
  const options = { encoding: "latin1", maxBuffer: 1 << 30, env: { ...process.env, TZ: "UTC" } } as const;
  const { stdout, stderr, status } = spawnSync(command, args, options);
  const parts = stdout.split(SEPARATOR);
  if (status !== 0) throw new Error(`${command} stopped in program ${parts.length}: ${stderr}`);
  return parts.slice(0, -1);
}

/**
 * Runs all the programs in one process of `lua5.1` and one of `dstsim lua`, and gives those that print differently.
 * Each is run `repeats` times, so that it gets hot; the first and last runs count.
 */
export function differences(programs: string[], flags: string[], repeats = 1): Difference[] {
  const file = join(folderWith({ programs: Buffer.from(programs.join(SEPARATOR) + SEPARATOR, "latin1") }), "programs");
  const driver = [packagePath("test", "vm", "differential", "driver.lua"), file, SEPARATOR, `${repeats}`];
  const expected = transcripts("lua5.1", driver);
  const actual = transcripts(process.execPath, [COMMAND, "lua", ...flags, ...driver]);
  if (expected.length !== programs.length) throw new Error(`lua5.1 ran ${expected.length} of ${programs.length}`);
  return programs
    .map((program, i) => ({ program, expected: expected[i], actual: actual[i] }))
    .filter((result) => result.actual !== result.expected);
}

/** Declares that each topic's programs, one to a line, print the same as under `lua5.1`. */
export function describeAgreement(topics: Record<string, string>): void {
  describe.skipIf(lacksReferenceLua).each(MODES)("$mode", ({ flags }) => {
    it.each(Object.keys(topics))("agrees with lua5.1 on %s", (topic) => {
      expect(differences(topics[topic].trim().split("\n"), flags, 2)).toEqual([]);
    });
  });
}
