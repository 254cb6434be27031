import { Cell } from "./cell.ts";
import type { Chunk } from "./chunk.ts";
import { type DecodedBody, decodeBody, decodeNames } from "./compiler/encoding.ts";
import { type Constant, type FunctionRecord, type LocalRecord, WORDS } from "./compiler/format.ts";
import { MOST_UPVALUES } from "./compiler/scope.ts";
import { StringConstant } from "./constant.ts";
import { type Instruction, Op, sharedInstruction } from "./instruction.ts";
import type { Table } from "./table.ts";
import type { Code, LuaFunction, Value } from "./value.ts";

interface UpvalueSource {
  instack: boolean;
  idx: number;
}

const UNLOADED: never[] = mapped([], () => undefined as never);
/** What a call takes from a function's patience. */
export const CALL_HEAT = 256;
/** Translated code beats bytecode only once V8 has optimised it, which takes as long as some thousands of calls. */
const PATIENCE = 8000 * CALL_HEAT;
const upvalueSources = new Map<number, UpvalueSource>();

/** `map`, but always giving V8 the same kind of array, which the interpreter's optimised code depends on. */
function mapped<Item, Result>(items: Item[], make: (item: Item) => Result): Result[] {
  const results = [undefined as Result];
  results.pop();
  for (const item of items) results.push(make(item));
  return results.slice();
}

function upvalueSource(reference: number): UpvalueSource {
  let source = upvalueSources.get(reference);
  if (source === undefined) {
    source = { instack: reference >= 0, idx: reference >= 0 ? reference : ~reference };
    upvalueSources.set(reference, source);
  }
  return source;
}

const BLANK_UPVALUES: Cell[] = [new Cell()];
while (BLANK_UPVALUES.length <= MOST_UPVALUES) BLANK_UPVALUES.push(BLANK_UPVALUES[0]);

/** A list to fill in. It is the same kind of array to V8 as those that translated code makes. */
export function newUpvalues(count: number): Cell[] {
  return BLANK_UPVALUES.slice(0, count);
}

let lastAlone: Cell[] = [new Cell()];

/** The upvalues of a closure that has just the environment of these. Most closures do, and they share one list. */
export function environmentAlone(upvals: Cell[]): Cell[] {
  if (lastAlone[0] !== upvals[0]) lastAlone = upvals.length === 1 ? upvals : [upvals[0]];
  return lastAlone;
}

export function constantValue(constant: Constant): Value {
  return Array.isArray(constant) ? Infinity : (constant ?? undefined);
}

function constantCell(constant: Constant): Cell {
  return typeof constant === "string" ? new StringConstant(constant) : new Cell(constantValue(constant));
}

/** A function's code: Fengari's Proto, under its field names. The body is decoded when it is first needed. */
export class Proto {
  // What a call of its bytecode reads comes first, to lie together in memory.
  /** The epoch in which bytecode may call its bytecode without asking. */
  directIn = -1;
  /** Falls as its bytecode runs. At 0 it is hot. */
  patience = PATIENCE;
  frameSize = 0;
  numparams = 0;
  isVararg = false;
  /** Its first word in the arena. */
  entry = 0;
  constants: Value[] = UNLOADED;
  /** The filling of the arena that its bytecode belongs to. */
  loweredIn = -1;
  readonly chunk: Chunk;
  readonly upvalues: UpvalueSource[];
  private readonly start: number;
  private readonly end: number;
  code: Instruction[] = UNLOADED;
  /** The line of each instruction. */
  lines: number[] = UNLOADED;
  k: Cell[] = UNLOADED;
  p: Proto[] = UNLOADED;
  templates: DecodedBody["templates"] = UNLOADED;
  /** The tables made from the templates so far, which are only ever copied. */
  models: Table[] = UNLOADED;
  locals: LocalRecord[] = UNLOADED;
  upvalueNames: string[] = UNLOADED;
  maxstacksize = 0;
  lineDefined = 0;
  lastLineDefined = 0;
  /** Such a function cannot yield, so it may leave the interpreter inside a coroutine. */
  callsNothing = true;
  /** The places at which it makes one. */
  tailCalls: number[] = UNLOADED;
  /** For the `__index` that `jit/properties.ts` knows. */
  boxesField = 0;
  /** Stands for the compiled code, where the host has a quicker way. */
  shortcut: Code | undefined = undefined;
  compiled: Code | undefined = undefined;
  generation = -1;
  /** Its translation for coroutines, and the generation of that. */
  stoppable: Code | undefined = undefined;
  stoppableIn = -1;

  constructor(chunk: Chunk, [start, end, upvalues]: FunctionRecord) {
    this.chunk = chunk;
    this.start = start;
    this.end = end;
    this.upvalues = mapped(upvalues, upvalueSource);
  }

  /** Fengari would reuse a closure whose upvalues match; in Lua 5.1 each is new. */
  get cache(): null {
    return null;
  }

  /** Fengari has just filled in a closure. */
  set cache(closure: LuaFunction) {
    closure.environment = closure.upvals[0].value as Table;
    if (closure.upvals.length === 1) closure.upvals = environmentAlone(closure.upvals);
    if (this.compiled !== undefined) closure.code = this.compiled;
  }

  /** Decodes the body, and keeps what all ways of running it need. */
  read(): DecodedBody {
    const body = decodeBody(this.chunk.compiled, this.start);
    if (this.maxstacksize > 0) return body;
    if (body.functions.length > 0) this.p = mapped(body.functions, (record) => new Proto(this.chunk, record));
    if (body.templates.length > 0) [this.templates, this.models] = [body.templates, []];
    this.numparams = body.parameters;
    this.isVararg = body.vararg;
    this.maxstacksize = body.registers;
    this.lineDefined = body.firstLine;
    this.lastLineDefined = body.lastLine;
    for (let at = 0; at < body.code.length; at += WORDS) {
      const op = body.code[at];
      if (op === Op.TAILCALL) this.tailCalls = [...this.tailCalls, at / WORDS + 1];
      if (op === Op.TAILCALL || op === Op.CALL) this.callsNothing = false;
    }
    return body;
  }

  /** Makes sure of what `read` keeps. */
  outline(): this {
    if (this.maxstacksize === 0) this.read();
    return this;
  }

  /** Makes sure of Fengari's instructions too, and of the lines and names that messages need. */
  load(): this {
    if (this.code !== UNLOADED) return this;
    const body = this.read();
    const names = decodeNames(this.chunk.compiled, body.namesAt, this.end);
    const words = body.code;
    const code: Instruction[] = [];
    const lines: number[] = [];
    for (let at = 0, line = body.firstLine; at < words.length; at += WORDS) {
      line += names.lineSteps[at / WORDS];
      lines.push(line);
      code.push(sharedInstruction(words[at], words[at + 1], words[at + 2], words[at + 3]));
    }
    // A copy has no spare room.
    this.code = code.slice();
    this.lines = lines.slice();
    this.k = mapped(body.constants, constantCell);
    this.locals = names.locals;
    this.upvalueNames = names.upvalues;
    return this;
  }
}
