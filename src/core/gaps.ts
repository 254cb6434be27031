import type { Engine } from "../engine/engine.ts";
import type { Gap } from "../engine/library.ts";
import {
  call,
  functionAtLevel,
  functionOrigin,
  index,
  type LuaError,
  native,
  raise,
  Table,
  Userdata,
  type Value,
} from "../vm/index.ts";
import { gameKindOf, gameScopes } from "./game-names.ts";
import { asTable, coreIsProbing } from "./lua-objects.ts";

const ABOUT_NIL = /a nil value|got nil|got no value|with nil|nil with|index is nil|is not declared/;
/** The chunk names of the library and of our own tools, which expect things to be absent. */
const OWN_CODE = /^(scripts|@(dstsim|sim|check|claims|test))\//;
const DEEPEST_CALLER = 12;

function lacking(name: string): Gap {
  return { name, message: `${name} is part of the game but not of the built-in library; run with --game` };
}

function labelOf(scope: string, key: string): string {
  return `${scope}.${key}`.replace(/^(_G|modenv)\./, "").replace(/^(module|stategraph|prefab:\w+):/, "");
}

/** The name under which the game's names list a key: an action goes by its id. */
function nameOfKey(key: Value): string {
  const name = key instanceof Table ? key.get("id") : key;
  return typeof name === "string" || typeof name === "number" ? String(name) : "";
}

/** Whether the innermost Lua code is ours, leaving out the last `skipped` functions and the look-ups of classes. */
export function callerIsOurOwn(skipped: number = 0): boolean {
  for (let level = 1, left = skipped; level <= DEEPEST_CALLER; level++) {
    const fn = functionAtLevel(level);
    const source = fn && functionOrigin(fn)?.source;
    if (source !== undefined && left-- <= 0 && source !== "scripts/class.lua") return OWN_CODE.test(source);
  }
  return true;
}

/** Tells what the game has and this library lacks from what does not exist at all, and reports the former. */
export class Gaps {
  readonly engine: Engine;
  readonly traps = new Set<Value>();
  /** The gaps that have been raised as errors, by message. */
  readonly raised = new Map<string, Gap>();
  /** The first gap that cut a mod's code short while the run went on, leaving its work half done. */
  interruption: Gap | undefined = undefined;
  /** The scopes of global tables that the library has not defined yet. */
  unguardedGlobals: string[][] = [...gameScopes().keys()].flatMap((scope) =>
    scope.startsWith("_G.") ? [scope.split(".")] : [],
  );

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Reports a gap, and abandons the running call. The report stands even if the mod catches the error. */
  stop(what: string | Gap): never {
    const gap = typeof what === "string" ? lacking(what) : what;
    this.engine.host.onGap(gap.name, gap.message);
    this.raised.set(gap.message, gap);
    return raise(gap.message);
  }

  /** A function that can be stored and wrapped like the game's, and stops whoever calls it. */
  standIn(name: string): Value {
    return native(() => this.stop(name));
  }

  /** The result of reading a key that one of our tables lacks. `skipped` is 1 when a Lua metamethod asks. */
  missing(scope: string, key: Value, skipped: number = 0): Value {
    const kind = gameKindOf(scope, nameOfKey(key));
    if (kind === undefined || coreIsProbing() || callerIsOurOwn(skipped)) return undefined;
    const gap = lacking(labelOf(scope, nameOfKey(key)));
    if (kind === "value") this.stop(gap);
    this.engine.host.onGap(gap.name, gap.message);
    return this.standIn(gap.name);
  }

  /** Has reads of a table's missing keys looked up among the game's names. */
  guard(table: Table, scope: string): void {
    const fallback = table.metatable?.get("__index");
    if (fallback instanceof Table) this.guardInstance(table, scope);
    if (!gameScopes().has(scope) || (fallback !== undefined && !this.traps.has(fallback))) return;
    const trap = native((_table, key) => this.missing(scope, key));
    this.traps.add(trap);
    table.metatable ??= new Table();
    table.metatable.set("__index", trap);
  }

  /** Guards one instance of a class, such as a player, without touching its other instances. */
  guardInstance(instance: Table, scope: string): void {
    const base = instance.metatable;
    const inherited = base?.get("__index");
    if (base === undefined || !gameScopes().has(scope)) return;
    const lookUp = (key: Value): Value =>
      inherited instanceof Table ? index(inherited, key) : call(inherited, instance, key);
    instance.metatable = Table.record({
      _base: base,
      __tostring: base.get("__tostring"),
      __index: native((_instance, key) => lookUp(key) ?? this.missing(scope, key)),
    });
  }

  guardNewGlobals(): void {
    this.unguardedGlobals = this.unguardedGlobals.filter((path) => {
      if (this.engine.lua.globals.get(path[1]) === undefined) return true;
      const value = this.engine.global(...path);
      const table = asTable(value instanceof Userdata ? value.metatable?.get("__index") : value);
      if (table !== undefined) this.guard(table, path.join("."));
      return table === undefined;
    });
  }

  /** Notes an error that was caught, by the library around a mod's hook or by the mod itself. */
  onCaught(error: LuaError): void {
    this.interruption ??= this.explain(error);
  }

  explain(error: LuaError): Gap | undefined {
    const cause = [...this.raised.values()].find(({ message }) => error.message.includes(message));
    // What the rest of the interrupted code would have set up is nil now, through no fault of the mod.
    return cause ?? (ABOUT_NIL.test(error.message) ? this.interruption : undefined);
  }
}
