// What a table, closure, cell, userdata or thread held at one moment.
import { addresses, setAddress } from "../addresses.ts";
import { Cell } from "../cell.ts";
import { type Guarded, touch } from "../guard.ts";
import { Table } from "../table.ts";
import { Walk } from "../tables/walk.ts";
import { type Coroutine, type Frame, SUSPENDABLE } from "../thread.ts";
import { LuaFunction, type Userdata, type Value } from "../value.ts";

export type Visit = (value: unknown) => void;

interface Fields {
  /** A closure's upvalues, or a userdata's metatable. */
  held: Cell[] | Table | undefined;
  address: number | undefined;
}

/** A table's image shares its parts, so the table must have a guard from then on. A cell's is its value. */
export type Image = Table | Fields | Value;

function copyTable(from: Table, to: Table): Table {
  to.tag = from.layout.tag;
  to.values = from.values;
  to.meta = from.meta;
  to.array = from.array;
  to.layout = from.layout;
  to.objects = from.objects;
  setAddress(to, addresses.get(from));
  return to;
}

export function imageOf(object: Guarded): Image {
  if (object instanceof Table) return copyTable(object, new Table());
  if (object instanceof Cell) return object.value;
  return { held: object instanceof LuaFunction ? object.upvals : object.meta, address: addresses.get(object) };
}

export function revert(object: Guarded, image: Image): void {
  if (object instanceof Table) copyTable(image as Table, object);
  else if (object instanceof Cell) object.value = image as Value;
  else {
    const { held, address } = image as Fields;
    setAddress(object, address);
    if (!(object instanceof LuaFunction)) object.meta = held as Table | undefined;
    else if (object.p !== null) {
      object.upvals = held as Cell[];
      object.environment = object.upvals[0].value as Table;
    }
  }
}

function visitAll(values: readonly unknown[], visit: Visit): void {
  for (let at = 0; at < values.length; at++) if (typeof values[at] === "object") visit(values[at]);
}

export function visitReferences(object: Guarded, visit: Visit): void {
  if (object instanceof Table) {
    visit(object.meta);
    visitAll(object.values, visit);
    visitAll(object.array, visit);
    if (object.objects === undefined) return;
    visitAll(object.objects.keys, visit);
    visitAll(object.objects.values, visit);
  } else if (object instanceof Cell) visit(object.value);
  else if (object instanceof LuaFunction) visitAll(object.upvals, visit);
  else {
    visit((object as Userdata).meta);
    visit(object.data);
  }
}

/** The registers of suspended bytecode are its own. A loop without its walk goes on from its last key. */
function copyFrame(frame: Partial<Frame>): Partial<Frame> {
  const { callstatus = 0, registers = [] } = frame;
  if (!(callstatus & SUSPENDABLE)) return { ...frame };
  const copy = registers.slice();
  for (let at = 0; at < copy.length; at++) if (copy[at] instanceof Walk) copy[at] = undefined;
  return { ...frame, registers: copy };
}

/** Threads change all the time and are few, so each is copied whole. */
export class ThreadImage {
  readonly thread: Coroutine;
  private readonly fields: Partial<Coroutine>;
  private readonly frames: Partial<Frame>[];
  private readonly address: number | undefined;
  private readonly captured: number[];
  /** Empty for a thread that is in no call, whose stack holds only leftovers. */
  private readonly stack: Cell[];

  constructor(thread: Coroutine, visit: Visit) {
    this.thread = thread;
    this.fields = { ...thread };
    this.frames = thread.frames.slice(1, thread.depth + 1).map(copyFrame);
    this.address = addresses.get(thread);
    this.captured = thread.captured.slice();
    this.stack = thread.depth === 0 ? [] : thread.stack.slice();
    const { hook, body, state, globals } = thread;
    visitAll([hook, body, state, globals, ...this.frames.map(({ fn }) => fn)], visit);
    visitAll(this.stack, visit);
    for (const { callstatus = 0, registers = [] } of this.frames) {
      if (callstatus & SUSPENDABLE) visitAll(registers.flat(), visit);
    }
  }

  restore(): void {
    const { thread, stack } = this;
    Object.assign(thread, this.fields);
    setAddress(thread, this.address);
    for (const [at, frame] of this.frames.entries()) Object.assign(thread.frames[at + 1], copyFrame(frame));
    thread.clearSpareFrames();
    thread.captured = this.captured.slice();
    // Cells that the thread has used since may belong to closures in another version.
    thread.stack = stack.slice();
  }

  /** The interpreter writes to its stack without telling a guard, so those cells always count as changed. */
  touchStack(): void {
    for (const cell of this.stack) touch(cell);
  }
}
