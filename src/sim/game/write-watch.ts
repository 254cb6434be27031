import { callAll, type LuaState, NONE, native, type Results, Table, typeName, type Value } from "../../vm/index.ts";

/**
 * Notices when Lua adds to a table that existed before. It changes metatables and library functions to do so,
 * so it is only for a state that is thrown away afterwards.
 */
export class WriteWatch {
  /** Each watched table, by the name under which it was first met. */
  private readonly names = new Map<Table, string>();
  private readonly visited = new Set<Value>();
  private readonly getUpvalue: Value;
  private readonly trap: Value;
  private readonly onWrite: (table: string, key: Value, value: Value) => void;

  constructor(lua: LuaState, onWrite: (table: string, key: Value, value: Value) => void) {
    this.onWrite = onWrite;
    this.getUpvalue = (lua.globals.get("debug") as Table).get("getupvalue");
    this.trap = native((table, key, value): Results => {
      this.note(table, key, value);
      (table as Table).set(key, value);
      return NONE;
    });
    lua.globals.metatable?.set("__newindex", this.trap);
    this.wrap(lua.globals, "rawset");
    for (const name of ["insert", "remove"]) this.wrap(lua.globals.get("table") as Table, name);
  }

  /** Watches every table that can be reached from `root`, through fields and upvalues. */
  add(root: Value, rootName: string): void {
    for (const [value, name] of this.newFrom(root, rootName)) {
      this.visited.add(value);
      if (!(value instanceof Table)) continue;
      this.names.set(value, name);
      value.metatable ??= new Table();
      if (value.metatable.get("__newindex") === undefined) value.metatable.set("__newindex", this.trap);
    }
  }

  /** The objects that `add` would come to, each with the name under which it is first met. */
  newFrom(root: Value, rootName: string = "?"): Map<Value, string> {
    const found = new Map<Value, string>();
    const meet = (value: Value, name: Value): void => {
      if (typeof value === "object" && !this.visited.has(value) && !found.has(value))
        found.set(value, typeof name === "string" ? name : "?");
    };
    meet(root, rootName);
    for (const value of found.keys()) {
      if (value instanceof Table) for (const [key, item] of value.entries()) meet(item, key);
      else if (typeName(value) === "function") {
        for (let i = 1; ; i++) {
          const [upvalueName, upvalue] = callAll(this.getUpvalue, value, i);
          if (upvalueName === undefined) break;
          meet(upvalue, upvalueName);
        }
      }
    }
    return found;
  }

  private note(table: Value, key: Value, value: Value): void {
    const name = table instanceof Table ? this.names.get(table) : undefined;
    if (name !== undefined) this.onWrite(name, key, value);
  }

  /** These functions write past `__newindex`. */
  private wrap(library: Table, name: string): void {
    const original = library.get(name);
    const watched = native((...args: Value[]): Results => {
      this.note(args[0], args[1], args.at(-1));
      return callAll(original, ...args);
    });
    library.set(name, watched);
  }
}
