// An operation on a named field remembers, in its own words, where it last found that field. Those words are on their
// way into the processor's cache anyway, which an entry of the shared field cache is not.
import { getField, handledField, INDEX, inheritedField, setField } from "../jit/access.ts";
import { Table } from "../table.ts";
import { slotAt } from "../tables/field-cache.ts";
import { LuaFunction, Userdata, type Value } from "../value.ts";
import { arena } from "./codes.ts";

/** Two words, a tag and a slot, begin at `memo`. */
function relearn(table: Table, field: number, memo: number): number {
  const slot = slotAt(table, field);
  // No table has the tag -1, but any may have 0.
  arena[memo] = table.tag || -1;
  arena[memo + 1] = slot;
  return slot;
}

/** For the `Field`, `Method` or `Global` at `pc`. Its memos are of the object, its metatable and the class there. */
export function readField(object: Value, pc: number): Value {
  const field = arena[pc + 2];
  let metatable: Table | undefined;
  if (object instanceof Table) {
    const slot = object.tag === arena[pc + 3] ? arena[pc + 4] : relearn(object, field, pc + 3);
    const own = slot < 0 ? undefined : object.values[slot];
    metatable = object.meta;
    if (own !== undefined || metatable === undefined) return own;
  } else if (object instanceof Userdata) metatable = object.meta;
  if (metatable !== undefined) {
    const at = metatable.tag === arena[pc + 5] ? arena[pc + 6] : relearn(metatable, INDEX, pc + 5);
    const handler = at < 0 ? undefined : metatable.values[at];
    if (handler instanceof Table) {
      const slot = handler.tag === arena[pc + 7] ? arena[pc + 8] : relearn(handler, field, pc + 7);
      const value = slot < 0 ? undefined : handler.values[slot];
      if (value !== undefined || handler.meta === undefined) return value;
      return inheritedField(handler, handler.meta, field, arena[pc + 1]);
    }
    if (handler instanceof LuaFunction) return handledField(handler, object, field, arena[pc + 1]);
  }
  return getField(object, field, arena[pc + 1]);
}

/** For the `SetField` at `pc`. */
export function writeField(object: Value, value: Value, pc: number): void {
  const field = arena[pc + 2];
  if (object instanceof Table && object.guard === undefined) {
    const slot = object.tag === arena[pc + 4] ? arena[pc + 5] : relearn(object, field, pc + 4);
    if (slot >= 0 && object.values[slot] !== undefined) {
      object.values[slot] = value;
      return;
    }
  }
  setField(object, field, value, arena[pc + 1]);
}
