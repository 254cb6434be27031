import type { Table } from "../table.ts";
import type { Value } from "../value.ts";
import { type NodeKey, valueOfKey } from "./layout.ts";

/** A traversal in the order of `next`, which keeps its place instead of looking up its last key. */
export class Walk {
  key: Value;
  value: Value = undefined;
  private readonly table: Table;
  /** As `Table` counts cursors. */
  private cursor = -1;
  /** What the hash part held at the cursor. */
  private held: NodeKey | undefined = undefined;

  constructor(table: Table, after: Value) {
    this.table = table.awake();
    this.key = after;
  }

  /** Moves to the next entry, if there is one. */
  step(): boolean {
    const { table, key, held } = this;
    const { array, layout, objects } = table;
    const nodes = layout.orderedNodes();
    const size = array.length;
    const firstObject = size + layout.mask + 1;
    let at = this.cursor;
    if (key !== undefined) {
      // The body of the loop may have added keys, and so moved this one.
      let stayed = false;
      if (at >= firstObject) stayed = typeof key === "object" && objects?.keys[at - firstObject] === key;
      else if (at >= size) stayed = nodes[(at - size) * 3] === held;
      else stayed = at >= 0 && key === at + 1;
      if (!stayed) at = table.cursorOf(key);
    }
    while (++at < size) if (array[at] !== undefined) return this.arrive(at, undefined, at + 1, array[at]);
    for (const { values } = table; at < firstObject; at++) {
      const slot = nodes[(at - size) * 3 + 1] as number;
      if (slot < 0 || values[slot] === undefined) continue;
      const found = nodes[(at - size) * 3];
      return this.arrive(at, found, valueOfKey(found), values[slot]);
    }
    if (objects === undefined) return false;
    for (const { keys, values } = objects; at - firstObject < keys.length; at++) {
      const value = values[at - firstObject];
      if (value !== undefined) return this.arrive(at, undefined, keys[at - firstObject], value);
    }
    return false;
  }

  private arrive(cursor: number, held: NodeKey | undefined, key: Value, value: Value): true {
    this.cursor = cursor;
    this.held = held;
    this.key = key;
    this.value = value;
    return true;
  }
}
