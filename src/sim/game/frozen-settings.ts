import { intern, type Key, type LuaState, namesChanged, Table, type Value } from "../../vm/index.ts";

const WORLD = intern("TheWorld");

/** The globals and the tuning values of one moment, so that a file that runs later can be shown them. */
export class FrozenSettings {
  private readonly globals: Table;
  /** Each table's copy. */
  private readonly frozen = new Map<Table, Table>();

  constructor({ globals }: LuaState) {
    this.globals = globals;
    for (const table of [globals, globals.get("TUNING")])
      if (table instanceof Table) this.frozen.set(table, table.copy());
  }

  during<T>(body: () => T): T {
    const displaced: [Table, Key, Value][] = [];
    const show = (table: Table, key: Key, value: Value): void => {
      if (table.getKey(key) === value) return;
      displaced.push([table, key, table.getKey(key)]);
      table.setKey(key, value);
    };
    for (const [table, copy] of this.frozen)
      for (const key of namesChanged(copy, table)) show(table, key, copy.getKey(key));
    show(this.globals, WORLD, undefined);
    try {
      return body();
    } finally {
      for (const [table, key, value] of displaced.reverse()) table.setKey(key, value);
    }
  }
}
