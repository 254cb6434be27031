// A read in translated code can remember the layout that it last met. The test for that layout is spelt out at the
// read, where V8 needs neither a call nor room to inline one.
import { Table } from "../table.ts";
import { slotAt } from "../tables/field-cache.ts";
import type { Value } from "../value.ts";
import { getField } from "./access.ts";

/** Pairs of a tag and a slot. */
export const memos: Int32Array = new Int32Array(1 << 18);
let used = 0;

/** The first word of a pair, or undefined once there are none left. */
export function newMemo(): number | undefined {
  if (used === memos.length) return undefined;
  // No table has the tag -1, but any may have 0.
  memos[used] = -1;
  used += 2;
  return used - 2;
}

/** Answers what the memo could not. */
export function learnField(object: Value, field: number, place: number, memo: number): Value {
  if (object instanceof Table) {
    const slot = slotAt(object, field);
    if (slot >= 0 && object.values[slot] !== undefined) {
      memos[memo] = object.tag || -1;
      memos[memo + 1] = slot;
      return object.values[slot];
    }
  }
  return getField(object, field, place);
}
