// The tables that instructions build.
import type { Template, TemplateValue } from "./compiler/format.ts";
import { intern } from "./key.ts";
import { Table } from "./table.ts";
import type { Value } from "./value.ts";

const COUNT = intern("n");

function build(value: TemplateValue): Value {
  return typeof value === "object" ? fromTemplate(value) : value;
}

export function fromTemplate(template: Template): Table {
  const table = new Table(template[0], template[1]);
  const items = template[2];
  const fields = template[3];
  for (let at = 0; at < items.length; at++) table.array[at] = build(items[at]);
  for (let at = 0; at < fields.length; at += 2) table.set(fields[at] as Value, build(fields[at + 1]));
  return table;
}

/** The implicit `arg` of a vararg function. */
export function argTable(values: Value[]): Table {
  const table = new Table(values.length, 1);
  storeItems(table, 0, values);
  table.setKey(COUNT, values.length);
  return table;
}

export function storeItems(table: Table, before: number, values: Value[]): void {
  table.reserve(before + values.length);
  for (let at = 0; at < values.length; at++) table.array[before + at] = values[at];
}
