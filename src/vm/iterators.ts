// `next` and the iterator of `ipairs`. Compiled loops know these two and run them inline.
import { checkInteger, checkTable } from "./arguments.ts";
import { type LuaFunction, NONE, native } from "./value.ts";

const NIL = [undefined];

export const nextEntry: LuaFunction = native((table, key) => checkTable(table, 1).next(key) ?? NIL);

export const nextItem: LuaFunction = native((table, last) => {
  const index = checkInteger(last, 2) + 1;
  const value = checkTable(table, 1).getInt(index);
  return value === undefined ? NONE : [index, value];
});
