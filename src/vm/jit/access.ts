// How compiled code reads and writes tables. It passes its place along, which is noted only on a path that can fail
// or call.
import { nest } from "../errors.ts";
import { findInterned, intern, Key } from "../key.ts";
import { callIndexHandler, inherited, lengthOf, setIndex, setIndexKey } from "../operators.ts";
import type { Proto } from "../proto.ts";
import { Table } from "../table.ts";
import { ABSENT, fieldOf, keysByField, rawField, slotAt } from "../tables/field-cache.ts";
import { advanceShape } from "../tables/growth.ts";
import { Shape, shapes } from "../tables/shape.ts";
import { MOST_NATIVE_CALLS, running } from "../thread.ts";
import { LuaFunction, Userdata, type Value } from "../value.ts";
import { readProperty } from "./properties.ts";

export const INDEX: number = fieldOf(intern("__index"));
const NEWINDEX = fieldOf(intern("__newindex"));
const NO_NAME = fieldOf(new Key(undefined, 0));
const LONGEST_CACHED_CHAIN = 8;
/** In nodes. The keys of a larger table are mostly data, which would only crowd the field cache. */
const LARGEST_CACHED_TABLE = 1024;

function reach(place: number): void {
  running.thread.ci.l_savedpc = place;
}

export function getField(object: Value, field: number, place: number): Value {
  if (!(object instanceof Table)) return foreignField(object, field, place);
  const value = rawField(object, field);
  return value !== undefined || object.meta === undefined ? value : inheritedField(object, object.meta, field, place);
}

/** For a field that is most likely in the object's class. */
export function getMethod(object: Value, field: number, place: number): Value {
  let metatable: Table | undefined;
  if (object instanceof Table) {
    const slot = slotAt(object, field);
    const own = slot < 0 ? undefined : object.values[slot];
    metatable = object.meta;
    if (own !== undefined || metatable === undefined) return own;
  } else if (object instanceof Userdata) metatable = object.meta;
  else if (typeof object === "string") metatable = running.thread.state.stringMetatable;
  if (metatable === undefined) return uncachedField(object, field, place);
  const slot = slotAt(metatable, INDEX);
  const handler = slot < 0 ? undefined : metatable.values[slot];
  if (handler instanceof Table) return rawField(handler, field) ?? inheritedField(object, metatable, field, place);
  return handler instanceof LuaFunction
    ? handledField(handler, object, field, place)
    : uncachedField(object, field, place);
}

/** Saves the tests for a table and a userdata. */
export function getStringMethod(text: string, field: number, place: number): Value {
  const metatable = running.thread.state.stringMetatable;
  const methods = metatable === undefined ? undefined : rawField(metatable, INDEX);
  const method = methods instanceof Table ? rawField(methods, field) : undefined;
  return method !== undefined ? method : getMethod(text, field, place);
}

/** Saves the test for a table. */
export function getGlobal(environment: Table, field: number, place: number): Value {
  const value = rawField(environment, field);
  return value !== undefined ? value : getField(environment, field, place);
}

function foreignField(object: Value, field: number, place: number): Value {
  const metatable =
    object instanceof Userdata
      ? object.meta
      : typeof object === "string"
        ? running.thread.state.stringMetatable
        : undefined;
  return metatable === undefined
    ? uncachedField(object, field, place)
    : inheritedField(object, metatable, field, place);
}

export function inheritedField(start: Value, first: Table, field: number, place: number): Value {
  let object = start;
  let metatable = first;
  for (let hops = 0; hops < LONGEST_CACHED_CHAIN; hops++) {
    const handler = rawField(metatable, INDEX);
    if (handler instanceof Table) {
      const value = rawField(handler, field);
      if (value !== undefined || handler.meta === undefined) return value;
      object = handler;
      metatable = handler.meta;
    } else if (handler instanceof LuaFunction) return handledField(handler, object, field, place);
    else if (handler === undefined && object instanceof Table) return undefined;
    else break;
  }
  return uncachedField(start, field, place);
}

function answersProperties({ p }: LuaFunction): boolean {
  const { thread, nativeDepth } = running;
  return p !== null && p.boxesField > 0 && thread.depth < thread.compiledDepth && nativeDepth < MOST_NATIVE_CALLS - 1;
}

export function handledField(handler: LuaFunction, object: Value, field: number, place: number): Value {
  if (object instanceof Table && answersProperties(handler)) {
    const value = readProperty(handler, object, field);
    if (value !== null) return value;
  }
  reach(place);
  return callIndexHandler(handler, object, keysByField[field].value);
}

function uncachedField(object: Value, field: number, place: number): Value {
  const key = keysByField[field];
  reach(place);
  return inherited(object, key.value, key);
}

export function setField(object: Value, field: number, value: Value, place: number): void {
  if (object instanceof Table && object.guard === undefined) {
    const slot = slotAt(object, field);
    if (slot >= 0 && object.values[slot] !== undefined) object.values[slot] = value;
    else setNilField(object, field, slot, value, place);
  } else setUncachedField(object, field, value, place);
}

export function setNilField(table: Table, field: number, slot: number, value: Value, place: number): void {
  const handler = table.meta === undefined ? undefined : rawField(table.meta, NEWINDEX);
  if (handler instanceof LuaFunction) {
    reach(place);
    nest();
    handler.code(table, keysByField[field].value, value);
    running.nativeDepth--;
  } else if (handler !== undefined) setUncachedField(table, field, value, place);
  else if (slot >= 0) table.values[slot] = value;
  else if (value !== undefined && (slot === ABSENT || !advanceShape(table, shapes[~slot], value))) {
    table.setKey(keysByField[field], value);
  }
}

function setUncachedField(object: Value, field: number, value: Value, place: number): void {
  reach(place);
  setIndexKey(object, keysByField[field], value);
}

export function getItem(object: Value, key: Value, place: number): Value {
  if (typeof key === "number" && object instanceof Table && (key | 0) === key && key > 0) {
    const array = object.array;
    const value = (key | 0) <= array.length ? array[(key | 0) - 1] : undefined;
    if (value !== undefined) return value;
  }
  return getComputed(object, key, place);
}

/** Whether a name that no table has ever had is nil here too, without running any handler. */
function lacksUnknownNames(object: Table): boolean {
  const handler = object.meta === undefined ? undefined : rawField(object.meta, INDEX);
  if (!(handler instanceof LuaFunction && answersProperties(handler))) return false;
  const boxes = rawField(object, (handler.p as Proto).boxesField);
  return boxes instanceof Table && !boxes.isDormant && readProperty(handler, object, NO_NAME) === undefined;
}

function getComputed(object: Value, key: Value, place: number): Value {
  if (object instanceof Table) {
    let value: Value;
    if (typeof key === "string") {
      const found = object.isDormant ? intern(key) : findInterned(key);
      if (found === undefined) {
        if (lacksUnknownNames(object)) return undefined;
      } else if (object.tag === 0 || (found.field === 0 && object.layout.mask >= LARGEST_CACHED_TABLE))
        value = object.getKey(found);
      else return getField(object, found.field || fieldOf(found), place);
    } else value = typeof key === "number" ? object.getInt(key) : object.get(key);
    if (value !== undefined || object.meta === undefined) return value;
  }
  reach(place);
  return inherited(object, key, undefined);
}

export function setItem(object: Value, key: Value, value: Value, place: number): void {
  if (typeof key === "number" && object instanceof Table && (key | 0) === key && key > 0) {
    const array = object.array;
    if ((key | 0) <= array.length && object.guard === undefined && object.meta === undefined) {
      array[(key | 0) - 1] = value;
      return;
    }
  }
  setComputed(object, key, value, place);
}

function setComputed(object: Value, key: Value, value: Value, place: number): void {
  reach(place);
  const known = typeof key === "string" ? findInterned(key) : undefined;
  if (known !== undefined && object instanceof Table && object.guard === undefined) {
    const { layout } = object;
    // Such as in a loop that copies a class.
    const next = object.meta === undefined && layout instanceof Shape ? layout.firstChild : undefined;
    if (next?.key === known && value !== undefined && advanceShape(object, next, value)) return;
    const slot = known.field > 0 && object.tag !== 0 ? slotAt(object, known.field) : layout.slotOf(known);
    if (slot >= 0 && object.values[slot] !== undefined) {
      object.values[slot] = value;
      return;
    }
  }
  if (!(object instanceof Table) || (object.meta !== undefined && rawField(object.meta, NEWINDEX) !== undefined)) {
    setIndex(object, key, value);
  } else if (known !== undefined) object.setKey(known, value, true);
  else object.set(key, value);
}

export function sizeOf(value: Value, place: number): Value {
  if (typeof value === "string") return value.length;
  if (value instanceof Table) return value.length();
  reach(place);
  return lengthOf(value);
}
