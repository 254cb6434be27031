import { Calls } from "./calls.ts";
import { METHOD, newMemo } from "./memos.ts";

const STRING_METHODS = /^(byte|find|format|gmatch|gsub|len|lower|match|rep|sub|upper)$/;

/** The condition that a table has the memo's layout and a value in its slot. That value is then in `m`. */
function isRemembered(table: string, memo: number): string {
  return `${table}.tag===memos[${memo}]&&(m=${table}.values[memos[${memo + 1}]])!==undefined`;
}

/** Spells reads from tables and writes to them. */
export class Indexing extends Calls {
  /** In a library, one place meets too many layouts to remember one. */
  private memoFor(key: number, pairs?: number): number | undefined {
    return this.proto.chunk.isLibrary || this.field(key) === 0 ? undefined : newMemo(pairs);
  }

  private read(object: string, key: number, reader = "getField"): string {
    const field = this.field(key);
    return field
      ? `${reader}(${object},${field},${this.pc + 1})`
      : `getItem(${object},${this.value(key)},${this.pc + 1})`;
  }

  /** For a key that is most likely the object's own. */
  protected readOwn(object: string, key: number, reader?: string): string {
    const field = this.field(key);
    if (field === 0 && !this.proto.chunk.isLibrary)
      return `${this.isItem(object, key)}&&(m=m[${this.value(key)}-1])!==undefined?m:${this.read(object, key)}`;
    const memo = this.memoFor(key);
    if (memo === undefined) return this.read(object, key, reader);
    return `${object}!==undefined&&${isRemembered(object, memo)}?m:learnField(${object},${field},${this.pc + 1},${memo})`;
  }

  protected method(object: string, key: number): string {
    const isString = `typeof ${object}==="string"`;
    const suggestsString = STRING_METHODS.test(this.stringAt(key) ?? "");
    const memo = this.memoFor(key, METHOD.pairs);
    if (memo === undefined) {
      const general = this.read(object, key, "getMethod");
      return suggestsString ? `${isString}?${this.read(object, key, "getStringMethod")}:${general}` : general;
    }
    const hasMetatable = suggestsString
      ? `${isString}&&(m=running.thread.state.stringMetatable)!==undefined`
      : `${object}!==undefined&&${object}.tag===memos[${memo}]&&(m=${object}.meta)!==undefined`;
    const isInClass = `${isRemembered("m", memo + METHOD.metatable)}&&${isRemembered("m", memo + METHOD.class)}`;
    return `${hasMetatable}&&${isInClass}?m:learnMethod(${object},${this.field(key)},${this.pc + 1},${memo})`;
  }

  /** The condition that the key lies in the array part of a table, which is then in `m`. */
  private isItem(object: string, key: number): string {
    const index = this.value(key);
    const isIndex = `${this.areNumbers(key)}&&(${index}|0)===${index}&&${index}>0`;
    return `${isIndex}&&${object}!==undefined&&(m=${object}.array)!==undefined&&${index}<=m.length`;
  }

  protected write(object: string, key: number, value: number): string {
    if (this.field(key)) return this.writeField(object, key, this.value(value));
    const general = `setItem(${object},${this.value(key)},${this.value(value)},${this.pc + 1});`;
    if (this.proto.chunk.isLibrary) return general;
    const isPlain = `${this.isItem(object, key)}&&${object}.guard===undefined&&${object}.meta===undefined`;
    return `if(${isPlain})m[${this.value(key)}-1]=${this.value(value)};else ${general}`;
  }

  private writeField(object: string, key: number, value: string): string {
    const args = `${object},${this.field(key)},${value},${this.pc + 1}`;
    const memo = this.memoFor(key);
    if (memo === undefined) return `setField(${args});`;
    const isPlain = `${object}!==undefined&&${isRemembered(object, memo)}&&${object}.guard===undefined`;
    return `if(${isPlain})${object}.values[memos[${memo + 1}]]=${value};else learnStore(${args},${memo});`;
  }
}
