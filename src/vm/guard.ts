import type { Cell } from "./cell.ts";
import type { Table } from "./table.ts";
import type { LuaFunction, Userdata } from "./value.ts";

export type Guarded = Table | Cell | LuaFunction | Userdata;

/** Hears of an object's first change, after which the object has no guard. */
export interface Guard {
  beforeChange(object: Guarded): void;
}

/** Guards a table that shares its parts with a model or a copy, until its first change. */
export const BORROWED: Guard = { beforeChange(): void {} };

/** Call before changing an object that is not a table, which has a method for it. */
export function touch(object: Exclude<Guarded, Table>): void {
  object.guard?.beforeChange(object);
  object.guard = undefined;
}
