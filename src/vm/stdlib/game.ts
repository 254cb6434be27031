/** What the game's executable adds to Lua's own library. */
import { argumentError, checkInteger, checkNumber, checkString, optInteger } from "../arguments.ts";
import type { LuaState } from "../state.ts";
import type { Value } from "../value.ts";
import { libraryOf } from "./library.ts";
import { asciiLower, asciiUpper, rangeEnd, rangeStart } from "./string.ts";

/** The game's hash of a byte string: 32-bit SDBM, blind to letter case. */
export function hashString(bytes: string): number {
  let hash = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes.charCodeAt(i);
    hash = (Math.imul(hash, 65599) + (byte >= 65 && byte <= 90 ? byte + 32 : byte)) | 0;
  }
  return hash >>> 0;
}

// Results are unsigned: the game's `checkbit` tests `bit.band(x, b) > 0`.
function fold(args: Value[], combine: (a: number, b: number) => number): number {
  let bits = checkNumber(args[0], 1);
  for (let i = 1; i < args.length; i++) bits = combine(bits, checkNumber(args[i], i + 1));
  return bits >>> 0;
}

/** Every byte starts a character, except the continuation bytes after a leading one. */
function characters(value: Value): string[] {
  return checkString(value, 1).match(/[\xc0-\xff][\x80-\xbf]{0,3}|./gs) ?? [];
}

function utf8substr(text: Value, first: Value, last: Value): string {
  const all = characters(text);
  const start = rangeStart(checkInteger(first, 2), all.length);
  return all.slice(start, rangeEnd(optInteger(last, 3, -1), all.length)).join("");
}

function utf8char(...codes: Value[]): string {
  const text = codes.map((value, i) => {
    const code = checkInteger(value, i + 1);
    return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : argumentError(i + 1, "invalid value");
  });
  return Buffer.from(text.join("")).toString("latin1");
}

export function openGame(state: LuaState): void {
  const bit = libraryOf({
    band: (...args) => fold(args, (a, b) => a & b),
    bor: (...args) => fold(args, (a, b) => a | b),
    bxor: (...args) => fold(args, (a, b) => a ^ b),
    bnot: (x) => ~checkNumber(x, 1) >>> 0,
    lshift: (x, places) => (checkNumber(x, 1) << checkNumber(places, 2)) >>> 0,
    rshift: (x, places) => checkNumber(x, 1) >>> checkNumber(places, 2),
  });
  state.globals.set("bit", bit);
  state.loaded.set("bit", bit);
  const functions = libraryOf({
    hash: (text) => hashString(checkString(text, 1)),
    utf8char,
    utf8strlen: (text) => characters(text).length,
    utf8strtolower: (text) => asciiLower(checkString(text, 1)),
    utf8strtoupper: (text) => asciiUpper(checkString(text, 1)),
    utf8substr,
  });
  for (const [name, fn] of functions.entries()) state.globals.set(name, fn);
}
