import type { LuaState } from "../state.ts";
import { Table } from "../table.ts";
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
}
