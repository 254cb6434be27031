// A common `__index` keeps an object's watched fields boxed in a table of their own, and finds the rest in its class.
// Every read of such an object calls it, so compiled code knows it by its instructions and answers in its place.
import { ChunkStore } from "../chunk.ts";
import { intern } from "../key.ts";
import type { Proto } from "../proto.ts";
import { baseFunctions, PROTECTED_FIELD } from "../stdlib/base.ts";
import { Table } from "../table.ts";
import { fieldOf, rawField } from "../tables/field-cache.ts";
import { LuaFunction, type Value } from "../value.ts";

const ANY_NAME = "?";
const IDIOM = `return function(object, key)
  local box = rawget(object, "${ANY_NAME}")[key]
  if box ~= nil then return box[1] end
  return getmetatable(object)[key]
end`;
const INDEX = fieldOf(intern("__index"));
const RAWGET = fieldOf(intern("rawget"));
const GETMETATABLE = fieldOf(intern("getmetatable"));
const { rawget, getmetatable } = baseFunctions;
let idiom: Proto | undefined;

function spelt({ code, numparams, isVararg }: Proto): string {
  return `${numparams} ${isVararg} ${code.map(({ op, A, B, C }) => [op, A, B, C])}`;
}

/** If the function is that idiom, the field that holds the boxes. Otherwise 0. */
export function boxesFieldOf(proto: Proto): number {
  if (proto.constants[0] !== "rawget") return 0;
  idiom ??= new ChunkStore(false).load(IDIOM, "idiom").main.load().p[0].load();
  if (spelt(proto.load()) !== spelt(idiom)) return 0;
  const name = proto.k[idiom.k.findIndex(({ value }) => value === ANY_NAME)].value;
  const alike = idiom.k.every(({ value }, at) => value === ANY_NAME || value === proto.k[at].value);
  return alike && typeof name === "string" ? fieldOf(intern(name)) : 0;
}

/** What the handler would return, or null where anything is unusual and it has to run. */
export function readProperty(handler: LuaFunction, object: Table, field: number): Value | null {
  const environment = handler.environment as Table;
  const getter = rawField(environment, RAWGET);
  const boxes = rawField(object, (handler.p as Proto).boxesField);
  if (!(getter instanceof LuaFunction && getter.code === rawget && boxes instanceof Table)) return null;
  const box = rawField(boxes, field);
  if (box !== undefined) return box instanceof Table && box.meta === undefined ? box.getInt(1) : null;
  return boxes.meta === undefined ? readFromClass(environment, object.meta as Table, field) : null;
}

function readFromClass(environment: Table, metatable: Table, field: number): Value | null {
  const getter = rawField(environment, GETMETATABLE);
  if (!(getter instanceof LuaFunction && getter.code === getmetatable)) return null;
  if (rawField(metatable, PROTECTED_FIELD) !== undefined) return null;
  const value = rawField(metatable, field);
  return value !== undefined || metatable.meta === undefined || rawField(metatable.meta, INDEX) === undefined
    ? value
    : null;
}
