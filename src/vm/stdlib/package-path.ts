/** Finds Lua modules on the disk, for trusted code. */
import { existsSync } from "node:fs";
import { toBytes } from "../bytes.ts";
import { LuaError, raise } from "../errors.ts";
import { index } from "../operators.ts";
import type { LuaState } from "../state.ts";
import type { Table } from "../table.ts";
import type { Value } from "../value.ts";
import { loadFile } from "./load-file.ts";
import { systemPath } from "./system-files.ts";

const SYSTEM_FOLDERS = ["/usr/local/share/lua/5.1", "/usr/local/lib/lua/5.1", "/usr/share/lua/5.1"];
const DEFAULT_PATH = ["./?.lua", ...SYSTEM_FOLDERS.map((folder) => `${folder}/?.lua;${folder}/?/init.lua`)].join(";");

/** `$LUA_PATH`, in which ";;" stands for the default. */
export function pathFromEnvironment(): string {
  const path = process.env.LUA_PATH;
  return path === undefined ? DEFAULT_PATH : toBytes(path).replaceAll(";;", `;${DEFAULT_PATH};`);
}

/** The module's chunk, or the list of the files that were tried. */
export function searchPath(state: LuaState, library: Table, name: string): Value {
  const path = index(library, "path");
  if (typeof path !== "string") raise("'package.path' must be a string");
  const stem = name.replaceAll(".", "/");
  const candidates = path.split(";").flatMap((template) => template.split("?").join(stem) || []);
  const file = candidates.find((candidate) => existsSync(systemPath(candidate)));
  if (file === undefined) return candidates.map((candidate) => `\n\tno file '${candidate}'`).join("");
  try {
    return loadFile(state, file);
  } catch (error) {
    if (!(error instanceof LuaError)) throw error;
    return raise(`error loading module '${name}' from file '${file}':\n\t${error.message}`);
  }
}
