// `pairs`, `ipairs` and their iterators. Compiled loops know these and run them inline.
import { checkInteger, checkTable } from "./arguments.ts";
import { type Code, type LuaFunction, NONE, native } from "./value.ts";

const NIL = [undefined];

export const nextEntry: LuaFunction = native((table, key) => checkTable(table, 1).next(key) ?? NIL);

export const nextItem: LuaFunction = native((table, last) => {
  const index = checkInteger(last, 2) + 1;
  const value = checkTable(table, 1).getInt(index);
  return value === undefined ? NONE : [index, value];
});

export const pairs: Code = (table) => [nextEntry, checkTable(table, 1), undefined];
export const ipairs: Code = (table) => [nextItem, checkTable(table, 1), 0];
