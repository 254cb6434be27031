import type { Side } from "../sim/side.ts";
import { callAll, native, Table, type Value } from "../vm/index.ts";

/** Calls `listener` each time a mod's main file is about to run, with the environments of all mods. */
export function beforeEachModMain({ lua, engine }: Side, listener: (environments: Table[]) => void): void {
  const load = lua.globals.get("kleiloadlua");
  // Both libraries make every mod's environment before they load its first file, and load that with this.
  const loadAndTell = (...args: Value[]): Value[] => {
    const environments = /\/mod(worldgen)?main\.lua$/.test(String(args[0])) && engine.global("ModManager", "mods");
    if (environments instanceof Table) listener(environments.toArray().filter((each) => each instanceof Table));
    return callAll(load, ...args);
  };
  lua.globals.set("kleiloadlua", native(loadAndTell));
}

function recipesOf({ engine }: Side): [Value, Value][] {
  const recipes = engine.global("AllRecipes");
  return recipes instanceof Table ? [...recipes.entries()] : [];
}

/** Call before the side loads. The result gives the names of the recipes that have been made since the mods began. */
export function watchRecipes(side: Side): () => string[] {
  let before: Set<Value> | undefined;
  beforeEachModMain(side, () => {
    before ??= new Set(recipesOf(side).map(([, recipe]) => recipe));
  });
  return () => recipesOf(side).flatMap(([name, recipe]) => (before?.has(recipe) === false ? [String(name)] : []));
}
