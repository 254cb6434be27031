// A large set or map of which few entries are ever asked for. As one sorted text it is read from the cache at once,
// and takes a quarter of the memory that its objects would.

/** JSON spells neither of these out. */
const [ENTRY_END, FIELD_END] = ["\n", "\t"];

export type Names = Pick<ReadonlySet<string>, "has">;
export type Lookup<T> = Pick<ReadonlyMap<string, T>, "has" | "get"> & Iterable<[string, T]>;

function lineStart(key: string): string {
  return JSON.stringify(key) + FIELD_END;
}

function joinSorted(lines: string[]): string {
  return lines
    .map((line) => line + ENTRY_END)
    .sort()
    .join("");
}

/** The text of a `PackedMap`, for values that JSON can hold. Each line has a key, its value and its position. */
export function packEntries(entries: Iterable<[string, unknown]>): string {
  return joinSorted(Array.from(entries, ([key, value], at) => lineStart(key) + JSON.stringify(value) + FIELD_END + at));
}

/** The text of a `PackedMap` that is only asked what it has. */
export function packNames(names: Iterable<string>): string {
  return joinSorted(Array.from(names, lineStart));
}

export class PackedMap<T = undefined> implements Lookup<T> {
  private readonly unpacked = new Map<string, T>();

  /** @param unpack makes a value of what JSON held, once for each key */
  constructor(
    private readonly text: string,
    private readonly unpack: (json: unknown) => T = (json: unknown): T => json as T,
  ) {}

  has(key: string): boolean {
    return this.valueStart(key) >= 0;
  }

  get(key: string): T | undefined {
    const start = this.unpacked.has(key) ? -1 : this.valueStart(key);
    if (start >= 0) {
      const json = this.text.slice(start, this.text.indexOf(FIELD_END, start));
      this.unpacked.set(key, this.unpack(JSON.parse(json)));
    }
    return this.unpacked.get(key);
  }

  /** In the order in which they were packed. A value is unpacked when its turn comes. */
  *[Symbol.iterator](): Generator<[string, T]> {
    const keys: string[] = [];
    for (const line of this.text.split(ENTRY_END).slice(0, -1)) {
      const [key, , position] = line.split(FIELD_END);
      keys[Number(position)] = JSON.parse(key);
    }
    for (const key of keys) yield [key, this.get(key) as T];
  }

  /** -1 if the key is absent. */
  private valueStart(key: string): number {
    const { text } = this;
    const sought = lineStart(key);
    for (let low = 0, high = text.length; low < high; ) {
      const start = text.lastIndexOf(ENTRY_END, ((low + high) >> 1) - 1) + 1;
      const found = text.slice(start, start + sought.length);
      if (found === sought) return start + sought.length;
      if (found < sought) low = text.indexOf(ENTRY_END, start) + 1;
      else high = start;
    }
    return -1;
  }
}
