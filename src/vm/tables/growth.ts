// Adding keys, and resizing a table's two parts by Lua 5.1's rules, which decide `#` with holes.
import type { Key } from "../key.ts";
import type { Table } from "../table.ts";
import type { Value } from "../value.ts";
import { noteSlot } from "./field-cache.ts";
import { ceilLog2, Layout, NO_NODES, type NodeKey, newNodes } from "./layout.ts";
import { extended, NO_VALUES, newValues } from "./parts.ts";
import { EMPTY, Shape } from "./shape.ts";

const MOST_BITS = 26;
const keysByBits = new Int32Array(MOST_BITS + 1);

function setLayout(table: Table, layout: Layout): void {
  table.layout = layout;
  table.tag = layout.tag;
}

function noneNil(values: Value[], count: number): boolean {
  for (let at = 0; at < count; at++) if (values[at] === undefined) return false;
  return true;
}

/** How many items an array part has, or -1 if there is a hole among them. */
function itemCount(array: Value[]): number {
  let count = array.length;
  while (count > 0 && array[count - 1] === undefined) count--;
  return noneNil(array, count) ? count : -1;
}

/** Resizes the array part as a rehash would. False if that may move items to the hash part. */
function fitArray(table: Table): boolean {
  const count = itemCount(table.array);
  if (count >= 0) resizeArray(table, count === 0 ? 0 : 1 << ceilLog2(count));
  return count >= 0;
}

/** Adds the key that `next` has more than the table's shape. False if Lua would lay the table out otherwise. */
export function advanceShape(table: Table, next: Shape, value: Value): boolean {
  const { occupant } = next;
  const slot = next.count - 1;
  let values = table.values;
  if (next.grown) {
    if (!noneNil(values, slot) || (table.array.length > 0 && !fitArray(table))) return false;
    if (next.mask >= values.length) {
      const larger = newValues(next.mask + 1);
      for (let at = 0; at < slot; at++) larger[at] = values[at];
      table.values = values = larger;
    }
  } else if (occupant >= 0 && values[occupant] === undefined) return false;
  values[slot] = value;
  table.layout = next;
  table.tag = next.tag;
  return true;
}

/** Adds a string or boolean key that the table lacks. `computed` is false for a name in the code. */
export function addKey(table: Table, key: Key, value: Value, computed: boolean): void {
  const { layout, values } = table;
  const next = layout instanceof Shape ? layout.child(key, computed) : undefined;
  if (next === undefined) {
    insert(table, key, value);
    return;
  }
  noteSlot(layout, key.field, ~next.index);
  if (!advanceShape(table, next, value)) {
    let nilSlots = "";
    if (next.grown && !(next.occupant >= 0 && values[next.occupant] === undefined)) {
      for (let slot = 0; slot < layout.count; slot++) if (values[slot] === undefined) nilSlots += `${slot},`;
    } else nilSlots = "occupant";
    insert(table, key, value);
    if (!hasNumbers(table.layout)) setLayout(table, next.detour(nilSlots, table.layout) ?? table.layout);
  }
}

function hasNumbers({ nodes }: Layout): boolean {
  for (let at = 0; at < nodes.length; at += 3) if (typeof nodes[at] === "number") return true;
  return false;
}

/** Adds a number key that the table lacks, and that lies outside its array part. */
export function addNumber(table: Table, key: number, value: Value): void {
  const { array, layout } = table;
  const next = key === array.length + 1 && key <= 1 << MOST_BITS ? shapeAfterRehash(table) : undefined;
  if (next !== undefined && noneNil(array, key - 1)) {
    if (next !== layout) setLayout(table, next);
    resizeArray(table, 1 << ceilLog2(key));
    table.array[key - 1] = value;
  } else insert(table, key, value);
}

/** Only for a table with a shape that has no room for another key. */
function shapeAfterRehash({ layout, values }: Table): Shape | undefined {
  if (layout === EMPTY) return EMPTY;
  return layout instanceof Shape && layout.count > layout.mask && noneNil(values, layout.count)
    ? layout.rehashed()
    : undefined;
}

/** Gives the table a layout of its own, if it had none, with the key. */
function insert(table: Table, key: NodeKey, value: Value): void {
  if (table.layout.shared) setLayout(table, table.layout.copy());
  const { layout, values } = table;
  const { nodes } = layout;
  const at = layout.mainPosition(key);
  let slot = nodes[at + 1] as number;
  const takesOver = slot >= 0 && values[slot] === undefined;
  // What is remembered under the old tag no longer holds.
  if (typeof key !== "number" || (takesOver && typeof nodes[at] !== "number")) table.tag = layout.tag = 0;
  if (takesOver) nodes[at] = key;
  else if (layout.link(key, layout.count)) slot = layout.count++;
  else {
    rehash(table, key);
    const index = arrayIndex(key);
    if (index > 0 && index <= table.array.length) table.array[index - 1] = value;
    else insert(table, key, value);
    return;
  }
  values[slot] = value;
}

/** The key as a candidate for the array part, or 0. */
function arrayIndex(key: NodeKey): number {
  return typeof key === "number" && (key | 0) === key && key > 0 && key <= 1 << MOST_BITS ? key | 0 : 0;
}

/** Gives the array part the largest power of two that is more than half used, and the hash part the rest. */
function rehash(table: Table, added: NodeKey): void {
  const { array, values } = table;
  const { nodes } = table.layout;
  keysByBits.fill(0);
  let total = 1;
  let candidates = countIndex(arrayIndex(added));
  for (let at = 0; at < nodes.length; at += 3) {
    const slot = nodes[at + 1] as number;
    if (slot < 0 || values[slot] === undefined) continue;
    candidates += countIndex(arrayIndex(nodes[at]));
    total++;
  }
  for (let at = 0; at < array.length; at++) {
    if (array[at] === undefined) continue;
    candidates += countIndex(at + 1);
    total++;
  }
  let arraySize = 0;
  let inArray = 0;
  for (let bits = 0, below = 0; (1 << bits) >> 1 < candidates && below < candidates; bits++) {
    below += keysByBits[bits];
    if (keysByBits[bits] > 0 && below > (1 << bits) >> 1) {
      arraySize = 1 << bits;
      inArray = below;
    }
  }
  resize(table, arraySize, total - inArray);
}

function countIndex(index: number): number {
  if (index === 0) return 0;
  keysByBits[ceilLog2(index)]++;
  return 1;
}

function resizeArray(table: Table, size: number): void {
  const { array } = table;
  if (size === array.length) return;
  table.array = size < array.length ? array.slice(0, size) : extended(array, size);
}

export function resize(table: Table, arraySize: number, hashSize: number): void {
  const { array, values } = table;
  const nodes = table.layout.orderedNodes();
  resizeArray(table, arraySize);
  if (hashSize === 0 && nodes === NO_NODES) {
    setLayout(table, EMPTY);
    return;
  }
  const layout = hashSize === 0 ? EMPTY : new Layout(newNodes(hashSize));
  const kept = hashSize === 0 ? NO_VALUES : newValues(layout.mask + 1);
  setLayout(table, layout);
  table.values = kept;
  for (let at = arraySize; at < array.length; at++) {
    if (array[at] === undefined) continue;
    layout.link(at + 1, layout.count);
    kept[layout.count++] = array[at];
  }
  for (let at = nodes.length - 3; at >= 0; at -= 3) {
    const key = nodes[at];
    const slot = nodes[at + 1] as number;
    const value = slot < 0 ? undefined : values[slot];
    if (value === undefined) continue;
    const index = arrayIndex(key);
    if (index > 0 && index <= arraySize) table.array[index - 1] = value;
    else {
      layout.link(key, layout.count);
      kept[layout.count++] = value;
    }
  }
}
