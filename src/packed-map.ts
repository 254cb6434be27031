// A large set or map of which few entries are ever asked for. As one sorted text it is read from the cache at once,
// and takes a quarter of the memory that its objects would.

/** JSON spells neither of these out. */
const [ENTRY_END, KEY_END] = ["\n", "\t"];

export type Names = Pick<ReadonlySet<string>, "has">;
export type Lookup<T> = Pick<ReadonlyMap<string, T>, "has" | "get"> & Iterable<[string, T]>;

function lineStart(key: string): string {
  return JSON.stringify(key) + KEY_END;
}

/** The text of a `PackedMap`, for values that JSON can hold. */
export function packEntries(entries: Iterable<[string, unknown]>): string {
  const lines = Array.from(entries, ([key, value]) => lineStart(key) + (JSON.stringify(value) ?? "") + ENTRY_END);
  return lines.sort().join("");
}

export function packNames(names: Iterable<string>): string {
  return packEntries(Array.from(names, (name) => [name, undefined]));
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
    const json = start < 0 ? "" : this.text.slice(start, this.text.indexOf(ENTRY_END, start));
    if (json !== "") this.unpacked.set(key, this.unpack(JSON.parse(json)));
    return this.unpacked.get(key);
  }

  /** In the order of the keys. */
  *[Symbol.iterator](): Generator<[string, T]> {
    const { text } = this;
    for (let at = 0; at < text.length; at = text.indexOf(ENTRY_END, at) + 1) {
      const key: string = JSON.parse(text.slice(at, text.indexOf(KEY_END, at)));
      yield [key, this.get(key) as T];
    }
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
