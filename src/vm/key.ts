/** A string or a boolean as a key in a table's hash part. String keys are interned, so that a look-up compares references. */
export class Key {
  readonly value: string | boolean | undefined;
  readonly hash: number;
  /** Its number in the field cache, or 0 until it is given one. */
  field = 0;

  constructor(value: string | boolean | undefined, hash: number) {
    this.value = value;
    this.hash = hash;
  }
}

export const NO_KEY = new Key(undefined, 0);
export const TRUE_KEY = new Key(true, 1);
export const FALSE_KEY = new Key(false, 0);

/** V8 compares property names by their addresses, where a Map would fetch each string that it meets from memory. */
const interned: Record<string, Key | undefined> = Object.create(null);
/** Not far beyond this, V8 renumbers all of an object's properties each time that it gains one. */
const MOST_PROPERTIES = 1 << 22;
const overflow = new Map<string, Key>();
let count = 0;

/** Lua 5.1's hash, so that `pairs` visits string keys in its order. */
function hashString(text: string): number {
  const step = (text.length >> 5) + 1;
  let hash = text.length;
  for (let end = text.length; end >= step; end -= step) {
    hash ^= (hash << 5) + (hash >>> 2) + text.charCodeAt(end - 1);
  }
  return hash & 0x3fffffff;
}

/** Undefined when no table has ever had this key. */
export function findInterned(text: string): Key | undefined {
  return interned[text] ?? (overflow.size === 0 ? undefined : overflow.get(text));
}

function addKey(text: string): Key {
  const key = new Key(text, hashString(text));
  if (++count <= MOST_PROPERTIES) interned[text] = key;
  else overflow.set(text, key);
  return key;
}

export function intern(text: string): Key {
  return findInterned(text) ?? addKey(text);
}
