import { intern, type Key, type LuaState, Table, type Value } from "../../vm/index.ts";

type Contents = [Key, Value][];

/** Puts `contents` into a table, and gives what that displaced. */
function exchange(table: Table, contents: Contents): Contents {
  const displaced: Contents = [];
  for (const [key, value] of contents) {
    const current = table.getKey(key);
    if (current === value) continue;
    displaced.push([key, current]);
    table.setKey(key, value);
  }
  return displaced;
}

/** The globals and the tuning values of one moment, so that a file that runs later can be shown them. */
export class FrozenSettings {
  readonly frozen = new Map<Table, Contents>();

  constructor(lua: LuaState) {
    for (const table of [lua.globals, lua.globals.get("TUNING")]) {
      if (table instanceof Table)
        this.frozen.set(
          table,
          table
            .entries()
            .flatMap(([name, value]): Contents => (typeof name === "string" ? [[intern(name), value]] : [])),
        );
    }
    this.frozen.get(lua.globals)?.push([intern("TheWorld"), undefined]);
  }

  during<T>(body: () => T): T {
    const displaced = [...this.frozen].map(([table, contents]) => ({ table, contents: exchange(table, contents) }));
    try {
      return body();
    } finally {
      for (const { table, contents } of displaced) exchange(table, contents);
    }
  }
}
