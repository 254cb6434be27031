// The VM's share of a checkpoint. Tables, closures and cells are nearly all of a heap, so they are saved flat and
// compared in one pass, and nothing that Lua does while it runs has to pay for it.
import { Cell } from "./cell.ts";
import { Chunk } from "./chunk.ts";
import { Coverage } from "./coverage.ts";
import { Instruction } from "./instruction.ts";
import { Key } from "./key.ts";
import type { ObjectKeys } from "./object-keys.ts";
import { Proto } from "./proto.ts";
import { Table } from "./table.ts";
import { NO_NODES, type Nodes } from "./table-layout.ts";
import { LuaFunction, type Value } from "./value.ts";

/** Code, and what is known about it. A restore leaves these as they are. */
const TIMELESS = [Proto, Chunk, Instruction, Key, Coverage];

/** The saved contents of tables, Lua closures and cells. */
export class SavedValues {
  private readonly tables: Table[] = [];
  /** For each table: its six fields, then the items of its array part, then its nodes. */
  private readonly contents: unknown[] = [];
  private readonly closures: LuaFunction[] = [];
  private readonly environments: Cell[] = [];
  private readonly addresses: number[] = [];
  private readonly cells: Cell[] = [];
  private readonly cellValues: Value[] = [];

  /** Saves an object and passes on what it refers to. False if the object is not of a kind that is kept here. */
  save(object: object, visit: (value: unknown) => void): boolean {
    if (object instanceof Table) this.saveTable(object, visit);
    else if (object instanceof Cell) {
      this.cells.push(object);
      this.cellValues.push(object.value);
      visit(object.value);
    } else if (object instanceof LuaFunction && object.p !== null) {
      this.closures.push(object);
      this.environments.push(object.upvals[0]);
      this.addresses.push(object.address);
      for (const cell of object.upvals) visit(cell);
    } else return TIMELESS.some((Type) => object instanceof Type);
    return true;
  }

  restore(): void {
    this.restoreTables();
    const { closures, environments, addresses, cells, cellValues } = this;
    for (let at = 0; at < closures.length; at++) {
      const closure = closures[at];
      if (closure.upvals[0] !== environments[at]) closure.upvals[0] = environments[at];
      if (closure.address !== addresses[at]) closure.address = addresses[at];
    }
    for (let at = 0; at < cells.length; at++) {
      if (!Object.is(cells[at].value, cellValues[at])) cells[at].value = cellValues[at];
    }
  }

  private saveTable(table: Table, visit: (value: unknown) => void): void {
    const { contents } = this;
    const { metatable, objects, array, nodes } = table;
    this.tables.push(table);
    contents.push(metatable, objects, table.address, table.free, array, nodes);
    visit(metatable);
    visit(objects);
    for (let at = 0; at < array.length; at++) {
      contents.push(array[at]);
      visit(array[at]);
    }
    if (nodes === NO_NODES) return;
    for (let at = 0; at < nodes.length; at += 3) {
      contents.push(nodes[at], nodes[at + 1], nodes[at + 2]);
      visit(nodes[at + 1]);
    }
  }

  /** A table that grows gets new parts, so the saved parts still have their saved lengths. */
  private restoreTables(): void {
    const { tables, contents } = this;
    let next = 0;
    for (let index = 0; index < tables.length; index++) {
      const table = tables[index];
      const array = contents[next + 4] as Value[];
      const nodes = contents[next + 5] as Nodes;
      // Chains change only when a free node is taken.
      const relinked = table.nodes !== nodes || table.free !== contents[next + 3];
      if (table.metatable !== contents[next]) table.metatable = contents[next] as Table | undefined;
      if (table.objects !== contents[next + 1]) table.objects = contents[next + 1] as ObjectKeys | undefined;
      if (table.address !== contents[next + 2]) table.address = contents[next + 2] as number;
      if (table.array !== array) table.array = array;
      if (relinked) {
        table.free = contents[next + 3] as number;
        table.nodes = nodes;
        table.mask = nodes.length / 3 - 1;
      }
      next += 6;
      for (let at = 0; at < array.length; at++, next++) {
        if (!Object.is(array[at], contents[next])) array[at] = contents[next] as Value;
      }
      if (nodes === NO_NODES) continue;
      for (let at = 0; at < nodes.length; at += 3, next += 3) {
        if (nodes[at] !== contents[next]) nodes[at] = contents[next] as Key;
        if (!Object.is(nodes[at + 1], contents[next + 1])) nodes[at + 1] = contents[next + 1] as Value;
        if (relinked) nodes[at + 2] = contents[next + 2] as number;
      }
    }
  }
}
