// Tables that gained the same keys in the same order share one layout, a shape, and hold only their values.
import { type Key, NO_KEY } from "../key.ts";
import { ceilLog2, Layout, NO_NODES, type Nodes, newNodes } from "./layout.ts";

/** A table with more keys is seldom one of many alike. */
export const MOST_SHAPED_KEYS = 256;
/** Shapes are never freed. Past these counts tables get layouts of their own, which only costs time. */
const MOST_SHAPES = 200_000;
const MOST_FOR_COMPUTED_KEYS = 60_000;
const MOST_DETOURS = 4;
/** Names a detour that no nil causes. */
const REHASHED = "rehashed";
const MOST_TAGS = 1 << 30;
/** Odd, so that no two tags are equal, and large, so that they fall far apart in the field cache. */
const TAG_STRIDE = 0x1e3779b1;

/** Every shape, by its `index`. */
export const shapes: Shape[] = [];
let madeForComputedKeys = 0;
let tags = 0;

/** 0 once they have run out. */
export function newTag(): number {
  return tags + 1 < MOST_TAGS ? Math.imul(++tags, TAG_STRIDE) & (MOST_TAGS - 1) : 0;
}

export class Shape extends Layout {
  /** The slot whose key holds the node that `key` wants. Were its value nil, Lua would give `key` that node. */
  occupant = -1;
  /** Whether adding `key` took more nodes. Lua then drops the keys whose values are nil, and resizes the array part. */
  grown = false;
  /** The key that it has more than its parent. */
  key = NO_KEY;
  readonly index: number;
  private parent: Shape | undefined = undefined;
  /** A first child takes over the nodes. They still answer look-ups here, but no longer show the order. */
  private lent = false;
  private lends = false;
  firstChild: Shape | undefined = undefined;
  private children: Map<Key, Shape> | undefined = undefined;
  /** What comes instead of this shape when some values are nil, by their slots. */
  private detours: Map<string, Shape> | undefined = undefined;
  private detoursTaken = 0;

  constructor({ nodes, count, free }: Layout) {
    super(nodes);
    this.count = count;
    this.free = free;
    this.tag = newTag();
    this.shared = true;
    this.index = shapes.push(this) - 1;
  }

  override slotOfNumber(_key: number): number {
    return -1;
  }

  override orderedNodes(): Nodes {
    if (this.lent) {
      this.nodes = this.rebuild().nodes;
      this.lent = this.lends = false;
    }
    return this.nodes;
  }

  knownChild(key: Key): Shape | undefined {
    return this.firstChild?.key === key ? this.firstChild : this.children?.get(key);
  }

  /** The shape with one more string key, if there is room for it. */
  child(key: Key, computed: boolean): Shape | undefined {
    const known = this.knownChild(key);
    if (known !== undefined || this.count === MOST_SHAPED_KEYS || shapes.length >= MOST_SHAPES) return known;
    if (computed && madeForComputedKeys++ >= MOST_FOR_COMPUTED_KEYS) return undefined;
    const before = this.lends && !this.lent ? this.view(this.nodes) : this.rebuild();
    const occupant = before.nodes[before.mainPosition(key) + 1] as number;
    const after = before.append(key);
    this.lent ||= after.nodes === this.nodes;
    const child = new Shape(after);
    child.occupant = occupant;
    child.grown = after !== before;
    child.key = key;
    child.parent = this;
    child.lends = true;
    child.detoursTaken = this.detoursTaken;
    if (this.firstChild === undefined) this.firstChild = child;
    else {
      this.children ??= new Map();
      this.children.set(key, child);
    }
    return child;
  }

  /** The shape for `outcome`, which a table got in place of this one because the values in `nilSlots` were nil. */
  detour(nilSlots: string, outcome: Layout): Shape | undefined {
    let shape = this.detours?.get(nilSlots);
    if (shape === undefined && this.detoursTaken < MOST_DETOURS && madeForComputedKeys++ < MOST_FOR_COMPUTED_KEYS) {
      shape = new Shape(outcome);
      shape.detoursTaken = this.detoursTaken + 1;
      this.detours ??= new Map();
      this.detours.set(nilSlots, shape);
    }
    return shape;
  }

  /** For a shape with no free node: what a rehash makes of it when the new key goes to the array part. */
  rehashed(): Shape | undefined {
    if (this.count === 1) return this;
    return this.detours?.get(REHASHED) ?? this.detour(REHASHED, this.relinked(this.count));
  }

  private view(nodes: Nodes): Layout {
    const layout = new Layout(nodes);
    layout.count = this.count;
    layout.free = this.free;
    return layout;
  }

  /** A layout like this one with nodes of its own. */
  private rebuild(): Layout {
    if (this.lent) return (this.parent as Shape).rebuild().append(this.key);
    return this.view(this.nodes === NO_NODES ? NO_NODES : this.nodes.slice());
  }
}

export const EMPTY: Shape = new Shape(new Layout(NO_NODES));
const blanks: Shape[] = [];

/** The layout of a new table with room for `size` keys. */
export function blankLayout(size: number): Layout {
  if (size > MOST_SHAPED_KEYS) return new Layout(newNodes(size));
  const bits = ceilLog2(size);
  blanks[bits] ??= new Shape(new Layout(newNodes(size)));
  return blanks[bits];
}
