import type { Engine } from "../engine/engine.ts";
import { call, checkTable, index, NONE, native, type Results, Table, type Value } from "../vm/index.ts";

/** A command: Lua gets no result from it. */
type Command<Args extends unknown[]> = (...args: Args) => void;
export type Methods = Record<string, (self: Table, ...args: Value[]) => Results>;
export type Commands = Record<string, Command<[self: Table, ...args: Value[]]>>;

/** Adds methods that answer, and methods that return nothing, to a Lua class. */
export function addMethods(target: Table, answering: Methods, commands: Commands = {}): void {
  for (const [name, method] of Object.entries(answering)) {
    target.set(
      name,
      native((self, ...args) => method(checkTable(self, 1), ...args)),
    );
  }
  for (const [name, command] of Object.entries(commands)) {
    target.set(
      name,
      procedure((self, ...args) => command(checkTable(self, 1), ...args)),
    );
  }
}

/** A Lua function that returns nothing. */
export function procedure(command: Command<Value[]>): Value {
  return native((...args) => {
    command(...args);
    return NONE;
  });
}

export function addGlobals(engine: Engine, globals: Record<string, Value>): void {
  for (const [name, value] of Object.entries(globals)) engine.lua.globals.set(name, value);
}

/** A class made by Lua's `Class`, so that mods can extend and patch it. */
export function newClass(engine: Engine, construct: Commands[string]): Table {
  const luaConstructor = procedure((self, ...args) => construct(checkTable(self, 1), ...args));
  return engine.callGlobal("Class", luaConstructor) as Table;
}

export function asTable(value: Value): Table | undefined {
  return value instanceof Table ? value : undefined;
}

/** The table at `owner[key]`, made if there is none yet. */
export function ensureTable(owner: Table, key: Value): Table {
  let table = asTable(owner.get(key));
  if (table === undefined) {
    table = new Table();
    owner.set(key, table);
  }
  return table;
}

/** A copy of a table's entries, safe to walk while Lua changes the table. */
export function entriesOf(value: Value): [Value, Value][] {
  return value instanceof Table ? [...value.entries()] : [];
}

export function isEmpty(table: Table): boolean {
  return table.next(undefined) === undefined;
}

let probing = false;

/** Whether the core itself is looking for an optional method, whose absence is then no gap. */
export function coreIsProbing(): boolean {
  return probing;
}

export function optionalMethod(object: Value, name: string): Value {
  probing = true;
  try {
    return index(object, name);
  } finally {
    probing = false;
  }
}

/** Calls a method that the object may lack. */
export function callIfDefined(object: Value, name: string, ...args: Value[]): Value {
  const method = object === undefined ? undefined : optionalMethod(object, name);
  return method === undefined ? undefined : call(method, object, ...args);
}

/** Removes `unwanted` from the list at `lists[key]`, and the list itself once it is empty. */
export function removeFromList(lists: Table | undefined, key: Value, unwanted: Value): void {
  const kept = asTable(lists?.get(key))
    ?.toArray()
    .filter((value) => value !== unwanted);
  if (kept !== undefined) lists?.set(key, kept.length > 0 ? Table.list(kept) : undefined);
}

export type PlainData = Value | PlainData[] | { [key: string]: PlainData };

export function toLua(data: PlainData): Value {
  if (Array.isArray(data)) return Table.list(data.map(toLua));
  if (typeof data !== "object" || Object.getPrototypeOf(data) !== Object.prototype) return data as Value;
  const table = new Table();
  for (const [key, value] of Object.entries(data)) table.set(key, toLua(value));
  return table;
}
