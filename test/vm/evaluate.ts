import { LuaState, type Value } from "../../src/vm/index.ts";

/** What a piece of Lua returns; by default in a fresh state such as a mod gets. */
export function evaluate(source: string, state: LuaState = new LuaState()): Value[] {
  return state.callAll(state.load(source, "=test"));
}
