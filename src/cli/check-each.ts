import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { CheckReport } from "../check/report.ts";
import { modsTable, rowOf, type TableRow } from "../check/reports/table.ts";
import { findMods, InputError, type Mod, readable } from "../files/index.ts";
import { printable } from "../files/printable.ts";
import { missingDependencies } from "../sim/mod-dependencies.ts";
import type { CheckFlags } from "./commands/check.ts";
import { exitStatusFor } from "./exit-status.ts";
import { openLibrary } from "./library.ts";
import { colorsFor, print, printJson, showProgress } from "./terminal.ts";

const PASSED_ON = [
  "game",
  "builtin",
  "world",
  "role",
  "quick",
  "thorough",
  "modoverrides",
  "seed",
  "ignore",
  "only",
] as const;

function argumentsFor(flags: CheckFlags): string[] {
  const words = PASSED_ON.flatMap((name) =>
    [flags[name] ?? []].flat().map((value) => (value === true ? `--${name}` : `--${name}=${value}`)),
  );
  return [...words, ...(flags.jit ? [] : ["--no-jit"]), "--json"];
}

/** The mod, and those of the others that it depends on. */
function withWhatItNeeds(mod: Mod, all: Mod[]): Mod[] {
  const needed = [mod];
  for (const user of needed) {
    const lacking = (...more: Mod[]): number =>
      missingDependencies([...needed, ...more]).filter(({ message }) => message.startsWith(readable(user.name))).length;
    for (const other of all)
      if (!needed.includes(other) && lacking() > 0 && lacking(other) < lacking()) needed.push(other);
  }
  return needed;
}

/** Each mod gets a process of its own, so that none is held up by what an earlier one left in memory. */
function checkApart(mods: Mod[], flags: CheckFlags): Promise<{ stdout: string; stderr: string }> {
  const args = [
    ...process.execArgv,
    process.argv[1],
    "check",
    ...argumentsFor(flags),
    "--",
    ...mods.map(({ location }) => location),
  ];
  return new Promise((resolve) => {
    execFile(process.execPath, args, { maxBuffer: Infinity }, (_error, stdout, stderr) => resolve({ stdout, stderr }));
  });
}

async function rowFor(mod: Mod, name: string, all: Mod[], flags: CheckFlags): Promise<TableRow> {
  const { stdout, stderr } = await checkApart(withWhatItNeeds(mod, all), flags);
  if (!stdout.endsWith("}\n")) {
    const first = stderr.trim().split("\n").at(-1) ?? null;
    return { mod: name, status: "inconclusive", errors: 0, warnings: 0, linesRun: 0, lines: 0, first };
  }
  if (flags.out !== undefined) writeFileSync(join(flags.out, `${name}.json`), stdout);
  return rowOf(name, JSON.parse(stdout) as CheckReport);
}

/** Mods in different folders can have the same name. */
function uniqueNames(mods: Mod[]): string[] {
  const names = mods.map(({ name }) => readable(name));
  return names.map((name, at) => (names.indexOf(name) === at ? name : `${name} (${at + 1})`));
}

/** Runs `dstsim check --each`, and gives its exit status. */
export async function checkEach(paths: string[], flags: CheckFlags): Promise<number> {
  const mods = paths.flatMap((path) => findMods(path));
  if (mods.some(({ zipped }) => zipped)) throw new InputError("--each takes folders. Unpack the zip first.");
  if (flags.out !== undefined) mkdirSync(flags.out, { recursive: true });
  const game = openLibrary(flags);
  const names = uniqueNames(mods);
  const rows: TableRow[] = [];
  const queue = mods.entries();
  const work = async (): Promise<void> => {
    for (const [at, mod] of queue) {
      showProgress(printable(`${at + 1} of ${mods.length}: ${names[at]}`));
      rows[at] = await rowFor(mod, names[at], mods, flags);
    }
  };
  await Promise.all(Array.from({ length: Math.min(flags.jobs ?? 1, mods.length) }, work));
  if (flags.json) printJson({ version: 1, library: game ? "game" : "builtin", mods: rows });
  else print(modsTable(rows, colorsFor(process.stdout)));
  const any = (wanted: string): boolean => rows.some(({ status }) => status === wanted);
  return exitStatusFor({ faulty: any("faulty"), inconclusive: any("inconclusive") });
}
