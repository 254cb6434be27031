import { readable } from "../../files/index.ts";
import { printable } from "../../files/printable.ts";
import { functionOrigin, LuaFunction, Table, toDisplayString, type Value } from "../../vm/index.ts";

const LINE_WIDTH = 100;
const MOST_ENTRIES = 100;
const NAME = /^[A-Za-z_]\w*$/;

function quoted(bytes: string): string {
  return `"${printable(readable(bytes).replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n"))}"`;
}

function describesItself(table: Table): boolean {
  return table.metatable?.get("__tostring") !== undefined;
}

/** Numbers first and in order, then strings, then the rest as they come. */
function byKey([a]: [Value, Value], [b]: [Value, Value]): number {
  const rank = (key: Value): number => (typeof key === "number" ? 0 : typeof key === "string" ? 1 : 2);
  if (rank(a) !== rank(b) || rank(a) === 2) return rank(a) - rank(b);
  return (a as string) < (b as string) ? -1 : 1;
}

function showFields(table: Table, depth: number, outer: Table[]): string {
  const entries = table.entries().sort(byKey);
  const items = entries.slice(0, MOST_ENTRIES).map(([key, value], i) => {
    const shown = show(value, depth - 1, [...outer, table]);
    if (key === i + 1) return shown;
    return `${typeof key === "string" && NAME.test(key) ? key : `[${show(key, 0, [])}]`} = ${shown}`;
  });
  if (entries.length > items.length) items.push(`... ${entries.length - items.length} more`);
  const line = items.length === 0 ? "{}" : `{ ${items.join(", ")} }`;
  if (line.length + 2 * outer.length <= LINE_WIDTH && !line.includes("\n")) return line;
  return `{\n${items.map((item) => `  ${item.replaceAll("\n", "\n  ")},\n`).join("")}}`;
}

function show(value: Value, depth: number, outer: Table[]): string {
  if (typeof value === "string") return quoted(value);
  if (value instanceof LuaFunction) {
    const origin = functionOrigin(value);
    if (origin) return printable(`<function ${readable(origin.source.replace(/^[@=]/, ""))}:${origin.line}>`);
    return "<native function>";
  }
  if (!(value instanceof Table) || describesItself(value)) return printable(readable(toDisplayString(value)));
  if (outer.includes(value)) return "<cycle>";
  return depth > 0 || value.next(undefined) === undefined ? showFields(value, depth, outer) : "{...}";
}

/** A value for a person to read. What has a `__tostring`, such as an entity, shows as that. Needs its state current. */
export function inspect(value: Value): string {
  return show(value, 2, []);
}

/** The same, but opens a table whether it has a `__tostring` or not. */
export function inspectFields(value: Value): string {
  return value instanceof Table ? showFields(value, 1, []) : inspect(value);
}
