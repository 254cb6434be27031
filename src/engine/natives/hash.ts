import { checkString, hashString, type Value } from "../../vm/index.ts";

const hashes = new Map<string, number>();

/** The game's case-blind string hash, as a signed 32-bit integer, which JavaScript keeps unboxed. `>>> 0` gives Lua's. */
export function uncachedHashOf(name: string): number {
  return hashString(name) | 0;
}

/** For names that come up again and again, such as tags. */
export function hashOf(name: string): number {
  let hash = hashes.get(name);
  if (hash === undefined) {
    hash = uncachedHashOf(name);
    hashes.set(name, hash);
  }
  return hash;
}

/** An argument that the engine takes either as a name or as the name's hash. */
export function checkHash(value: Value, position: number): number {
  return typeof value === "number" ? value | 0 : hashOf(checkString(value, position));
}
