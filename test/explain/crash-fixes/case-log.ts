// Makes the log that a player would send for one case of a list of crash fixes.
import { existsSync, readFileSync } from "node:fs";
import type { Finding, Settings } from "../../../src/check/report.ts";
import { titleOf, versionOf } from "../../../src/explain/mods-at-hand.ts";
import { type Mod, openGame, readable } from "../../../src/files/index.ts";
import { type Fault, SimStopped } from "../../../src/sim/faults/fault.ts";
import { Side } from "../../../src/sim/side.ts";
import { Sim } from "../../../src/sim/sim.ts";
import {
  functionOrigin,
  LuaFunction,
  type StackFrame,
  Table,
  toDisplayString,
  type Value,
  withLocals,
} from "../../../src/vm/index.ts";
import { input } from "../../support/inputs.ts";
import { type Call, crashWithLocals, type LogStart, logStart } from "../game-log.ts";

export type FixCase = Record<"id" | "needs" | "game" | "file" | "lines" | "side" | "trigger" | "lua_lines", string>;

export interface CaseCrash {
  /** Absent when there is no proof, and so nothing is known but the line. */
  message?: string;
  calls: Call[];
  role: LogStart["role"];
  language?: string;
  config: Record<string, string>;
}

const LANGUAGE_FILES: Record<string, string> = { de: "german", fr: "french", ru: "russian", zh: "chinese_s" };

export function isAtFault({ file, lines }: FixCase, place: { file?: string | null; line?: number | null }): boolean {
  const [first, last = first] = lines.split("-").map(Number);
  return place.file === file && (place.line ?? 0) >= first && (place.line ?? 0) <= last;
}

function printed(value: Value): string {
  if (value instanceof LuaFunction) {
    const origin = functionOrigin(value);
    return `function - ${origin ? `${origin.source}:${origin.line}` : "=[C]:-1"}`;
  }
  const text = readable(toDisplayString(value));
  return value instanceof Table && value.get("GUID") !== undefined ? `${text} (valid:true)` : text;
}

function callOf({ kind, source, line, name, locals = [] }: StackFrame): Call {
  const listed = locals.map(([local, value]) => [
    local,
    local === "self" && value instanceof Table
      ? Object.fromEntries([...value.entries()].map(([key, held]) => [printed(key), printed(held)]))
      : printed(value),
  ]);
  const at = kind === "C" ? undefined : `${readable(source).replace(/^@/, "")}:${line}`;
  return { at, name, locals: Object.fromEntries(listed) };
}

/** Without the frames of the scenario and of `sim`. */
function callsOf(frames: StackFrame[]): Call[] {
  const isReal = ({ source }: StackFrame) => /^@?(scripts|\.\.\/mods)\//.test(source);
  return frames.filter((frame, at) => isReal(frame) || (frame.kind === "C" && at === 0)).map(callOf);
}

interface Proof {
  source: string;
  settings: Partial<Settings>;
  ignore: string[];
}

/** Its first line holds its flags. */
function writtenProof(path: string): Proof {
  const source = readFileSync(path, "utf8");
  const flags = source.split("\n")[0];
  const pairs = Array.from(flags.matchAll(/--config (\w+)=(\S+)/g), ([, key, value]) => [key, value]);
  const language = /--language (\w+)/.exec(flags)?.[1];
  const preset = /--preset (\w+)/.exec(flags)?.[1];
  const role = flags.includes("--host") ? "host" : "dedicated";
  return { source, settings: { config: Object.fromEntries(pairs), language, preset, role }, ignore: [] };
}

/** The scenario in the report that `check` left beside the case. */
function foundProof(fix: FixCase): Proof | undefined {
  const path = input(`fixes/${fix.id}/before.json`);
  const findings: Finding[] = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).findings : [];
  const { scenario, settings } = findings.find((each) => each.severity === "error" && isAtFault(fix, each)) ?? {};
  if (!scenario || !settings) return undefined;
  return { source: scenario.source, settings, ignore: scenario.args.filter((word) => /:\d+$/.test(word)) };
}

/** Runs a scenario that is known to bring the crash about. */
function prove(fix: FixCase, mods: Mod[], { source, settings, ignore }: Proof): CaseCrash {
  const { role = "dedicated", language } = settings;
  const config = Object.fromEntries(Object.entries(settings.config ?? {}).map(([key, value]) => [key, String(value)]));
  const game = openGame(input(`game/${fix.game}`));
  const sim = new Sim({ ...settings, game, mods, ignore: ["missing-asset", ...ignore] });
  // A fault has let go of the locals, so they are taken from the error on its way there.
  const tracebacks = new Map<string, Call[]>();
  const { onError } = Side.prototype;
  Side.prototype.onError = function (error) {
    tracebacks.set(
      readable(error.message),
      this.lua.run(() => callsOf(error.frames)),
    );
    onError.call(this, error);
  };
  try {
    withLocals(() => sim.boot().run(source, "proof.lua"));
  } catch (error) {
    if (!(error instanceof SimStopped)) throw error;
  } finally {
    Side.prototype.onError = onError;
  }
  const fault: Fault | undefined = sim.faults.find((each) => isAtFault(fix, each));
  if (!fault)
    throw new Error(`The proof misses the crash: ${sim.faults[0]?.message ?? sim.gaps[0]?.message ?? "no fault"}`);
  const calls = tracebacks.get(fault.message) ?? callsOf(fault.frames);
  return { message: fault.message, calls, role: fault.side === "client" ? "client" : role, language, config };
}

/** `mods` ends with the one at fault. */
export function crashOf(fix: FixCase, mods: Mod[], path: string | undefined): CaseCrash {
  const proof = path !== undefined && existsSync(path) ? writtenProof(path) : foundProof(fix);
  if (proof !== undefined) return prove(fix, mods, proof);
  const at = `${mods[mods.length - 1].root}${fix.file}:${fix.lines.split("-")[0]}`;
  return {
    calls: [{ at }],
    role: fix.side === "server" ? "dedicated" : fix.side === "host" ? "host" : "client",
    config: {},
  };
}

export function logOf(fix: FixCase, crash: CaseCrash, mods: Mod[], faulty: string): string {
  const listed = mods.map((mod) => ({
    folder: mod.name,
    title: titleOf(mod),
    version: versionOf(mod),
    options: mod.name === faulty ? crash.config : {},
  }));
  const language = LANGUAGE_FILES[crash.language ?? ""];
  return (
    logStart({ role: crash.role, build: fix.game, mods: listed, language }) +
    crashWithLocals(crash.message ?? "", crash.calls)
  );
}

/** The crash without the mod's frames, their locals, the position in the message, and any local that names the mod. */
export function withoutMod(crash: CaseCrash, folder: string): CaseCrash {
  const root = `../mods/${folder}/`;
  const calls = JSON.stringify(crash.calls.filter(({ at }) => !at?.startsWith(root)));
  return {
    ...crash,
    calls: JSON.parse(calls.replace(new RegExp(`"[^"]*${root}[^"]*"`, "g"), '"function - ?"')),
    message: crash.message?.replace(/\[string "\.\.\/mods\/[^"]*"\]:\d+: /g, ""),
  };
}
