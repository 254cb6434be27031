import { checkString, checkTable } from "../arguments.ts";
import { call } from "../calls.ts";
import { functionOrigin, setEnvironment } from "../environment.ts";
import { raise } from "../errors.ts";
import { index, setIndex } from "../operators.ts";
import { functionAtLevel } from "../stack.ts";
import type { LuaState } from "../state.ts";
import { Table } from "../table.ts";
import { LuaFunction, NONE, native, type Results, truthy, Userdata, type Value } from "../value.ts";
import { libraryOf } from "./library.ts";
import { pathFromEnvironment, searchPath } from "./package-path.ts";

/** Stands in `package.loaded` for a module that is being loaded, or that failed to. */
const LOADING = new Userdata(undefined);

function searchPreload(library: Table, name: string): Value {
  const preload = index(library, "preload");
  if (!(preload instanceof Table)) raise("'package.preload' must be a table");
  return index(preload, name) ?? `\n\tno field package.preload['${name}']`;
}

function findLoader(library: Table, name: string): LuaFunction {
  const searchers = index(library, "loaders");
  if (!(searchers instanceof Table)) raise("'package.loaders' must be a table");
  let attempts = "";
  for (let i = 1; searchers.getInt(i) !== undefined; i++) {
    const found = call(searchers.getInt(i), name);
    if (found instanceof LuaFunction) return found;
    if (typeof found === "string" || typeof found === "number") attempts += checkString(found, 1);
  }
  return raise(`module '${name}' not found:${attempts}`);
}

function requireModule(loaded: Table, library: Table, name: string): Value {
  const known = index(loaded, name);
  if (known === LOADING) raise(`loop or previous error loading module '${name}'`);
  if (truthy(known)) return known;
  const loader = findLoader(library, name);
  setIndex(loaded, name, LOADING);
  const result = call(loader, name);
  if (result !== undefined) setIndex(loaded, name, result);
  if (index(loaded, name) === LOADING) setIndex(loaded, name, true);
  return index(loaded, name);
}

/** The table at a dotted global name, created as needed. */
function globalTable(globals: Table, name: string): Table {
  let table = globals;
  for (const part of name.split(".")) {
    const existing = table.get(part);
    const inner = existing ?? new Table();
    if (!(inner instanceof Table)) raise(`name conflict for module '${name}'`);
    if (existing === undefined) setIndex(table, part, inner);
    table = inner;
  }
  return table;
}

function declareModule(state: LuaState, name: string, options: Value[]): Results {
  const known = index(state.loaded, name);
  const module = known instanceof Table ? known : globalTable(state.globals, name);
  setIndex(state.loaded, name, module);
  if (index(module, "_NAME") === undefined) {
    setIndex(module, "_M", module);
    setIndex(module, "_NAME", name);
    setIndex(module, "_PACKAGE", name.slice(0, name.lastIndexOf(".") + 1));
  }
  const caller = functionAtLevel(1);
  if (caller === undefined || functionOrigin(caller) === undefined) raise("'module' not called from a Lua function");
  setEnvironment(caller, module);
  for (const option of options) call(option, module);
  return NONE;
}

function seeall(state: LuaState, value: Value): Results {
  const module = checkTable(value, 1);
  module.metatable ??= new Table();
  setIndex(module.metatable, "__index", state.globals);
  return NONE;
}

function loadlib(path: Value, entry: Value): Results {
  checkString(path, 1);
  checkString(entry, 2);
  return [undefined, "dynamic libraries not enabled; check your Lua installation", "absent"];
}

/** The `package` library, with the globals `require` and `module`. Only a trusted state searches the disk. */
export function openPackage(state: LuaState): Table {
  const library = libraryOf({ loadlib, seeall: (module) => seeall(state, module) });
  const searchers = Table.list([native((name) => searchPreload(library, checkString(name, 1)))]);
  if (state.trusted) searchers.push(native((name) => searchPath(state, library, checkString(name, 1))));
  library.set("loaders", searchers);
  library.set("path", state.trusted ? pathFromEnvironment() : "");
  library.set("cpath", "");
  library.set("config", "/\n;\n?\n!\n-");
  library.set("loaded", state.loaded);
  library.set("preload", new Table());
  state.globals.set(
    "require",
    native((name) => requireModule(state.loaded, library, checkString(name, 1))),
  );
  state.globals.set(
    "module",
    native((name, ...options) => declareModule(state, checkString(name, 1), options)),
  );
  return library;
}
