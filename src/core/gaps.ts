import type { Engine } from "../engine/engine.ts";
import type { Gap } from "../engine/library.ts";
import { index, type LuaError, native, raise, stackFrames, Table, type Value } from "../vm/index.ts";
import { gameNamesIn, gameScopes } from "./game-names.ts";
import { asTable } from "./lua-objects.ts";

const ADVICE = "is part of the game but not of the built-in library; run with --game";
const GAP_IN_MESSAGE = new RegExp(`(\\S+) ${ADVICE}`);
const ABOUT_NIL = /a nil value|got nil|with nil|nil with/;
/** The chunk names of the library and of our own tools, which expect things to be absent. */
const OWN_CODE = /^(scripts|@(dstsim|sim|check|claims))\//;

function gapFor(name: string): Gap {
  return { name, message: `${name} ${ADVICE}` };
}

function labelOf(scope: string, key: string): string {
  return `${scope}.${key}`.replace(/^(_G|modenv)\./, "").replace(/^(module|stategraph|prefab:\w+):/, "");
}

function readerIsOurOwn(): boolean {
  const reader = stackFrames().find(({ kind }) => kind === "Lua" || kind === "main");
  return reader === undefined || OWN_CODE.test(reader.source);
}

/** Tells what the game has and this library lacks from what does not exist at all, and reports the former. */
export class Gaps {
  readonly engine: Engine;
  readonly traps = new Set<Value>();
  /** The first gap that cut a mod's hook short, leaving its work half done. */
  interruption: Gap | undefined = undefined;
  /** The scopes of global tables that the library has not defined yet. */
  unguardedGlobals: string[] = Object.keys(gameScopes()).filter((scope) => scope.startsWith("_G."));

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Reports a gap, and lets the run go on. */
  note(name: string): void {
    this.engine.host.onGap(name, gapFor(name).message);
  }

  /** Reports a gap, and abandons the running call. The report stands even if the mod catches the error. */
  stop(name: string): never {
    this.note(name);
    return raise(gapFor(name).message);
  }

  /** A function that can be stored and wrapped like the game's, and stops whoever calls it. */
  standIn(name: string): Value {
    return native(() => this.stop(name));
  }

  /** The result of reading a key that one of our tables lacks. */
  missing(scope: string, key: Value): Value {
    const kind = typeof key === "string" ? gameNamesIn(scope).get(key) : undefined;
    if (kind === undefined || readerIsOurOwn()) return undefined;
    const name = labelOf(scope, key as string);
    if (kind === "value") this.stop(name);
    this.note(name);
    return this.standIn(name);
  }

  /** Stops a mod that reads a value which the game may well have. */
  unknown(name: string): void {
    if (!readerIsOurOwn()) this.stop(name);
  }

  /** Has reads of a table's missing keys looked up among the game's names. */
  guard(table: Table, scope: string): void {
    const fallback = table.metatable?.get("__index");
    if (gameScopes()[scope] === undefined || (fallback !== undefined && !this.traps.has(fallback))) return;
    const trap = native((_table, key) => this.missing(scope, key));
    this.traps.add(trap);
    table.metatable ??= new Table();
    table.metatable.set("__index", trap);
  }

  /** Guards one instance of a class, such as a player, without touching its other instances. */
  guardInstance(instance: Table, scope: string): void {
    const base = instance.metatable;
    const inherited = base?.get("__index");
    if (base === undefined || gameScopes()[scope] === undefined) return;
    const lookUp = (key: Value): Value =>
      inherited instanceof Table ? index(inherited, key) : this.engine.lua.call(inherited, instance, key);
    instance.metatable = Table.record({
      _base: base,
      __tostring: base.get("__tostring"),
      __index: native((_instance, key) => lookUp(key) ?? this.missing(scope, key)),
    });
  }

  guardNewGlobals(): void {
    this.unguardedGlobals = this.unguardedGlobals.filter((scope) => {
      const table = asTable(this.engine.global(...scope.split(".").slice(1)));
      if (table !== undefined) this.guard(table, scope);
      return table === undefined;
    });
  }

  /** Notes an error that ended one of a mod's hooks. */
  onHookError(error: LuaError): void {
    this.interruption ??= this.explain(error);
  }

  explain(error: LuaError): Gap | undefined {
    const name = GAP_IN_MESSAGE.exec(error.message)?.[1];
    if (name !== undefined) return gapFor(name);
    // What the rest of the interrupted hook would have set up is nil now, through no fault of the mod.
    return ABOUT_NIL.test(error.message) ? this.interruption : undefined;
  }
}
