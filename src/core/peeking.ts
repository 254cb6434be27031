// The ways round a table's guard: `rawget`, and the debug library.
import type { Engine } from "../engine/engine.ts";
import { functionOrigin, LuaFunction, native, type Table, type Value } from "../vm/index.ts";
import { callerIsOurOwn, Gaps } from "./gaps.ts";

/** Replaces a native by one that looks at its arguments first. It adds no level to the stack, which mods count. */
function precede(owner: Table, name: string, look: (...args: Value[]) => Value): void {
  const original = owner.get(name) as LuaFunction;
  owner.set(
    name,
    native((...args) => look(...args) ?? original.code(...args)),
  );
}

/** Many mods reach the globals through rawget, where a silent nil would pass for the mod's own mistake. */
export function guardRawget(engine: Engine, absentGlobal: (name: Value) => Value): void {
  const { globals } = engine.lua;
  precede(globals, "rawget", (table, key) => (table === globals ? (globals.get(key) ?? absentGlobal(key)) : undefined));
}

/** Our scripts have the game's functions but local variables of their own, so a mod cannot find the game's in them. */
export function guardUpvalues(engine: Engine): void {
  const refuseOurs = (fn: Value): undefined => {
    if (!(fn instanceof LuaFunction)) return;
    const script = functionOrigin(fn)?.source ?? "scripts/";
    if (!script.startsWith("scripts/") || callerIsOurOwn()) return;
    const owner = script.endsWith(".lua") && !script.includes("/dstsim/") ? script : "the game's scripts";
    const message = `the built-in library does not have the local variables of ${owner}; run with --game`;
    engine.service(Gaps).stop({ name: "debug.getupvalue", message });
  };
  for (const name of ["getupvalue", "setupvalue"]) precede(engine.global("debug") as Table, name, refuseOurs);
}
