import { Table } from "../table.ts";
import { native, type Results, type Value } from "../value.ts";

export type Natives = Record<string, (...args: Value[]) => Results>;

/** A table of native functions, by name. */
export function libraryOf(natives: Natives): Table {
  const library = new Table();
  for (const [name, implementation] of Object.entries(natives)) library.set(name, native(implementation));
  return library;
}
