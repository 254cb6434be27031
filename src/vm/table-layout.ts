// Where a table keeps each key, by Lua 5.1's rules: they decide `#` with holes and the order of `pairs`.
import { type Key, NO_KEY } from "./key.ts";
import type { Table } from "./table.ts";
import type { Value } from "./value.ts";

/** A chained scatter table, flat: each node is a key, a value, and the offset of the next node or -1. */
export type Nodes = (Key | Value)[];

export const NO_NODES: Nodes = [NO_KEY, undefined, -1];
export const NO_ARRAY: Value[] = [undefined].slice(1);

const MOST_BITS = 26;
const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);
const blankNodes: Nodes[] = [];
const keysByBits = new Int32Array(MOST_BITS + 1);

function ceilLog2(count: number): number {
  return 32 - Math.clz32(count - 1);
}

export function numberPosition(key: number, mask: number): number {
  if (key === 0) return 0;
  double[0] = key;
  return ((((halves[0] + halves[1]) >>> 0) % (mask | 1)) * 3) | 0;
}

function mainPosition(key: Key, mask: number): number {
  return key.hash < 0 ? numberPosition(key.value as number, mask) : (key.hash & mask) * 3;
}

export function newArray(size: number): Value[] {
  if (size === 0) return NO_ARRAY;
  const array: Value[] = new Array(size);
  array[0] = undefined; // keeps every array part in one V8 elements kind
  return array;
}

function makeNodes(size: number): Nodes {
  const nodes: Nodes = [NO_KEY, undefined, -1];
  for (let made = 1; made < size; made++) nodes.push(NO_KEY, undefined, -1);
  return nodes;
}

export function allocateNodes(table: Table, count: number): void {
  const bits = ceilLog2(count);
  const size = 1 << bits;
  if (bits > 14) table.nodes = makeNodes(size);
  else {
    blankNodes[bits] ??= makeNodes(size);
    table.nodes = blankNodes[bits].slice();
  }
  table.mask = size - 1;
  table.free = size * 3;
}

/** Adds a key that the table lacks. */
export function insert(table: Table, key: Key, value: Value): void {
  const nodes = table.nodes;
  let at = mainPosition(key, table.mask);
  if (nodes[at + 1] !== undefined || nodes === NO_NODES) {
    let free = table.free - 3;
    while (free >= 0 && nodes[free] !== NO_KEY) free -= 3;
    if (free < 0) {
      rehash(table, key);
      place(table, key, value);
      return;
    }
    table.free = free;
    let other = mainPosition(nodes[at] as Key, table.mask);
    if (other === at) {
      nodes[free + 2] = nodes[at + 2];
      nodes[at + 2] = free;
      at = free;
    } else {
      // The occupant is a guest from another chain, so it moves.
      while (nodes[other + 2] !== at) other = nodes[other + 2] as number;
      nodes[other + 2] = free;
      nodes[free] = nodes[at];
      nodes[free + 1] = nodes[at + 1];
      nodes[free + 2] = nodes[at + 2];
      nodes[at + 2] = -1;
    }
  }
  nodes[at] = key;
  nodes[at + 1] = value;
}

/** The key as a candidate for the array part, or 0. */
function arrayIndex(key: Key): number {
  if (key.hash >= 0) return 0;
  const value = key.value as number;
  return (value | 0) === value && value > 0 && value <= 1 << MOST_BITS ? value : 0;
}

function place(table: Table, key: Key, value: Value): void {
  const index = arrayIndex(key);
  if (index > 0 && index <= table.array.length) table.array[index - 1] = value;
  else insert(table, key, value);
}

/** Gives the array part the largest power of two that is more than half used, and the hash part the rest. */
function rehash(table: Table, added: Key): void {
  const { array, nodes } = table;
  let total = 1;
  let indexed = array.length > 0 || added.hash < 0;
  for (let at = 0; at < nodes.length; at += 3) {
    if (nodes[at + 1] === undefined) continue;
    total++;
    if ((nodes[at] as Key).hash < 0) indexed = true;
  }
  if (!indexed) {
    resize(table, 0, total);
    return;
  }
  for (let bits = 0; bits <= MOST_BITS; bits++) keysByBits[bits] = 0;
  let candidates = countIndex(arrayIndex(added));
  for (let at = 0; at < nodes.length; at += 3) {
    if (nodes[at + 1] !== undefined) candidates += countIndex(arrayIndex(nodes[at] as Key));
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

export function resize(table: Table, arraySize: number, hashSize: number): void {
  const { array, nodes } = table;
  if (arraySize !== array.length) {
    const resized = newArray(arraySize);
    for (let at = Math.min(arraySize, array.length) - 1; at >= 0; at--) resized[at] = array[at];
    table.array = resized;
  }
  if (hashSize > 0) allocateNodes(table, hashSize);
  else {
    table.nodes = NO_NODES;
    table.mask = table.free = 0;
  }
  for (let at = arraySize; at < array.length; at++) if (array[at] !== undefined) table.setInt(at + 1, array[at]);
  for (let at = nodes.length - 3; at >= 0; at -= 3) {
    if (nodes[at + 1] !== undefined) place(table, nodes[at] as Key, nodes[at + 1] as Value);
  }
}
