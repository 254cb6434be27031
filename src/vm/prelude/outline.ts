// Describes Lua objects in words that are equal for two states if those hold the same, in the same order.
import { Cell } from "../cell.ts";
import { Table } from "../table.ts";
import { LuaFunction, Userdata, type Value } from "../value.ts";

export type Outline = unknown[];

/** The word before an object's number, and the word that begins an object. */
const [REFERENCE, OBJECT] = [Symbol("reference"), Symbol("object")];

function contentsOf(object: object): unknown[] {
  if (object instanceof Table) {
    const contents: Value[] = [object.meta];
    for (let at = object.advance(-1); at >= 0; at = object.advance(at))
      contents.push(object.keyAt(at), object.valueAt(at));
    return contents;
  }
  if (object instanceof LuaFunction) return object.p === null ? [] : object.upvals;
  if (object instanceof Cell) return [object.value];
  if (object instanceof Userdata) return [object.meta];
  return Array.isArray(object) ? object : [];
}

/** Numbers the objects that it meets, and describes each only the first time. */
export class Outliner {
  readonly objects: object[] = [];
  readonly numbers: Map<object, number> = new Map();

  outline(values: readonly unknown[]): Outline {
    const words: Outline = [];
    let next = this.objects.length;
    this.spell(values, words);
    for (; next < this.objects.length; next++) {
      const object = this.objects[next];
      words.push(OBJECT, object.constructor, object instanceof LuaFunction && object.p);
      this.spell(contentsOf(object), words);
    }
    return words;
  }

  /** Forgets all but the first `count` objects, and gives the others. */
  keepFirst(count: number): object[] {
    const others = this.objects.splice(count);
    for (const object of others) this.numbers.delete(object);
    return others;
  }

  private spell(values: readonly unknown[], words: Outline): void {
    for (const value of values) {
      if (typeof value !== "object" || value === null) words.push(value);
      else {
        if (!this.numbers.has(value)) this.numbers.set(value, this.objects.push(value) - 1);
        words.push(REFERENCE, this.numbers.get(value));
      }
    }
  }
}

export function areAlike(one: Outline, other: Outline): boolean {
  return one === other || (one.length === other.length && one.every((word, at) => Object.is(word, other[at])));
}
