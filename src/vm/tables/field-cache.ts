// One cache for all compiled code, from a layout and a constant key to the slot. A site holds no state, so it is as
// fast for a hundred kinds of entity as for one, and at once in each further world.
import type { Key } from "../key.ts";
import { NO_KEY } from "../key.ts";
import type { Table } from "../table.ts";
import type { Value } from "../value.ts";
import type { Layout } from "./layout.ts";
import { newTag, Shape } from "./shape.ts";

/** In place of a slot. Below it, the complement of an entry is the index of the shape that has the key too. */
export const ABSENT = -1;

/** 2^17 entries of four words: a tag, a field and its slot. Hot paths spell that size out, to be small enough to inline. */
export const fieldCache: Int32Array = new Int32Array(4 << 17);
export const keysByField: Key[] = [NO_KEY];

/** The key's number in the cache. */
export function fieldOf(key: Key): number {
  if (key.field === 0) key.field = keysByField.push(key) - 1;
  return key.field;
}

export function noteSlot({ tag }: Layout, field: number, slot: number): void {
  if (tag === 0 || field === 0) return;
  const at = ((tag + field) & 0x1ffff) << 2;
  fieldCache[at] = tag;
  fieldCache[at + 1] = field;
  fieldCache[at + 2] = slot;
}

/** Answers what the cache could not. */
export function findSlot(table: Table, field: number): number {
  const { layout } = table.awake();
  const key = keysByField[field];
  layout.tag ||= newTag();
  table.tag = layout.tag;
  let slot = layout.slotOf(key);
  if (slot < 0 && layout instanceof Shape) slot = ~(layout.knownChild(key)?.index ?? 0);
  noteSlot(layout, field, slot);
  return slot;
}

export function slotAt(table: Table, field: number): number {
  const tag = table.tag;
  const at = ((tag + field) & 0x1ffff) << 2;
  return fieldCache[at] === tag && fieldCache[at + 1] === field ? fieldCache[at + 2] : findSlot(table, field);
}

/** `slotAt` is spelt out again, since V8 inlines only so much into one function. */
export function rawField(table: Table, field: number): Value {
  const tag = table.tag;
  const at = ((tag + field) & 0x1ffff) << 2;
  const slot = fieldCache[at] === tag && fieldCache[at + 1] === field ? fieldCache[at + 2] : findSlot(table, field);
  return slot < 0 ? undefined : table.values[slot];
}
