// A table with too many keys for a shape has a layout of its own, though each world and each player makes the same one.
import type { Table } from "../table.ts";
import type { Layout } from "./layout.ts";
import { MOST_SHAPED_KEYS } from "./shape.ts";

const known = new Map<number, WeakRef<Layout>>();
const forgetter = new FinalizationRegistry<number>((hash) => {
  if (known.get(hash)?.deref() === undefined) known.delete(hash);
});

function hashOf({ nodes }: Layout): number {
  let hash = 0;
  for (const word of nodes) hash = (Math.imul(hash, 31) + (typeof word === "number" ? word : word.hash)) | 0;
  return hash;
}

function areTwins(one: Layout, other: Layout): boolean {
  if (one.count !== other.count || one.free !== other.free || one.mask !== other.mask) return false;
  return one.nodes.every((word, at) => Object.is(word, other.nodes[at]));
}

/** For a table that is likely to stay as it is: has it share a large layout with an earlier table that has the same. */
export function shareLayout(table: Table): void {
  const { layout } = table;
  if (layout.count <= MOST_SHAPED_KEYS || layout.shared) return;
  const hash = hashOf(layout);
  const twin = known.get(hash)?.deref();
  if (twin !== undefined && areTwins(twin, layout)) {
    table.layout = twin;
    table.tag = twin.tag;
    return;
  }
  layout.shared = true;
  known.set(hash, new WeakRef(layout));
  forgetter.register(layout, hash);
}
