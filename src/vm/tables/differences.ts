import { type Key, NO_KEY } from "../key.ts";
import type { Table } from "../table.ts";
import type { Layout } from "./layout.ts";

const namesBySlot = new WeakMap<Layout, Key[]>();

/** For a layout that no longer changes. A slot that is not a string's has `NO_KEY`. */
function namesOf(layout: Layout): Key[] {
  const known = namesBySlot.get(layout);
  if (known !== undefined) return known;
  const names = new Array<Key>(layout.count).fill(NO_KEY);
  const nodes = layout.orderedNodes();
  for (let at = 0; at < nodes.length; at += 3) {
    const key = nodes[at];
    if (typeof key !== "number" && typeof key.value === "string") names[nodes[at + 1] as number] = key;
  }
  namesBySlot.set(layout, names);
  return names;
}

/** The string keys of a copy under which the table that it was made of now has another value. */
export function namesChanged(copy: Table, table: Table): Key[] {
  const { values, layout } = copy;
  const changed: Key[] = [];
  if (values === table.values && layout === table.layout) return changed;
  layout.shared = true;
  const names = namesOf(layout);
  const isAlike = layout === table.layout;
  for (let slot = 0; slot < names.length; slot++) {
    const value = values[slot];
    if (value === undefined || (isAlike && value === table.values[slot])) continue;
    if (names[slot] !== NO_KEY && value !== table.getKey(names[slot])) changed.push(names[slot]);
  }
  return changed;
}
