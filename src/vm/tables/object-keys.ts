import type { LuaObject, Value } from "../value.ts";

const LONGEST_SCAN = 8;

/** The entries of a table whose keys are objects. Lua orders them by address; insertion order is repeatable. */
export class ObjectKeys {
  keys: LuaObject[];
  values: Value[];
  /** Whether a checkpoint may hold it. It then never changes. */
  shared = false;
  private positions: Map<LuaObject, number> | undefined = undefined;
  /** Where a traversal goes on from a cleared key that the last compaction dropped. */
  private dropped: Map<LuaObject, number> | undefined = undefined;
  private compactAt = LONGEST_SCAN;

  constructor(key: LuaObject, value: Value) {
    this.keys = [key];
    this.values = [undefined];
    this.values[0] = value;
  }

  copy(): ObjectKeys {
    const copy = new ObjectKeys(this.keys[0], undefined);
    copy.keys = this.keys.slice();
    copy.values = this.values.slice();
    copy.positions = this.positions && new Map(this.positions);
    copy.dropped = this.dropped;
    copy.compactAt = this.compactAt;
    return copy;
  }

  /** One that treats new keys as this one would, once it is given such `keys` and `values` and has indexed them. */
  withoutEntries(): ObjectKeys {
    const empty = new ObjectKeys(this.keys[0], undefined);
    empty.keys.pop();
    empty.compactAt = this.compactAt;
    return empty;
  }

  indexKeys(): void {
    const { keys } = this;
    this.positions = keys.length <= LONGEST_SCAN / 2 ? undefined : new Map();
    for (let at = 0; at < keys.length; at++) this.positions?.set(keys[at], at);
  }

  private find(key: LuaObject): number {
    if (this.positions !== undefined) return this.positions.get(key) ?? -1;
    const keys = this.keys;
    for (let at = 0; at < keys.length; at++) if (keys[at] === key) return at;
    return -1;
  }

  /** The position that a traversal at this key has reached, or undefined for a stranger. */
  reached(key: LuaObject): number | undefined {
    const at = this.find(key);
    return at >= 0 ? at : this.dropped?.get(key);
  }

  get(key: LuaObject): Value {
    const at = this.find(key);
    return at < 0 ? undefined : this.values[at];
  }

  set(key: LuaObject, value: Value): void {
    const at = this.find(key);
    if (at >= 0) this.values[at] = value;
    else if (value !== undefined) {
      if (this.keys.length >= this.compactAt) this.compact();
      this.positions?.set(key, this.keys.length);
      this.keys.push(key);
      this.values.push(value);
    }
  }

  private compact(): void {
    const { keys, values } = this;
    let kept = 0;
    this.dropped = undefined;
    for (let at = 0; at < keys.length; at++) {
      if (values[at] === undefined) {
        this.dropped ??= new Map();
        this.dropped.set(keys[at], kept - 1);
      } else {
        keys[kept] = keys[at];
        values[kept++] = values[at];
      }
    }
    keys.length = values.length = kept;
    this.compactAt = Math.max(LONGEST_SCAN, kept * 2);
    if (this.positions === undefined || this.dropped !== undefined) this.indexKeys();
  }
}
