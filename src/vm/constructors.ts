// The tables that instructions build.
import type { Template, TemplateValue, UnreadTemplate } from "./compiler/format.ts";
import { isDormant } from "./compiler/templates.ts";
import { BORROWED } from "./guard.ts";
import { intern } from "./key.ts";
import type { Proto } from "./proto.ts";
import { Table } from "./table.ts";
import { Layout, NO_NODES } from "./tables/layout.ts";
import { NO_VALUES } from "./tables/parts.ts";
import type { Value } from "./value.ts";

const COUNT = intern("n");
/** Takes the place of a template once its model is built. */
const SPENT: Template = [0, 0, [], []];

function build(value: TemplateValue): Value {
  if (typeof value !== "object") return value;
  return isDormant(value) ? dormantModel(() => value) : buildModel(value);
}

function fill(table: Table, layout: Layout, values: Value[]): Table {
  table.tag = layout.tag;
  table.layout = layout;
  table.values = values;
  return table;
}

/** Most of the game's strings are never read, and so never built. */
function dormantModel(template: UnreadTemplate): Table {
  const dormant = fill(new Table(), new Layout(NO_NODES), NO_VALUES);
  let source: UnreadTemplate | Table = template;
  dormant.guard = BORROWED;
  dormant.layout.wake = (table: Table): void => {
    if (typeof source === "function") source = buildModel(source());
    // With no tables inside, later copies cost as little awake.
    if (source.guard === BORROWED) fill(dormant, source.layout, source.values);
    fill(table, source.layout, copyPart(source.values));
  };
  return dormant;
}

function buildModel(template: Template): Table {
  const table = new Table(template[0], template[1]);
  const items = template[2];
  const fields = template[3];
  let nested = false;
  for (let at = 0; at < items.length; at++) {
    nested ||= typeof items[at] === "object";
    table.array[at] = build(items[at]);
  }
  for (let at = 0; at < fields.length; at += 2) {
    nested ||= typeof fields[at + 1] === "object";
    const key = fields[at];
    if (typeof key === "string") table.setKey(intern(key), build(fields[at + 1]), true);
    else table.set(key as Value, build(fields[at + 1]));
  }
  table.layout.shared = true;
  if (!nested) table.guard = BORROWED;
  return table;
}

function copyPart(part: Value[]): Value[] {
  if (part.length === 0) return part;
  const copy = part.slice();
  for (let at = 0; at < copy.length; at++) if (typeof copy[at] === "object") copy[at] = copyModel(copy[at] as Table);
  return copy;
}

/** `values` are by slot, and leave the layout the room that it expects. */
export function recordOf(layout: Layout, values: Value[]): Table {
  return fill(new Table(), layout, values);
}

/** Takes names and values in turn, some of them nil. */
export function sparseRecord(...fields: Value[]): Table {
  const table = new Table(0, fields.length / 2);
  for (let at = 0; at < fields.length; at += 2) table.set(fields[at], fields[at + 1]);
  return table;
}

export function copyModel({ layout, guard, values, array }: Table): Table {
  const table = new Table();
  table.tag = layout.tag;
  table.layout = layout;
  table.guard = guard;
  table.values = guard === undefined ? copyPart(values) : values;
  table.array = guard === undefined ? copyPart(array) : array;
  return table;
}

/** Most of the game's data is constant tables, so all the states of a process share their keys and strings. */
export function modelOf(proto: Proto, template: number): Table {
  if (proto.models[template] === undefined) {
    const stored = proto.templates[template];
    proto.models[template] = typeof stored === "function" ? dormantModel(stored) : buildModel(stored);
    proto.templates[template] = SPENT;
  }
  return proto.models[template];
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
