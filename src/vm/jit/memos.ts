// A read, a write or a method call in translated code can remember the layouts that it last met. The tests for those
// are spelt out on the spot, where V8 needs neither a call nor room to inline one.
import { Table } from "../table.ts";
import { slotAt } from "../tables/field-cache.ts";
import { running } from "../thread.ts";
import type { Value } from "../value.ts";
import { getField, getMethod, INDEX, setField, setNilField } from "./access.ts";

/** Pairs of a tag and a slot. */
export const memos: Int32Array = new Int32Array(1 << 18);
let used = 0;

/** No table has this tag, but any may have 0. */
const NO_TAG = -1;
/**
 * A method's memo has three pairs: the object, which lacks the name, its metatable, and the class under `__index`.
 * The object has no slot, so that word counts the misses.
 */
export const METHOD = { pairs: 3, misses: 1, metatable: 2, class: 4 } as const;
/** A call that misses this often meets many kinds of object, and learning would only slow it. */
const MOST_MISSES = 64;

/** The first word of the pairs, or undefined once there are none left. */
export function newMemo(pairs: number = 1): number | undefined {
  const first = used;
  if (first + 2 * pairs > memos.length) return undefined;
  for (; used < first + 2 * pairs; used += 2) memos[used] = NO_TAG;
  return first;
}

function remember(memo: number, table: Table, slot: number): void {
  memos[memo] = table.tag || NO_TAG;
  memos[memo + 1] = slot;
}

// Each of the following does what the memo could not.

export function learnField(object: Value, field: number, place: number, memo: number): Value {
  if (object instanceof Table) {
    const slot = slotAt(object, field);
    if (slot >= 0 && object.values[slot] !== undefined) {
      remember(memo, object, slot);
      return object.values[slot];
    }
  }
  return getField(object, field, place);
}

export function learnStore(object: Value, field: number, value: Value, place: number, memo: number): void {
  if (object instanceof Table && object.guard === undefined) {
    const slot = slotAt(object, field);
    if (slot >= 0 && object.values[slot] !== undefined) {
      remember(memo, object, slot);
      object.values[slot] = value;
    } else setNilField(object, field, slot, value, place);
  } else setField(object, field, value, place);
}

export function learnMethod(object: Value, field: number, place: number, memo: number): Value {
  if (memos[memo + METHOD.misses] < MOST_MISSES) rememberMethod(object, field, memo);
  return getMethod(object, field, place);
}

function rememberMethod(object: Value, field: number, memo: number): void {
  memos[memo + METHOD.misses]++;
  const isHeir = object instanceof Table && slotAt(object, field) < 0;
  const metatable = isHeir
    ? object.meta
    : typeof object === "string"
      ? running.thread.state.stringMetatable
      : undefined;
  if (metatable === undefined) return;
  const indexSlot = slotAt(metatable, INDEX);
  const methods = indexSlot < 0 ? undefined : metatable.values[indexSlot];
  if (!(methods instanceof Table)) return;
  const slot = slotAt(methods, field);
  if (slot < 0) return;
  memos[memo] = (isHeir && object.tag) || NO_TAG;
  remember(memo + METHOD.metatable, metatable, indexSlot);
  remember(memo + METHOD.class, methods, slot);
}
