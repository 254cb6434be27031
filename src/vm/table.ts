import { runtimeError } from "./errors.ts";
import { FALSE_KEY, findInterned, intern, Key, TRUE_KEY } from "./key.ts";
import { ObjectKeys } from "./object-keys.ts";
import { allocateNodes, insert, NO_NODES, type Nodes, newArray, numberPosition, resize } from "./table-layout.ts";
import type { Value } from "./value.ts";

/** A Lua table. Every method is raw: none consults the metatable. */
export class Table {
  metatable: Table | undefined = undefined;
  nodes: Nodes = NO_NODES;
  mask = 0;
  array: Value[];
  /** No node at or after this offset is free. */
  free = 0;
  objects: ObjectKeys | undefined = undefined;
  address = 0;

  constructor(arraySize = 0, hashSize = 0) {
    this.array = newArray(arraySize);
    if (hashSize > 0) allocateNodes(this, hashSize);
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

  findKey(key: Key): number {
    const nodes = this.nodes;
    let at = (key.hash & this.mask) * 3;
    while (nodes[at] !== key) {
      at = nodes[at + 2] as number;
      if (at < 0) break;
    }
    return at;
  }

  private findNumber(key: number): number {
    const nodes = this.nodes;
    if (nodes === NO_NODES) return -1;
    let at = numberPosition(key, this.mask);
    while (at >= 0 && (nodes[at] as Key).value !== key) at = nodes[at + 2] as number;
    return at;
  }

  getKey(key: Key): Value {
    const nodes = this.nodes;
    let at = (key.hash & this.mask) * 3;
    while (nodes[at] !== key) {
      at = nodes[at + 2] as number;
      if (at < 0) return undefined;
    }
    return nodes[at + 1] as Value;
  }

  setKey(key: Key, value: Value): void {
    const at = this.findKey(key);
    if (at >= 0) this.nodes[at + 1] = value;
    else if (value !== undefined) insert(this, key, value);
  }

  /** Takes any number. */
  getInt(key: number): Value {
    if ((key | 0) === key && key > 0 && key <= this.array.length) return this.array[(key | 0) - 1];
    const at = this.findNumber(key);
    return at < 0 ? undefined : (this.nodes[at + 1] as Value);
  }

  setInt(key: number, value: Value): void {
    if ((key | 0) === key && key > 0 && key <= this.array.length) this.array[(key | 0) - 1] = value;
    else this.setHashedNumber(key, value);
  }

  private setHashedNumber(key: number, value: Value): void {
    if (key === 1 && this.nodes === NO_NODES) {
      this.array = newArray(1);
      this.array[0] = value;
      return;
    }
    const at = this.findNumber(key);
    if (at >= 0) this.nodes[at + 1] = value;
    else if (Number.isNaN(key)) runtimeError("table index is NaN");
    else insert(this, new Key(key, -1), value);
  }

  get(key: Value): Value {
    if (typeof key === "number") return this.getInt(key);
    if (typeof key === "string") {
      const found = findInterned(key);
      return found === undefined ? undefined : this.getKey(found);
    }
    if (typeof key === "object") return this.objects?.get(key);
    return key === undefined ? undefined : this.getKey(key ? TRUE_KEY : FALSE_KEY);
  }

  set(key: Value, value: Value): void {
    if (typeof key === "number") this.setInt(key, value);
    else if (typeof key === "string") this.setKey(findInterned(key) ?? intern(key), value);
    else if (typeof key === "object") {
      if (this.objects !== undefined) this.objects.set(key, value);
      else if (value !== undefined) this.objects = new ObjectKeys(key, value);
    } else if (key === undefined) runtimeError("table index is nil");
    else this.setKey(key ? TRUE_KEY : FALSE_KEY, value);
  }

  /** Makes room in the array part for a constructor's items. */
  reserve(size: number): void {
    if (size > this.array.length) resize(this, size, this.nodes === NO_NODES ? 0 : this.mask + 1);
  }

  /** The border that `#` gives. */
  length(): number {
    const array = this.array;
    let present = 0;
    let absent = array.length;
    if (absent === 0 || array[absent - 1] !== undefined) {
      return this.nodes === NO_NODES ? absent : this.borderBeyond(absent);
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
    if (typeof key === "object") {
      const at = this.objects?.reached(key);
      if (at !== undefined) return size + this.mask + 1 + at;
    } else {
      if (typeof key === "number" && (key | 0) === key && key > 0 && key <= size) return key - 1;
      const at =
        typeof key === "number"
          ? this.findNumber(key)
          : this.findKey(typeof key === "string" ? intern(key) : key ? TRUE_KEY : FALSE_KEY);
      if (at >= 0) return size + at / 3;
    }
    return runtimeError("invalid key to 'next'");
  }

  /** The next cursor that has a value, or -1. */
  advance(cursor: number): number {
    const { array, nodes, objects } = this;
    let at = cursor + 1;
    for (; at < array.length; at++) if (array[at] !== undefined) return at;
    const firstObject = array.length + this.mask + 1;
    for (; at < firstObject; at++) if (nodes[(at - array.length) * 3 + 1] !== undefined) return at;
    if (objects === undefined) return -1;
    for (; at - firstObject < objects.values.length; at++)
      if (objects.values[at - firstObject] !== undefined) return at;
    return -1;
  }

  keyAt(cursor: number): Value {
    const node = cursor - this.array.length;
    if (node < 0) return cursor + 1;
    return node <= this.mask ? (this.nodes[node * 3] as Key).value : this.objects?.keys[node - this.mask - 1];
  }

  valueAt(cursor: number): Value {
    const node = cursor - this.array.length;
    if (node < 0) return this.array[cursor];
    return node <= this.mask ? (this.nodes[node * 3 + 1] as Value) : this.objects?.values[node - this.mask - 1];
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
