import type { LuaState } from "../state.ts";
import { Table } from "../table.ts";
import { LuaFunction, type Value } from "../value.ts";
import { openBase } from "./base.ts";
import { openCoroutine } from "./coroutine.ts";
import { openDebug } from "./debug.ts";
import { openGame } from "./game.ts";
import { openIo } from "./io.ts";
import { openMath } from "./math.ts";
import { openOs } from "./os.ts";
import { openPackage } from "./package.ts";
import { openString } from "./string.ts";
import { openTable } from "./table.ts";

/** These reach outside Lua's objects: to files, the clock, chance, or what the state itself holds. */
const NOT_SELF_CONTAINED = /^(io|os)\.|^_G\.(print|dofile|loadfile)$|^math\.random|^debug\.set(hook|metatable|fenv)$/;

const selfContained = new WeakSet<LuaFunction>();

/** Whether a native is the library's own, and works on nothing but its arguments and the objects of its state. */
export function isSelfContained(fn: LuaFunction): boolean {
  return selfContained.has(fn);
}

function noteSelfContained(libraries: Record<string, Value>): void {
  for (const [libraryName, library] of Object.entries(libraries)) {
    for (const [name, fn] of library instanceof Table ? library.entries() : [])
      if (fn instanceof LuaFunction && !NOT_SELF_CONTAINED.test(`${libraryName}.${name}`)) selfContained.add(fn);
  }
}

export function openLibraries(state: LuaState): void {
  const libraries = {
    _G: openBase(state),
    coroutine: openCoroutine(),
    package: openPackage(state),
    table: openTable(),
    io: openIo(state),
    os: openOs(state),
    string: openString(state),
    math: openMath(state),
    debug: openDebug(state),
  };
  for (const [name, library] of Object.entries(libraries)) {
    state.globals.set(name, library);
    state.loaded.set(name, library);
  }
  state.registry.set("_LOADED", state.loaded);
  state.stringMetatable = Table.record({ __index: libraries.string });
  openGame(state);
  noteSelfContained({ ...libraries, bit: state.globals.get("bit"), loaders: libraries.package.get("loaders") });
}
