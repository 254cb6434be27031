import { checkString, native, numberToString, raise, Table, typeName, type Value } from "../vm/index.ts";

const DEEPEST = 200;

function isList(table: Table): boolean {
  return [...table.entries()].every(([key]) => Number.isInteger(key) && (key as number) >= 1);
}

function encode(value: Value, depth: number): string {
  if (typeof value === "number") return numberToString(value);
  if (typeof value !== "object") return JSON.stringify(value ?? null);
  if (!(value instanceof Table)) raise(`encode attempt to encode unsupported type ${typeName(value)}`);
  if (depth > DEEPEST) raise("stack overflow");
  const entries = [...value.entries()];
  if (isList(value)) {
    const length = entries.reduce((last, [key]) => Math.max(last, key as number), 0);
    if (length > 1e6) raise("not enough memory");
    return `[${Array.from({ length }, (_, at) => encode(value.getInt(at + 1), depth + 1))}]`;
  }
  const isData = (part: Value): boolean => typeof part !== "object" || part instanceof Table;
  const members = entries.filter(([key, member]) => typeof key !== "object" && isData(member));
  return `{${members.map(([key, member]) => `${JSON.stringify(String(key))}:${encode(member, depth + 1)}`)}}`;
}

function revive(_key: string, parsed: unknown): Value {
  if (Array.isArray(parsed)) return Table.list(parsed);
  if (typeof parsed === "object") return parsed === null ? undefined : Table.record(parsed as Record<string, Value>);
  return parsed as Value;
}

function decode(text: string): Value {
  try {
    // Lua strings are bytes, so an escape beyond one byte becomes its UTF-8.
    const asBytes = (escaped: string): string => Buffer.from(JSON.parse(`"${escaped}"`)).toString("latin1");
    return JSON.parse(text.replace(/(?<!\\)(\\u(?!00[0-7])[\da-f]{4})+/gi, asBytes), revive);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return raise(`not valid JSON: ${error.message}`);
  }
}

export function jsonModule(): Table {
  const encoder = native((value) => encode(value, 0));
  return Table.record({
    encode: encoder,
    encode_compliant: encoder,
    decode: native((text) => decode(checkString(text, 1))),
  });
}
