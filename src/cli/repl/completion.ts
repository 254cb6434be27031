import { LuaFunction, Table, Userdata, type Value } from "../../vm/index.ts";

/** Bounds a chain of `__index` tables that loops. */
const LONGEST_CHAIN = 16;

/** The tables that a look-up goes through. No Lua runs, so completing has no effect on the world. */
function lookupChain(start: Value): Table[] {
  const chain: Table[] = [];
  for (let value = start; (value instanceof Table || value instanceof Userdata) && chain.length < LONGEST_CHAIN; ) {
    if (value instanceof Table) chain.push(value);
    const fallback: Value = value.metatable?.get("__index");
    // A class with property setters has a function here, and its methods in the metatable itself.
    value = fallback instanceof LuaFunction ? value.metatable : fallback;
  }
  return chain;
}

/** The names that could finish the path at the end of a line, and the part of them that is typed. */
export function complete(line: string, environment: Table): [names: string[], typed: string] {
  const path = (/[\w.:]*$/.exec(line) as RegExpExecArray)[0].split(/[.:]/);
  const typed = path.pop() as string;
  const field = (owner: Value, name: string): Value =>
    lookupChain(owner)
      .map((table) => table.get(name))
      .find((value) => value !== undefined);
  const keys = lookupChain(path.reduce(field, environment)).flatMap((table) => table.entries().map(([key]) => key));
  const names = keys.filter(
    (key): key is string => typeof key === "string" && /^\w+$/.test(key) && key.startsWith(typed),
  );
  return [[...new Set(names)].sort(), typed];
}
