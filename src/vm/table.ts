import { runtimeError } from "./errors.ts";
import { BORROWED, type Guard } from "./guard.ts";
import { FALSE_KEY, findInterned, intern, type Key, TRUE_KEY } from "./key.ts";
import { addKey, addNumber, resize } from "./tables/growth.ts";
import { type Layout, NO_NODES, valueOfKey } from "./tables/layout.ts";
import { ObjectKeys } from "./tables/object-keys.ts";
import { NO_VALUES, newArray, newValues } from "./tables/parts.ts";
import { blankLayout, EMPTY } from "./tables/shape.ts";
import type { LuaObject, Value } from "./value.ts";

/** A Lua table. Every method is raw: none consults the metatable. */
export class Table {
  /** The layout's tag, or 0. */
  tag: number;
  /** The values of the hash part, by slot. */
  values: Value[];
  /** `metatable`, for reading on hot paths. */
  meta: Table | undefined;
  /** While it has a guard, the table shares its parts and must `touch` before it changes. */
  guard: Guard | undefined;
  array: Value[];
  layout: Layout;
  objects: ObjectKeys | undefined;

  constructor(arraySize = 0, hashSize = 0) {
    const layout = hashSize === 0 ? EMPTY : blankLayout(hashSize);
    // In this order, what a read needs lies next to the header.
    this.tag = layout.tag;
    this.values = hashSize === 0 ? NO_VALUES : newValues(layout.mask + 1);
    this.meta = undefined;
    this.guard = undefined;
    this.array = arraySize === 0 ? NO_VALUES : newArray(arraySize);
    this.layout = layout;
    this.objects = undefined;
  }

  static list(values: readonly Value[]): Table {
    const table = new Table(values.length);
    for (let at = 0; at < values.length; at++) table.array[at] = values[at];
    return table;
  }

  static record(fields: Record<string, Value>): Table {
    const names = Object.keys(fields);
    const table = new Table(0, names.length);
    for (const name of names) table.setKey(intern(name), fields[name]);
    return table;
  }

  get luaType(): "table" {
    return "table";
  }

  get metatable(): Table | undefined {
    return this.meta;
  }

  set metatable(metatable: Table | undefined) {
    if (this.guard !== undefined) this.touch();
    this.meta = metatable;
  }

  /**
   * A large constant table gets its entries, all under string keys, when they are first needed. That counts as a
   * change, so it has a guard until then and `touch` wakes it.
   */
  get isDormant(): boolean {
    return this.layout.wake !== undefined;
  }

  /** Tells the guard of the first change, and leaves it the parts as they were. */
  touch(): void {
    const { guard, values, array, objects } = this;
    if (guard === undefined) return;
    guard.beforeChange(this);
    this.guard = undefined;
    this.layout.wake?.(this);
    if (values.length > 0) this.values = values.slice();
    if (array.length > 0) this.array = array.slice();
    this.layout.shared = true;
    if (objects !== undefined) objects.shared = true;
  }

  getKey(key: Key): Value {
    const slot = this.layout.slotOf(key);
    if (slot >= 0) return this.values[slot];
    return this.isDormant ? this.awake().getKey(key) : undefined;
  }

  awake(): this {
    if (this.isDormant) this.touch();
    return this;
  }

  /** `computed` says that the key is data, not a name in the code. */
  setKey(key: Key, value: Value, computed = false): void {
    if (this.guard !== undefined) this.touch();
    const slot = this.layout.slotOf(key);
    if (slot >= 0) this.values[slot] = value;
    else if (value !== undefined) addKey(this, key, value, computed);
  }

  /** Takes any number. */
  getInt(key: number): Value {
    if ((key | 0) === key && key > 0 && key <= this.array.length) return this.array[(key | 0) - 1];
    return this.getHashedNumber(key);
  }

  private getHashedNumber(key: number): Value {
    const slot = this.layout.slotOfNumber(key);
    return slot < 0 ? undefined : this.values[slot];
  }

  setInt(key: number, value: Value): void {
    if (this.guard !== undefined) this.touch();
    if ((key | 0) === key && key > 0 && key <= this.array.length) this.array[(key | 0) - 1] = value;
    else this.setHashedNumber(key, value);
  }

  private setHashedNumber(key: number, value: Value): void {
    const slot = this.layout.slotOfNumber(key);
    if (slot >= 0) this.values[slot] = value;
    else if (Number.isNaN(key)) runtimeError("table index is NaN");
    else addNumber(this, key, value);
  }

  get(key: Value): Value {
    if (typeof key === "number") return this.getInt(key);
    if (typeof key === "string") {
      const found = this.isDormant ? intern(key) : findInterned(key);
      return found === undefined ? undefined : this.getKey(found);
    }
    if (typeof key === "object") return this.objects?.get(key);
    return key === undefined ? undefined : this.getKey(key ? TRUE_KEY : FALSE_KEY);
  }

  set(key: Value, value: Value): void {
    if (typeof key === "number") this.setInt(key, value);
    else if (typeof key === "string") this.setKey(intern(key), value, true);
    else if (typeof key === "object") this.setObject(key, value);
    else if (key === undefined) runtimeError("table index is nil");
    else this.setKey(key ? TRUE_KEY : FALSE_KEY, value);
  }

  private setObject(key: LuaObject, value: Value): void {
    if (this.guard !== undefined) this.touch();
    if (this.objects?.shared) this.objects = this.objects.copy();
    if (this.objects !== undefined) this.objects.set(key, value);
    else if (value !== undefined) this.objects = new ObjectKeys(key, value);
  }

  /** A table with the same entries. The two share their parts until one changes. */
  copy(metatable?: Table): Table {
    const copy = new Table();
    copy.meta = metatable;
    this.awake().guard ??= BORROWED;
    copy.guard = BORROWED;
    copy.layout = this.layout;
    copy.tag = this.layout.tag;
    copy.values = this.values;
    copy.array = this.array;
    copy.objects = this.objects;
    return copy;
  }

  /** Makes room in the array part of a new table for its constructor's items. */
  reserve(size: number): void {
    if (size > this.array.length) resize(this, size, this.layout.nodes === NO_NODES ? 0 : this.layout.mask + 1);
  }

  /** The border that `#` gives. */
  length(): number {
    const array = this.array;
    let present = 0;
    let absent = array.length;
    if (absent === 0 || array[absent - 1] !== undefined) {
      return this.layout === EMPTY ? absent : this.borderBeyond(absent);
    }
    while (absent - present > 1) {
      const middle = (present + absent) >> 1;
      if (array[middle - 1] === undefined) absent = middle;
      else present = middle;
    }
    return present;
  }

  private borderBeyond(start: number): number {
    let present = start;
    let absent = start + 1;
    while (this.getInt(absent) !== undefined) {
      present = absent;
      absent *= 2;
      if (absent > 0x7fffffff) {
        for (present = 0; this.getInt(present + 1) !== undefined; ) present++;
        return present;
      }
    }
    while (absent - present > 1) {
      const middle = (present + absent) >>> 1;
      if (this.getInt(middle) === undefined) absent = middle;
      else present = middle;
    }
    return present;
  }

  push(value: Value): void {
    this.setInt(this.length() + 1, value);
  }

  // A cursor counts through the array part, then the nodes, then the object keys.

  cursorOf(key: Value): number {
    if (key === undefined) return -1;
    const size = this.array.length;
    const { layout } = this.awake();
    if (typeof key === "object") {
      const at = this.objects?.reached(key);
      if (at !== undefined) return size + layout.mask + 1 + at;
    } else {
      if (typeof key === "number" && (key | 0) === key && key > 0 && key <= size) return key - 1;
      const at =
        typeof key === "number"
          ? layout.nodeOfNumber(key)
          : layout.nodeOf(typeof key === "string" ? intern(key) : key ? TRUE_KEY : FALSE_KEY);
      if (at >= 0) return size + ((at / 3) | 0);
    }
    return runtimeError("invalid key to 'next'");
  }

  /** The next cursor that has a value, or -1. */
  advance(cursor: number): number {
    const { array, layout, values, objects } = this.awake();
    let at = cursor + 1;
    for (; at < array.length; at++) if (array[at] !== undefined) return at;
    const firstObject = array.length + layout.mask + 1;
    for (const nodes = layout.orderedNodes(); at < firstObject; at++) {
      const slot = nodes[(at - array.length) * 3 + 1] as number;
      if (slot >= 0 && values[slot] !== undefined) return at;
    }
    if (objects === undefined) return -1;
    for (; at - firstObject < objects.values.length; at++)
      if (objects.values[at - firstObject] !== undefined) return at;
    return -1;
  }

  keyAt(cursor: number): Value {
    const node = cursor - this.array.length;
    if (node < 0) return cursor + 1;
    const { layout } = this;
    if (node <= layout.mask) return valueOfKey(layout.orderedNodes()[node * 3]);
    const keys = this.objects?.keys;
    return keys?.[node - layout.mask - 1];
  }

  /** For a cursor that `advance` has just given. */
  valueAt(cursor: number): Value {
    const node = cursor - this.array.length;
    if (node < 0) return this.array[cursor];
    const { nodes, mask } = this.layout;
    return node <= mask ? this.values[nodes[node * 3 + 1] as number] : this.objects?.values[node - mask - 1];
  }

  next(key: Value): [Value, Value] | undefined {
    const cursor = this.advance(this.cursorOf(key));
    return cursor < 0 ? undefined : [this.keyAt(cursor), this.valueAt(cursor)];
  }

  /** A copy of the entries, in the order of `pairs`. */
  entries(): [Value, Value][] {
    const entries: [Value, Value][] = [];
    for (let at = this.advance(-1); at >= 0; at = this.advance(at)) entries.push([this.keyAt(at), this.valueAt(at)]);
    return entries;
  }

  toArray(): Value[] {
    const values: Value[] = [];
    for (let index = 1, count = this.length(); index <= count; index++) values.push(this.getInt(index));
    return values;
  }
}
