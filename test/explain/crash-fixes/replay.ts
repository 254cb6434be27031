// Gives `explain` the log of each real crash in a list of crash fixes, among five other mods. See docs/crash-logs.md.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Command } from "commander";
import type { Crash } from "../../../src/explain/report.ts";
import { openMod } from "../../../src/files/index.ts";
import { COMMAND } from "../../support/command.ts";
import { input } from "../../support/inputs.ts";
import { type CaseCrash, crashOf, type FixCase, isAtFault, logOf, withoutMod } from "./case-log.ts";

/** A HUD, a character, a new item, changed rules and a large pack: what a server runs. Five are taken. */
const BYSTANDERS = [
  "rezecib+Combined-Status",
  "OpalEcho+faye-dst-mod",
  "JemiloII+chester-family",
  "Bumber64+DST-mods+Don_t_Fumble",
  "Arthur-Peronne+DSTmod_Warly_overhaul",
];
const FAULTY = "workshop-1000";

const program = new Command()
  .argument("<list>", "a table with the columns id, needs, game, file, lines, side and trigger")
  .option(
    "--proofs <folder>",
    "scenarios named ID.lua for crashes that check has not met; without one, a log has one frame",
  )
  .option("--only <ids>", "separated by commas")
  .option("--suspects", "cut the mod's frames out, and see whether it is the first suspect, with no search")
  .option("--time <seconds>", "as for explain")
  .parse();
const flags = program.opts();

function readCases(path: string): FixCase[] {
  const [head, ...rows] = readFileSync(path, "utf8")
    .trimEnd()
    .split("\n")
    .map((row) => row.split("\t"));
  return rows
    .map((row) => Object.fromEntries(head.map((column, at) => [column, row[at]])) as FixCase)
    .filter(({ id, trigger }) => trigger !== "load" && (!flags.only || flags.only.split(",").includes(id)))
    .filter(({ id }) => existsSync(input(`fixes/${id}/before`)))
    .sort((a, b) => Number(a.lua_lines) - Number(b.lua_lines));
}

function dstsim(...args: string[]) {
  return spawnSync(process.execPath, [COMMAND, ...args], { encoding: "utf8", maxBuffer: 1 << 28 });
}

/** A proof takes a boot, so its crash is kept beside the case. */
function keptCrash(fix: FixCase, make: (proof: string | undefined) => CaseCrash): CaseCrash {
  const kept = input(`fixes/${fix.id}/crash.json`);
  if (existsSync(kept)) return JSON.parse(readFileSync(kept, "utf8"));
  const crash = make(flags.proofs && join(flags.proofs, `${fix.id}.lua`));
  if (crash.message !== undefined) writeFileSync(kept, JSON.stringify(crash));
  return crash;
}

function replay(fix: FixCase, folder: string): [result: string, detail: string] {
  const needs = fix.needs === "-" ? [] : [input(fix.needs)];
  const own = [...needs.map((path) => `${basename(path)}=${path}`), `${FAULTY}=${input(`fixes/${fix.id}/before`)}`];
  const ownMods = own.map((typed) => openMod(typed));
  const mods = [...BYSTANDERS.map((name) => openMod(input(`mods/${name}`))), ...ownMods];
  mkdirSync(join(folder, "mods"));
  for (const { name, location } of mods) symlinkSync(location, join(folder, "mods", name), "junction");
  const crash = keptCrash(fix, (proof) => crashOf(fix, ownMods, proof));
  if (flags.suspects && crash.message === undefined) return ["no proof", ""];
  const log = join(folder, "log.txt");
  writeFileSync(log, logOf(fix, flags.suspects ? withoutMod(crash, FAULTY) : crash, mods, FAULTY));
  const game = ["--game", input(`game/${fix.game}`)];
  const time = flags.suspects ? ["--time", "0"] : flags.time ? ["--time", flags.time] : [];
  const { stdout, stderr } = dstsim("explain", log, "--mods", join(folder, "mods"), ...game, ...time, "--json");
  if (stdout === "") return ["broke", stderr.trim()];
  const [{ mod, suspects, scenario, reproduction }]: Crash[] = JSON.parse(stdout).crashes;
  if (flags.suspects) {
    const ranking = suspects.map((suspect) => `${suspect.mod} (${suspect.confidence}: ${suspect.reasons[0]})`);
    return [mod === null && suspects[0]?.mod === FAULTY ? "first" : "not first", ranking.slice(0, 2).join("; ")];
  }
  if (scenario === null) return ["missed", reproduction.detail];
  const file = join(folder, "scenario.lua");
  writeFileSync(file, scenario.source);
  const loaded = reproduction.mods.flatMap((name) => ["--mod", `${name}=${join(folder, "mods", name)}`]);
  const rerun = dstsim("run", file, ...loaded, ...game, "--ignore", "missing-asset", ...scenario.args);
  const lines = Array.from(rerun.stderr.matchAll(/:(\d+)/g), ([, line]) => ({ file: fix.file, line: Number(line) }));
  const failsThere = rerun.status === 1 && rerun.stderr.includes(fix.file) && lines.some((at) => isAtFault(fix, at));
  const met = reproduction.detail.includes("directly") ? "met by a direct call" : "met";
  return [failsThere ? met : "wrong scenario", reproduction.mods.join(" ")];
}

const results: string[] = [];
for (const fix of readCases(program.args[0])) {
  const folder = mkdtempSync(join(tmpdir(), "dstsim-"));
  const start = performance.now();
  let [result, detail] = ["broke", ""];
  try {
    [result, detail] = replay(fix, folder);
  } catch (error) {
    detail = (error as Error).message.split("\n")[0];
  }
  rmSync(folder, { recursive: true });
  results.push(result);
  console.log([fix.id, result, `${Math.round((performance.now() - start) / 1000)} s`, detail].join("\t"));
}
const counts = [...new Set(results)].map((result) => `${results.filter((each) => each === result).length} ${result}`);
console.log(`Of ${results.length}: ${counts.join(", ")}`);
