import { argumentError, checkInteger, checkString, optInteger } from "../arguments.ts";
import { raise } from "../errors.ts";
import { checkStringSize } from "../limits.ts";
import type { LuaState } from "../state.ts";
import type { Table } from "../table.ts";
import type { Results, Value } from "../value.ts";
import { dump } from "./dump.ts";
import { libraryOf } from "./library.ts";
import { format } from "./string-format.ts";
import { find, gmatch, gsub, match } from "./string-search.ts";

const MAX_RESULTS = 8000;
const HAS_HIGH_BYTES = /[\x80-\xff]/;

/** The offset at which a range starts, given Lua's position: from 1, or negative to count from the end. */
export function rangeStart(position: number, length: number): number {
  return position > 0 ? position - 1 : position < 0 ? Math.max(length + position, 0) : 0;
}

/** The offset just past a range, given Lua's position of its last item. */
export function rangeEnd(position: number, length: number): number {
  return position >= 0 ? Math.min(position, length) : Math.max(length + position + 1, 0);
}

export function asciiLower(text: string): string {
  return HAS_HIGH_BYTES.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

export function asciiUpper(text: string): string {
  return HAS_HIGH_BYTES.test(text) ? text.replace(/[a-z]+/g, (run) => run.toUpperCase()) : text.toUpperCase();
}

export function sub(value: Value, first: Value, last: Value): string {
  const text = checkString(value, 1);
  const start = rangeStart(checkInteger(first, 2), text.length);
  const end = rangeEnd(optInteger(last, 3, -1), text.length);
  return end - start === 1 ? text[start] : text.slice(start, end);
}

export function byte(value: Value, first: Value, last: Value): Results {
  const text = checkString(value, 1);
  const position = optInteger(first, 2, 1);
  const start = rangeStart(position, text.length);
  const end = rangeEnd(optInteger(last, 3, position), text.length);
  if (end - start === 1) return text.charCodeAt(start);
  if (end - start > MAX_RESULTS) raise("stack overflow (string slice too long)");
  const bytes: Value[] = [];
  for (let at = start; at < end; at++) bytes.push(text.charCodeAt(at));
  return bytes;
}

function char(...codes: Value[]): string {
  let text = "";
  for (let i = 0; i < codes.length; i++) {
    const code = checkInteger(codes[i], i + 1);
    if (code < 0 || code > 255) argumentError(i + 1, "invalid value");
    text += String.fromCharCode(code);
  }
  return text;
}

function rep(value: Value, times: Value): string {
  const text = checkString(value, 1);
  const count = checkInteger(times, 2);
  if (count <= 0 || text === "") return "";
  checkStringSize(text.length * count);
  return text.repeat(count);
}

export function openString(state: LuaState): Table {
  const library = libraryOf({
    byte,
    char,
    dump: (fn) => dump(state, fn),
    find,
    format,
    gmatch,
    gsub,
    len: (text) => checkString(text, 1).length,
    lower: (text) => asciiLower(checkString(text, 1)),
    match,
    rep,
    reverse: (text) => Buffer.from(checkString(text, 1), "latin1").reverse().toString("latin1"),
    sub,
    upper: (text) => asciiUpper(checkString(text, 1)),
  });
  library.set("gfind", library.get("gmatch"));
  return library;
}
