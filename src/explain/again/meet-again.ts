import type { Aim } from "../../check/options.ts";
import type { CheckReport, Finding, OptionValue, Settings } from "../../check/report.ts";
import { type Game, InputError, type Mod } from "../../files/index.ts";
import type { Case, Explained } from "../explain.ts";
import type { CrashKind } from "../log/incident.ts";
import type { Privacy } from "../log/privacy.ts";
import { aimAt } from "./aim.ts";
import { configOf, loggedOptions } from "./logged-options.ts";
import { copiesOf, folderOf, roundsFor, typedAs } from "./mod-sets.ts";
import { recordMet } from "./record-met.ts";
import { isSameCrash } from "./same-crash.ts";

/** What is asked of `checkMods`. */
export interface AimedOptions extends Partial<Pick<Settings, "role" | "world">> {
  mods: Mod[];
  /** The same mods, as a worker opens them. */
  paths: string[];
  game: Game | undefined;
  config: Record<string, OptionValue>;
  rules?: { language: string };
  ignore: string[];
  seconds: number;
  aim: Aim;
}

type Searched = Pick<CheckReport, "gaps" | "findings">;

export interface Means {
  search(options: AimedOptions): Searched | Promise<Searched>;
  secondsLeft(): number;
  game?: Game;
}

/** Less would be spent on starting the world. */
const LEAST_SECONDS = 10;
const NOT_SEARCHED: Partial<Record<CrashKind, string>> = {
  "world-generation": "`dstsim worldgen --mod FOLDER` generates worlds with the mods.",
  "out-of-memory": "The game's use of memory is not simulated.",
  "server-start": "No mod has a part in it.",
  engine: "The game's executable is not simulated.",
};

const isAtLoad = ({ severity, stage }: Finding): boolean => severity === "error" && /^(files|load)$/.test(stage);

function whyNotTried(wanted: Case): string | undefined {
  const { kind, mod, confidence } = wanted.crash;
  if (NOT_SEARCHED[kind]) return NOT_SEARCHED[kind];
  if (mod !== null && confidence !== "possible" && !wanted.lineup.members.get(mod)?.copy) {
    return `${mod} is not at hand. With --mods FOLDER, the crash is searched for.`;
  }
  return copiesOf(wanted).length === 0 ? "None of the log's mods is at hand." : undefined;
}

function worldOf({ logged }: Case): Pick<AimedOptions, "role" | "world" | "rules"> {
  const { role, world, language } = logged.circumstances;
  const rules = language === undefined ? undefined : { language };
  if (role === "dedicated" || role === "host") return { role, world, rules };
  // A client's log prints the settings of the worlds that its owner hosts, not of the one that it is in.
  return role === "client" ? { role: "dedicated", rules } : { rules };
}

async function searchFor(wanted: Case, seconds: number, privacy: Privacy, means: Means): Promise<void> {
  const { search, secondsLeft, game } = means;
  const end = secondsLeft() - seconds;
  const options = loggedOptions(wanted);
  const common = { game, aim: aimAt(wanted, privacy), ...worldOf(wanted) };
  // A working copy often lacks its art, which would stop every world at its start.
  const ignore = wanted.crash.kind === "missing-asset" ? [] : ["missing-asset"];
  const obstacles = new Set<string>();
  for (const [at, { mods, share }] of roundsFor(wanted).entries()) {
    const left = secondsLeft() - end;
    if (at > 0 && left < LEAST_SECONDS / 2) break;
    const config = configOf(options.filter(({ folder }) => mods.some((mod) => folderOf(mod) === folder)));
    const budget = left * (1 - share) < LEAST_SECONDS ? left : left * share;
    try {
      const paths = mods.map((mod) => typedAs(mod));
      const { findings, gaps } = await search({ ...common, mods, paths, config, ignore, seconds: budget });
      // Errors come first. A Lua error that is a warning was forced, which is better than no scenario.
      const isMet = (each: Finding): boolean =>
        isAtLoad(each) || (each.scenario !== null && (each.severity === "error" || each.kind === "lua-error"));
      const finding = findings.find((each) => isMet(each) && isSameCrash(each, wanted));
      if (finding) return recordMet(wanted, finding, mods, privacy, game);
      // The search also tries options that the log does not set, and a failure under those is in nobody's way.
      const hasLoggedOptions = ({ settings }: Finding): boolean =>
        Object.keys(settings?.config ?? {}).every((key) => Object.hasOwn(config, key));
      const atStart = findings.find((each) => isAtLoad(each) && hasLoggedOptions(each));
      if (atStart) obstacles.add(`${atStart.mod} fails here as it loads: ${atStart.message.split("\n")[0]}`);
      else if (gaps.length > 0) obstacles.add(`The search lacked something: ${gaps[0].message}`);
    } catch (error) {
      // What the log says is still worth having.
      if (!(error instanceof InputError)) throw error;
      obstacles.add(error.message);
    }
  }
  const unset = options.filter(({ value }) => value === undefined).map(({ key }) => key);
  if (unset.length > 0) obstacles.add(`Not set as in the log, since the values may be personal: ${unset.join(", ")}.`);
  const spent = Math.round(end + seconds - secondsLeft());
  const detail = [`Searched for ${spent} s. A longer --time may find it.`, ...obstacles].join("\n");
  wanted.crash.reproduction = { status: "not met", detail: privacy.scrub(detail), mods: [], command: null };
}

/** Fills in each crash's `scenario` and `reproduction`. They share the time, the last first: it ended the game. */
export async function meetAgain({ cases, privacy }: Explained, means: Means): Promise<void> {
  for (const each of cases) each.crash.reproduction.detail = whyNotTried(each) ?? "";
  const open = cases.filter(({ crash }) => crash.reproduction.detail === "").reverse();
  for (const [at, wanted] of open.entries()) {
    const left = means.secondsLeft();
    const seconds = Math.min(left, Math.max(2 * LEAST_SECONDS, left / (open.length - at)));
    if (seconds >= (at === 0 ? 1 : LEAST_SECONDS / 2)) await searchFor(wanted, seconds, privacy, means);
    else wanted.crash.reproduction.detail = "No time was left for it. Give a longer --time.";
  }
}
