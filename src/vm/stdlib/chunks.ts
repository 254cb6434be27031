// The basic functions that load chunks and change their environments.
import {
  argumentError,
  checkFunction,
  checkInteger,
  checkString,
  checkTable,
  optInteger,
  optString,
} from "../arguments.ts";
import { call, callAll } from "../calls.ts";
import { getEnvironment, setEnvironment } from "../environment.ts";
import { LuaError, raise } from "../errors.ts";
import { checkStringSize, poll } from "../limits.ts";
import { levelAt } from "../stack.ts";
import type { LuaState } from "../state.ts";
import { running } from "../thread.ts";
import { type Code, LuaFunction, NONE, type Results, type Value } from "../value.ts";
import { undump } from "./dump.ts";
import { loadFile } from "./load-file.ts";

function functionAt(level: number): LuaFunction | undefined {
  if (level < 0) argumentError(1, "level must be non-negative");
  if (level === 0) return undefined;
  const frame = levelAt(running.thread, level) ?? argumentError(1, "invalid level");
  return frame === "tail" ? raise(`no function environment for tail call at level ${level}`) : frame.fn;
}

function readPieces(reader: LuaFunction): string {
  let source = "";
  for (let piece = call(reader); piece !== undefined && piece !== ""; piece = call(reader)) {
    if (typeof piece !== "string" && typeof piece !== "number") raise("reader function must return a string");
    source += checkString(piece, 1);
    checkStringSize(source.length);
    poll();
  }
  return source;
}

export function chunkFunctions(state: LuaState): Record<string, Code> {
  const attempt = (load: () => LuaFunction): Results => {
    try {
      return running.thread.state.run(load);
    } catch (error) {
      if (error instanceof LuaError) return [undefined, error.value];
      throw error;
    }
  };
  const loadText = (source: string, name: string): LuaFunction => undump(state, source) ?? state.load(source, name);
  const pathOf = (path: Value): string | undefined => (path === undefined ? undefined : checkString(path, 1));
  return {
    loadstring(text, name) {
      const source = checkString(text, 1);
      const chunkName = optString(name, 2, source);
      return attempt(() => loadText(source, chunkName));
    },
    load(reader, name) {
      const chunkName = optString(name, 2, "=(load)");
      const checked = checkFunction(reader, 1);
      return attempt(() => loadText(readPieces(checked), chunkName));
    },
    loadfile(path) {
      const checked = pathOf(path);
      return attempt(() => loadFile(state, checked));
    },
    dofile: (path) => callAll(loadFile(state, pathOf(path))),
    getfenv(target) {
      const fn = target instanceof LuaFunction ? target : functionAt(optInteger(target, 1, 1));
      return fn === undefined ? running.thread.globals : getEnvironment(fn);
    },
    setfenv(target, table) {
      const environment = checkTable(table, 2);
      const fn = target instanceof LuaFunction ? target : functionAt(checkInteger(target, 1));
      if (fn === undefined) {
        running.thread.globals = environment;
        return NONE;
      }
      if (fn.p === null) raise("'setfenv' cannot change environment of given object");
      setEnvironment(fn, environment);
      return fn;
    },
  };
}
