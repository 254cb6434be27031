import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { cacheFolder, isCacheWritable } from "../../disk-cache.ts";
import { FileSystem, findGame, type Game, InputError } from "../../files/index.ts";
import { MEGABYTE } from "../../files/limits.ts";
import { printable } from "../../files/printable.ts";
import { steamLibraries, steamRoots, thisComputer } from "../../files/steam.ts";
import { packageInfo } from "../../package-root.ts";
import { ExitStatus } from "../exit-status.ts";
import type { JsonFlags } from "../options.ts";
import { print, printJson } from "../terminal.ts";

export interface DoctorFlags extends JsonFlags {
  game?: string;
}

interface GameFinding {
  location: string;
  form: Game["form"];
  source: "--game" | "$DST_GAME" | "Steam";
  build: string | null;
  assets: boolean;
}

interface CacheFinding {
  location: string;
  writable: boolean;
  bytes: number;
}

interface Diagnosis {
  version: string;
  node: string;
  game: GameFinding | null;
  /** Why the game that was named or found cannot be used. */
  problem: string | null;
  steamLibraries: string[];
  cache: CacheFinding;
}

const FORMS = { install: "an install", zip: "a scripts.zip", folder: "a scripts folder" };

const HOW_TO_GET_THE_GAME = [
  "Without the game, dstsim uses its built-in library, which covers only a part of the game's scripts.",
  "If the game is installed, give its folder with --game PATH, or set DST_GAME to it.",
  "If not, the dedicated server is free and has the same scripts:",
  "  steamcmd +login anonymous +app_update 343050 +quit",
];

function examineGame(flags: DoctorFlags): Pick<Diagnosis, "game" | "problem"> {
  try {
    const game = findGame(flags);
    if (game === undefined) return { game: null, problem: null };
    const { location, form, build = null } = game;
    const source = flags.game !== undefined ? "--game" : process.env.DST_GAME ? "$DST_GAME" : "Steam";
    return { game: { location, form, source, build, assets: new FileSystem(game).hasAssets }, problem: null };
  } catch (error) {
    if (error instanceof InputError) return { game: null, problem: error.message };
    throw error;
  }
}

function examineCache(): CacheFinding {
  const location = resolve(cacheFolder());
  const unwritable = { location, writable: false, bytes: 0 };
  if (!isCacheWritable()) return unwritable;
  try {
    const paths = existsSync(location) ? readdirSync(location, { recursive: true, encoding: "utf8" }) : [];
    const files = paths.map((path) => statSync(join(location, path), { throwIfNoEntry: false }));
    const bytes = files.reduce((sum, file) => sum + (file?.isFile() ? file.size : 0), 0);
    return { location, writable: true, bytes };
  } catch {
    return unwritable;
  }
}

function gameRows({ game, problem, steamLibraries: libraries }: Diagnosis): string[][] {
  if (problem !== null) return [["Game", problem]];
  if (game === null) {
    const places = libraries.length > 0 ? libraries : steamRoots(thisComputer());
    return [["Game", "not found"], ...places.map((place, i) => [i === 0 ? "Looked in" : "", place])];
  }
  return [
    ["Game", `${game.location} (${FORMS[game.form]}, from ${game.source})`],
    ["Build", game.build ?? "unknown: only an install's version.txt names it"],
    ["Assets", game.assets ? "found" : "not found, so the game's own animations get the default length"],
  ];
}

function cacheText(cache: CacheFinding): string {
  if (cache.writable) return `${cache.location} (${Math.ceil(cache.bytes / MEGABYTE)} MB; safe to delete)`;
  return `${cache.location} cannot be written, so every start is slow. Set DSTSIM_CACHE to another folder.`;
}

/** Runs `dstsim doctor`, and gives its exit status. */
export function runDoctor(flags: DoctorFlags): number {
  const diagnosis: Diagnosis = {
    version: packageInfo().version,
    node: process.versions.node,
    ...examineGame(flags),
    steamLibraries: steamLibraries(thisComputer()),
    cache: examineCache(),
  };
  if (flags.json) printJson(diagnosis);
  else {
    const rows = [
      ["dstsim", `${diagnosis.version} on Node ${diagnosis.node}, ${process.platform}`],
      ...gameRows(diagnosis),
      ["Cache", cacheText(diagnosis.cache)],
    ];
    for (const [label, text] of rows) print(label.padEnd(11) + printable(text));
    if (diagnosis.game === null) print(`\n${HOW_TO_GET_THE_GAME.join("\n")}`);
  }
  return diagnosis.problem === null ? ExitStatus.clean : ExitStatus.usage;
}
