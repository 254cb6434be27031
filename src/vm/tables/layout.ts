// Where a table's hash part keeps each key, by Lua 5.1's rules: they decide the order of `pairs`.
import { type Key, NO_KEY } from "../key.ts";
import type { Table } from "../table.ts";

/** A number is its own key, so a look-up compares it without loading another object. */
export type NodeKey = Key | number;

/** A chained scatter table, flat: each node is a key, the slot of its value or -1, and the next node's offset or -1. */
export type Nodes = NodeKey[];

export const NO_NODES: Nodes = [NO_KEY, -1, -1];

const MOST_BLANK_BITS = 14;
const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);
const blankNodes: Nodes[] = [];

export function ceilLog2(count: number): number {
  return 32 - Math.clz32(count - 1);
}

function makeNodes(size: number): Nodes {
  const nodes: Nodes = [NO_KEY, -1, -1];
  for (let made = 1; made < size; made++) nodes.push(NO_KEY, -1, -1);
  return nodes;
}

/** Unused nodes for at least `count` keys. */
export function newNodes(count: number): Nodes {
  if (count === 0) return NO_NODES;
  const bits = Math.min(ceilLog2(count), MOST_BLANK_BITS);
  blankNodes[bits] ??= makeNodes(1 << bits);
  const blank = blankNodes[bits];
  return count <= 1 << bits
    ? blank.slice()
    : blank.concat(...new Array((1 << (ceilLog2(count) - bits)) - 1).fill(blank));
}

export function valueOfKey(key: NodeKey): Key["value"] | number {
  return typeof key === "number" ? key : key.value;
}

function numberPosition(key: number, mask: number): number {
  if (key === 0) return 0;
  double[0] = key;
  return ((((halves[0] + halves[1]) >>> 0) % (mask | 1)) * 3) | 0;
}

/** Maps keys to slots in a table's values. Slots are given out in order, and a key set to nil keeps its own. */
export class Layout {
  nodes: Nodes;
  mask: number;
  /** How many slots are given out. */
  count = 0;
  /** No node at or after this offset is free. */
  free: number;
  /** Its name in the field cache, or 0 until it has one. */
  tag = 0;
  /** Whether more than one table, or a checkpoint, may hold it. It then never changes. */
  shared = false;
  /** Only for a dormant table, whose layout is empty: gives it its entries. */
  wake: ((table: Table) => void) | undefined = undefined;

  constructor(nodes: Nodes) {
    this.nodes = nodes;
    this.mask = (nodes.length / 3 - 1) | 0;
    this.free = nodes === NO_NODES ? 0 : nodes.length;
  }

  /** The slot of a string or boolean key, or -1. */
  slotOf(key: Key): number {
    const nodes = this.nodes;
    let at = (key.hash & this.mask) * 3;
    while (nodes[at] !== key) {
      at = nodes[at + 2] as number;
      if (at < 0) return -1;
    }
    const slot = nodes[at + 1] as number;
    return slot < this.count ? slot : -1;
  }

  nodeOf(key: Key): number {
    const nodes = this.orderedNodes();
    let at = (key.hash & this.mask) * 3;
    while (at >= 0 && nodes[at] !== key) at = nodes[at + 2] as number;
    return at;
  }

  nodeOfNumber(key: number): number {
    const nodes = this.nodes;
    if (nodes === NO_NODES) return -1;
    let at = numberPosition(key, this.mask);
    for (; at >= 0; at = nodes[at + 2] as number) {
      const held = nodes[at];
      if (typeof held === "number" && held === key) break;
    }
    return at;
  }

  slotOfNumber(key: number): number {
    const at = this.nodeOfNumber(key);
    return at < 0 ? -1 : (this.nodes[at + 1] as number);
  }

  /** The nodes, each key where Lua would have it. */
  orderedNodes(): Nodes {
    return this.nodes;
  }

  mainPosition(key: NodeKey): number {
    return typeof key === "number" ? numberPosition(key, this.mask) : (key.hash & this.mask) * 3;
  }

  /** A copy for one table to change. */
  copy(): Layout {
    const nodes = this.orderedNodes();
    const copy = new Layout(nodes === NO_NODES ? nodes : nodes.slice());
    copy.count = this.count;
    copy.free = this.free;
    return copy;
  }

  /** Gives a new key a node, leaving the other keys theirs. False if none is free. */
  link(key: NodeKey, slot: number): boolean {
    const nodes = this.nodes;
    let at = this.mainPosition(key);
    if ((nodes[at + 1] as number) >= 0 || nodes === NO_NODES) {
      let free = this.free - 3;
      while (free >= 0 && (nodes[free + 1] as number) >= 0) free -= 3;
      if (free < 0) return false;
      this.free = free;
      let other = this.mainPosition(nodes[at]);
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
    nodes[at + 1] = slot;
    return true;
  }

  /** For a layout with no free node: its keys and slots in nodes for `size` keys, placed as a rehash does. */
  relinked(size: number): Layout {
    const nodes = this.orderedNodes();
    const layout = new Layout(newNodes(size));
    for (let at = this.count * 3 - 3; at >= 0; at -= 3) layout.link(nodes[at], nodes[at + 1] as number);
    layout.count = this.count;
    return layout;
  }

  /** Adds a key as Lua does while no value is nil. Gives this layout, or a larger one if it was full. */
  append(key: Key): Layout {
    const { count } = this;
    let layout: Layout = this;
    if (!this.link(key, count)) {
      layout = this.relinked(count + 1);
      layout.link(key, count);
    }
    layout.count = count + 1;
    return layout;
  }
}
