import { Cell } from "./cell.ts";
import { intern, type Key } from "./key.ts";

/** A string among a function's constants. It remembers its key, which saves the interpreter a look-up. */
export class StringConstant extends Cell {
  private interned: Key | undefined = undefined;

  get key(): Key {
    this.interned ??= intern(this.value as string);
    return this.interned;
  }
}
