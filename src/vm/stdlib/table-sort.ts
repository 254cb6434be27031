import { checkFunction, checkTable } from "../arguments.ts";
import { asCaller } from "../calls.ts";
import { raise } from "../errors.ts";
import { poll } from "../limits.ts";
import { lessThan } from "../operators.ts";
import type { Table } from "../table.ts";
import { first, NONE, type Results, truthy, type Value } from "../value.ts";

type Order = (a: Value, b: Value) => boolean;

const INCONSISTENT = -1;

export function sort(value: Value, comparator: Value): Results {
  const list = checkTable(value, 1);
  const fn = comparator === undefined ? undefined : checkFunction(comparator, 2);
  const last = list.length();
  const isSorted =
    fn === undefined || last < 2
      ? quicksort(list, 1, last, lessThan)
      : asCaller(2, () => quicksort(list, 1, last, (a, b) => truthy(first(fn.code(a, b)))));
  return isSorted ? NONE : raise("invalid order function for sorting");
}

function swap(list: Table, i: number, j: number): void {
  const held = list.getInt(i);
  list.setInt(i, list.getInt(j));
  list.setInt(j, held);
}

/** Makes the same comparisons as Lua 5.1, in the same order: where ties end up depends on it. */
function quicksort(list: Table, start: number, last: number, precedes: Order): boolean {
  let low = start;
  let high = last;
  while (low < high) {
    poll();
    if (precedes(list.getInt(high), list.getInt(low))) swap(list, low, high);
    if (high - low === 1) break;
    const middle = (low + high) >>> 1;
    if (precedes(list.getInt(middle), list.getInt(low))) swap(list, middle, low);
    else if (precedes(list.getInt(high), list.getInt(middle))) swap(list, middle, high);
    if (high - low === 2) break;
    swap(list, middle, high - 1);
    const split = partition(list, low, high, precedes);
    if (split === INCONSISTENT) return false;
    if (split - low < high - split) {
      if (!quicksort(list, low, split - 1, precedes)) return false;
      low = split + 1;
    } else {
      if (!quicksort(list, split + 1, high, precedes)) return false;
      high = split - 1;
    }
  }
  return true;
}

/** Splits the range around the pivot at `high - 1`, and gives the pivot's final place. */
function partition(list: Table, low: number, high: number, precedes: Order): number {
  const pivot = list.getInt(high - 1);
  let left = low;
  let right = high - 1;
  for (;;) {
    // An inconsistent order is noticed one item past the range, so the comparator may first be handed a nil.
    while (precedes(list.getInt(++left), pivot)) {
      if (left > high) return INCONSISTENT;
    }
    while (precedes(pivot, list.getInt(--right))) {
      if (right < low) return INCONSISTENT;
    }
    if (right < left) break;
    swap(list, left, right);
  }
  swap(list, high - 1, left);
  return left;
}
