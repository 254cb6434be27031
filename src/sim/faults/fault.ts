import type { Engine, Problem } from "../../engine/engine.ts";
import type { Gap } from "../../engine/library.ts";
import { ScriptFiles } from "../../engine/platform/script-files.ts";
import { readable } from "../../files/index.ts";
import type { StackFrame } from "../../vm/index.ts";
import { tracebackWithLocals } from "./locals.ts";
import { suspectBehind } from "./suspect.ts";

/** Something that went wrong in a simulation. Its strings are text, ready to be shown. */
export interface Fault {
  /** "lua-error", "syntax-error", "missing-asset", "stale-reference" and so on. */
  kind: string;
  severity: "error" | "warning";
  side: "server" | "client";
  message: string;
  /** The mod with the innermost line, if any mod had a part in it. */
  mod?: string;
  /** Relative to that mod. With no mod, the path of the scenario or of the library's script. */
  file?: string;
  line?: number;
  sourceLine?: string;
  /** The error is inside the library, and the place is the line of a mod that is likeliest to be behind it. */
  isSuspect?: true;
  /** The function that failed went on, since its line is ignored. */
  isResumed?: true;
  traceback: string;
  /** Innermost first. */
  frames: StackFrame[];
  tick: number;
}

/** Whether a list of kinds and of places, written as FILE:LINE, covers a fault. */
export function isIgnored({ kind, file, line }: Fault, ignored: readonly string[] = []): boolean {
  return ignored.includes(kind) || ignored.includes(`${file}:${line}`);
}

/** What an error says, without its place, and without the numbers and addresses that differ from run to run. */
export function wordingOf(message: string): string {
  return message
    .replace(/^.*?:\d+: /, "")
    .replace(/\d{4,}|0x\w+/g, "")
    .trim();
}

/** Ends a run at its first fault or gap. Lua's `pcall` cannot catch it. */
export class SimStopped extends Error {
  readonly fault: Fault | undefined;
  readonly gap: Gap | undefined;

  constructor(fault: Fault | undefined, gap: Gap | undefined) {
    super(fault === undefined ? gap?.message : `${fault.message}\n${fault.traceback}`.trim());
    this.name = "SimStopped";
    this.fault = fault;
    this.gap = gap;
  }
}

export interface Incident extends Problem {
  frames: StackFrame[];
  traceback: string;
  isResumed?: boolean;
}

interface Place {
  path: string;
  line?: number;
}

/** The text of each of the user's own chunks, such as a scenario, by chunk name. */
export type UserSources = ReadonlyMap<string, Uint8Array | string>;

function compileErrorIn(engine: Engine, message: string): Place | undefined {
  for (const [error, path] of engine.service(ScriptFiles).compileErrors) {
    if (message.includes(error)) return { path, line: Number(/:(\d+):/.exec(error)?.[1] ?? 1) };
  }
  return undefined;
}

/** A mod's line is what its author can act on, then the scenario's, and only then the library's. */
function innermostPlace(engine: Engine, frames: StackFrame[], userSources: UserSources): Place | undefined {
  const running = frames.filter(({ line }) => line > 0);
  const frame =
    running.find(({ source }) => engine.files.modOf(source) !== undefined) ??
    running.find(({ source }) => userSources.has(source)) ??
    running[0];
  return frame && { path: frame.source, line: frame.line };
}

/** The stack can run out anywhere, so an endless recursion is placed at the line of a mod that it passes most. */
function recursionIn(engine: Engine, { message, frames }: Incident): Place | undefined {
  if (!message.endsWith("stack overflow")) return undefined;
  const turns = new Map<string, StackFrame[]>();
  for (const frame of frames.slice(0, 500).filter(({ source, line }) => line > 0 && engine.files.modOf(source))) {
    const key = `${frame.source}:${frame.line}`;
    turns.set(key, [...(turns.get(key) ?? []), frame]);
  }
  const most = Math.max(2, ...[...turns.values()].map(({ length }) => length - 1));
  const [, [frame] = []] =
    [...turns].sort(([a], [b]) => (a < b ? -1 : 1)).findLast(([, { length }]) => length >= most) ?? [];
  return frame && { path: frame.source, line: frame.line };
}

function suspectFor(engine: Engine, { kind, message, frames }: Incident, userSources: UserSources): Place | undefined {
  const running = frames.filter(({ line }) => line > 0);
  const isInApi = ({ source }: StackFrame): boolean => source.startsWith("@sim/");
  const end = running.findIndex((frame) => isInApi(frame) || userSources.has(frame.source));
  if (kind !== "lua-error" || end === 0 || running.some(({ source }) => engine.files.modOf(source))) return undefined;
  return suspectBehind(engine, message, running, end > 0 && !isInApi(running[end]));
}

function sourceLineAt(engine: Engine, { path, line }: Place, userSources: UserSources): string | undefined {
  const source = userSources.get(path) ?? engine.files.find(path)?.file.read();
  if (source === undefined || line === undefined) return undefined;
  const bytes = typeof source === "string" ? source : Buffer.from(source).toString("latin1");
  const text = bytes.split(/\r\n|\n\r|\n|\r/)[line - 1];
  return text === undefined ? undefined : readable(text);
}

export function locateFault(engine: Engine, incident: Incident, userSources: UserSources): Fault {
  const compileError = incident.kind === "lua-error" ? compileErrorIn(engine, incident.message) : undefined;
  const stated = incident.path === undefined ? undefined : { path: incident.path, line: incident.line };
  const suspect = (stated ?? compileError) ? undefined : suspectFor(engine, incident, userSources);
  const place =
    stated ??
    compileError ??
    suspect ??
    recursionIn(engine, incident) ??
    innermostPlace(engine, incident.frames, userSources);
  const path = place?.path.replace(/^[@=]/, "");
  const mod = path === undefined ? undefined : engine.files.modOf(path);
  const hasLocals = incident.frames.some(({ locals }) => locals !== undefined);
  return {
    kind: compileError === undefined ? incident.kind : "syntax-error",
    severity: incident.severity,
    side: engine.isServer ? "server" : "client",
    message: readable(incident.message),
    mod: mod && readable(mod.name),
    file: path && (readable(path.slice(mod?.root.length ?? 0)) || undefined),
    line: place?.line,
    sourceLine: place && sourceLineAt(engine, place, userSources),
    ...(incident.isResumed && { isResumed: true }),
    ...(suspect && { isSuspect: true }),
    traceback: readable(hasLocals ? tracebackWithLocals(incident.frames) : incident.traceback),
    // Without their functions, through which a test reporter would walk the whole Lua state.
    frames: incident.frames.map(({ kind, source, line, name }) => ({ kind, source, line, name })),
    tick: engine.tick,
  };
}

/** A traceback in Lua's form, for a problem that came with no error. */
export function tracebackOf(frames: StackFrame[]): string {
  const lines = frames.map(({ kind, source, line, name }) => {
    if (kind === "tail") return "\n\t(tail call): ?";
    const place = kind === "C" ? "[C]" : `${source.replace(/^[@=]/, "")}:${line}`;
    return `\n\t${place}: ${kind === "main" ? "in main chunk" : name === undefined ? "?" : `in function '${name}'`}`;
  });
  return lines.length === 0 ? "" : `stack traceback:${lines.join("")}`;
}
