// The arrays that hold a table's values. All are one kind of array to V8, packed: a single array with holes would turn
// the others that meet the same code into its kind, and every read would then have to test for both.
import type { Value } from "../value.ts";

const NILS = 1 << 12;
const nils: Value[] = [undefined];
while (nils.length < NILS) nils.push(undefined);

export const NO_VALUES: Value[] = nils.slice(0, 0);

/** `array`, with nil after it up to `size`. */
export function extended(array: Value[], size: number): Value[] {
  if (size > NILS) {
    const missing = size - array.length;
    return array.concat(...new Array(Math.floor(missing / NILS)).fill(nils), nils.slice(0, missing % NILS));
  }
  const larger = newArray(size);
  for (let at = 0; at < array.length; at++) larger[at] = array[at];
  return larger;
}

export function newArray(size: number): Value[] {
  if (size === 0) return NO_VALUES;
  if (size === 1) return [undefined];
  if (size === 2) return [undefined, undefined];
  if (size === 3) return [undefined, undefined, undefined];
  if (size === 4) return [undefined, undefined, undefined, undefined];
  return size <= NILS ? nils.slice(0, size) : extended(NO_VALUES, size);
}

/** Nil in at least `size` slots. */
export function newValues(size: number): Value[] {
  return size <= 4 ? [undefined, undefined, undefined, undefined] : newArray(size);
}
