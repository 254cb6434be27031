// `debug.getinfo` and `debug.traceback`.
import { argumentError, checkInteger, optString } from "../arguments.ts";
import { SOME_NATIVE } from "../calls.ts";
import { intern, type Key } from "../key.ts";
import type { VariableName } from "../names.ts";
import { numberToString, toNumber } from "../numbers.ts";
import { shortSource } from "../short-source.ts";
import {
  calleeName,
  currentLine,
  describeFunction,
  formatTraceback,
  framesOf,
  type Level,
  levelAt,
  nameOf,
  type StackFrame,
  TAIL_FRAME,
} from "../stack.ts";
import { Table } from "../table.ts";
import { Coroutine, running } from "../thread.ts";
import { LuaFunction, type Results, type Value } from "../value.ts";

/** Many debug functions take a thread first, or else mean the running one. `shift` is then 1. */
export function onThread(
  code: (thread: Coroutine, shift: number, ...args: Value[]) => Results,
): (...args: Value[]) => Results {
  return (...args) =>
    args[0] instanceof Coroutine ? code(args[0], 1, ...args.slice(1)) : code(running.thread, 0, ...args);
}

/** "native" is the native that the thread is in, which has no frame. */
export function findLevel(thread: Coroutine, level: number): Level | "native" | undefined {
  if (level < 0) return "tail";
  if (!thread.inNative) return levelAt(thread, level + 1);
  return level === 0 ? "native" : levelAt(thread, level);
}

function activeLines(fn: LuaFunction | undefined): Table | undefined {
  if (!fn?.p) return undefined;
  const lines = new Table();
  for (const line of fn.p.load().lines) lines.set(line, true);
  return lines;
}

const FIELDS = {
  S: ["source", "short_src", "linedefined", "lastlinedefined", "what"].map(intern),
  l: [intern("currentline")],
  u: [intern("nups")],
  n: ["name", "namewhat"].map(intern),
  L: [intern("activelines")],
  f: [intern("func")],
};

function infoTable({ kind, source, line, fn }: StackFrame, name: VariableName | undefined, options: string): Table {
  const keys: Key[] = [];
  const values: Value[] = [];
  const add = (option: keyof typeof FIELDS, ...fields: Value[]): void => {
    keys.push(...FIELDS[option]);
    values.push(...fields);
  };
  const proto = fn?.p;
  if (options.includes("S"))
    add("S", source, shortSource(source), proto?.lineDefined ?? -1, proto?.lastLineDefined ?? -1, kind);
  if (options.includes("l")) add("l", line);
  if (options.includes("u")) add("u", proto ? proto.upvalues.length - 1 : 0);
  if (options.includes("n")) add("n", kind === "tail" ? "" : name?.name, name?.kind ?? "");
  if (options.includes("L")) add("L", activeLines(fn));
  if (options.includes("f")) add("f", fn);
  const table = new Table(0, keys.length);
  for (let at = 0; at < keys.length; at++) table.setKey(keys[at], values[at]);
  return table;
}

export const getinfo = onThread((thread, shift, target, what) => {
  const options = optString(what, shift + 2, "flnSu");
  if (!(target instanceof LuaFunction) && toNumber(target) === undefined) {
    argumentError(shift + 1, "function or level expected");
  }
  const level = target instanceof LuaFunction ? target : findLevel(thread, checkInteger(target, shift + 1));
  if (level === undefined) return undefined;
  if (/[^SlunLf]/.test(options)) argumentError(shift + 2, "invalid option");
  if (level instanceof LuaFunction) return infoTable(describeFunction(level), undefined, options);
  if (level === "tail") return infoTable(TAIL_FRAME, undefined, options);
  if (level === "native") return infoTable(describeFunction(SOME_NATIVE), calleeName(thread.ci), options);
  const name = options.includes("n") ? nameOf(level) : undefined;
  return infoTable(describeFunction(level.fn, options.includes("l") ? currentLine(level) : -1), name, options);
});

export const traceback = onThread((thread, _shift, ...args) => {
  const given = toNumber(args[1]);
  const level = Math.max(Math.trunc(given ?? (thread === running.thread ? 1 : 0)), 0);
  const message = typeof args[0] === "number" ? numberToString(args[0]) : args[0];
  if (args.length > 0 && typeof message !== "string") return message;
  const text = formatTraceback(framesOf(thread, thread.inNative).slice(level), level);
  return args.length > 0 ? `${message}\n${text}` : text;
});
