// Turns a function's instructions into bytecode. Shared locals live in cells, as in translated code.
import type { DecodedBody } from "../compiler/encoding.ts";
import { WORDS } from "../compiler/format.ts";
import { LIST_BATCH, Op } from "../instruction.ts";
import { intern } from "../key.ts";
import { CALL_HEAT, constantValue, type Proto } from "../proto.ts";
import { fieldOf } from "../tables/field-cache.ts";
import { running } from "../thread.ts";
import type { Value } from "../value.ts";
import { A_SHIFT, arena, B_SHIFT, Bc } from "./codes.ts";

/** No instruction, with the moves in and out of its cells, takes more. */
const MOST_WORDS_EACH = 12;
/** Hold an instruction's operands while their own registers hold cells. */
const SCRATCH_REGISTERS = 3;
/** A turn of a loop counts as running this many instructions. */
const LOOP_SIZE = 20;

const ARITHMETIC: Bc[] = [];
ARITHMETIC[Op.ADD] = Bc.Add;
ARITHMETIC[Op.SUB] = Bc.Subtract;
ARITHMETIC[Op.MUL] = Bc.Multiply;
ARITHMETIC[Op.DIV] = Bc.Divide;

const NEARLY_FULL = 7 / 8;

let used = 0;
let filling = 0;

class Lowering {
  readonly constants: Value[];
  registers: number;
  private readonly code: ArrayLike<number>;
  private readonly scratch: number;
  private readonly varargs: number;
  private readonly firstWalk: number;
  private readonly loopHeat: number;
  /** By instruction: its first word. */
  readonly starts: number[] = [];
  /** The words that name an instruction to jump to. */
  private readonly jumps: number[] = [];
  /** By register: the instruction up to which it holds a cell. */
  private readonly boxedUntil: number[];
  /** By constant. */
  private readonly fields: number[];
  /** Of generic loops. */
  private openLoops = 0;
  private pc = 0;
  /** The register that holds all the results of the last call. */
  private openFrom = 0;

  constructor(body: DecodedBody) {
    this.code = body.code;
    this.constants = [undefined];
    this.constants.pop();
    for (const constant of body.constants) this.constants.push(constantValue(constant));
    this.varargs = body.registers;
    this.registers = this.firstWalk = firstWalkRegister(body.registers);
    this.scratch = this.firstWalk - SCRATCH_REGISTERS;
    this.boxedUntil = new Array(body.registers).fill(0);
    this.fields = new Array(body.constants.length).fill(0);
    // A long function costs more to translate, so it takes more turns.
    this.loopHeat = ((CALL_HEAT * LOOP_SIZE) / (this.code.length / WORDS + 2 * LOOP_SIZE)) | 0;
  }

  run(): void {
    const { code, starts } = this;
    for (const count = code.length / WORDS; this.pc < count; this.pc++) {
      while (starts.length <= this.pc) starts.push(used);
      const at = this.pc * WORDS;
      this.instruction(code[at], code[at + 1], code[at + 2], code[at + 3]);
    }
    for (const word of this.jumps) arena[word] = starts[arena[word]];
  }

  private emit(code: Bc, a: number, b: number = 0): void {
    arena[used++] = code | (a << A_SHIFT) | (b << B_SHIFT);
  }

  /** For an operation that can fail or call. */
  private emitPlaced(code: Bc, a: number, b: number = 0): void {
    this.emit(code, a, b);
    arena[used++] = this.pc + 1;
  }

  private word(value: number): void {
    arena[used++] = value;
  }

  private memos(count: number): void {
    for (let words = 2 * count; words > 0; words--) this.word(-1);
  }

  private targetOf(pc: number): number {
    return pc + 1 + this.code[pc * WORDS + 2];
  }

  private jumpTo(pc: number): void {
    this.jumps.push(used);
    this.word(pc);
  }

  private opAt(pc: number): number {
    return this.code[pc * WORDS];
  }

  private isBoxed(operand: number): boolean {
    return operand >= 0 && this.pc < this.boxedUntil[operand];
  }

  /** Where an operand's value can be read. */
  private source(operand: number, scratch: number): number {
    if (!this.isBoxed(operand)) return operand;
    this.emit(Bc.Unbox, this.scratch + scratch, operand);
    return this.scratch + scratch;
  }

  /** 0 unless the operand is a string constant. */
  private field(operand: number): number {
    const name = operand < 0 ? this.constants[~operand] : undefined;
    if (typeof name !== "string") return 0;
    if (this.fields[~operand] === 0) {
      const key = intern(name);
      this.fields[~operand] = fieldOf(key);
      this.constants[~operand] = key.value;
    }
    return this.fields[~operand];
  }

  private instruction(op: number, a: number, b: number, c: number): void {
    if (this.statement(op, a, b, c) || this.control(op, a, b, c)) return;
    const isBoxed = this.isBoxed(a);
    this.expression(op, isBoxed ? this.scratch : a, b, c);
    if (isBoxed) this.emit(Bc.SetBox, a, this.scratch);
  }

  /** An instruction that gives register `a` a value. */
  private expression(op: number, a: number, b: number, c: number): void {
    switch (op) {
      case Op.MOVE:
        this.emit(this.isBoxed(b) ? Bc.Unbox : Bc.Move, a, b);
        break;
      case Op.LOADK:
        this.emit(Bc.Constant, a);
        this.word(b);
        break;
      case Op.LOADBOOL:
        this.emit(Bc.Boolean, a, b);
        break;
      case Op.GETUPVAL:
        this.emit(Bc.Upvalue, a, b);
        break;
      case Op.GETTABUP:
        this.emitPlaced(Bc.Global, a);
        this.word(this.field(c));
        this.memos(3);
        break;
      case Op.GETTABLE:
      case Op.SELF: {
        const field = this.field(c);
        const object = this.source(b, 1);
        const key = field || this.source(c, 2);
        this.emitPlaced(op === Op.SELF ? Bc.Method : field ? Bc.Field : Bc.Item, a, object);
        this.word(key);
        if (field) this.memos(3);
        break;
      }
      case Op.NOT:
        this.emit(Bc.Not, a, this.source(b, 1));
        break;
      case Op.LEN:
        this.emitPlaced(Bc.Length, a, this.source(b, 1));
        break;
      case Op.CONCAT:
        this.emitPlaced(Bc.Concat, a, c);
        break;
      case Op.NEWTABLE:
        this.emit(Bc.NewTable, a);
        this.word(b);
        this.word(c);
        break;
      case Op.TEMPLATE:
        this.emit(Bc.Template, a);
        this.word(c);
        break;
      case Op.CLOSURE:
        this.emit(Bc.Closure, a);
        this.word(b);
        break;
      case Op.ARG:
        this.emit(Bc.ArgTable, a, this.varargs);
        break;
      case Op.VARARG:
        this.openFrom = a;
        this.emit(Bc.Varargs, a, this.varargs);
        this.word(b - 1);
        break;
      default: {
        const x = this.source(b, 1);
        const y = op === Op.UNM ? x : this.source(c, 2);
        this.emitPlaced(ARITHMETIC[op] ?? Bc.Arithmetic, a, op);
        this.word(x);
        this.word(y);
      }
    }
  }

  /** False unless the instruction is one that stores, calls or counts. */
  private statement(op: number, a: number, b: number, c: number): boolean {
    switch (op) {
      case Op.LOADNIL:
        this.emit(Bc.Nil, a, b);
        break;
      case Op.SETUPVAL:
        this.emit(Bc.SetUpvalue, this.source(a, 0), b);
        break;
      case Op.SETTABUP:
      case Op.SETTABLE: {
        const field = this.field(b);
        const object = op === Op.SETTABUP ? 0 : this.source(a, 0);
        const key = field || this.source(b, 1);
        const value = this.source(c, 2);
        this.emitPlaced(op === Op.SETTABUP ? Bc.SetGlobal : field ? Bc.SetField : Bc.SetItem, object);
        this.word(key);
        this.word(value);
        if (field && op === Op.SETTABLE) this.memos(1);
        break;
      }
      case Op.SETLIST:
        this.emit(Bc.SetList, a);
        this.word((c - 1) * LIST_BATCH);
        this.word(b === 0 ? a - this.openFrom : b);
        break;
      case Op.CALL:
      case Op.TAILCALL:
        if (b === 2 && c === 4 && this.entersLoop(this.pc + 1, a)) {
          this.emitPlaced(Bc.CallToIterate, a, this.openLoop());
          this.jumpTo(this.targetOf(++this.pc));
          break;
        }
        this.emitPlaced(b === 0 ? Bc.CallWithList : Bc.Call, a, b === 0 ? this.openFrom - a : b - 1);
        this.word(op === Op.TAILCALL ? -1 : c - 1);
        this.openFrom = a;
        break;
      case Op.BOX:
        this.boxedUntil[a] = c;
        this.emit(Bc.Box, a);
        break;
      case Op.COVER:
        this.emit(Bc.Cover, 0);
        this.word(c);
        break;
      default:
        return false;
    }
    return true;
  }

  /** False unless the instruction is one that decides what comes next. */
  private control(op: number, a: number, b: number, c: number): boolean {
    switch (op) {
      case Op.JMP:
        this.jump();
        break;
      case Op.TEST:
        this.emit(c ? Bc.IfTrue : Bc.IfFalse, this.source(a, 0));
        this.jumpTo(this.targetOf(++this.pc));
        break;
      case Op.EQ:
      case Op.LT:
      case Op.LE:
        this.comparison(op, a, this.source(b, 1), this.source(c, 2));
        break;
      case Op.RETURN:
        this.returning(a, b);
        break;
      case Op.FORPREP:
        this.emitPlaced(Bc.StartCount, a);
        this.jumpTo(this.targetOf(this.pc));
        break;
      case Op.FORLOOP:
        this.emitPlaced(Bc.Count, a);
        this.word(this.loopHeat);
        this.jumpTo(this.targetOf(this.pc));
        break;
      case Op.TFORCALL:
        this.emitPlaced(Bc.Iterate, a, this.walkRegister);
        this.word(this.loopHeat);
        this.jumpTo(this.targetOf(++this.pc));
        this.word(c);
        this.openLoops--;
        break;
      case Op.POLL:
        // A `for` polls by itself.
        if (this.opAt(this.pc + 1) === Op.FORLOOP || this.opAt(this.pc + 1) === Op.TFORCALL) break;
        this.emitPlaced(Bc.Poll, 0);
        this.word(this.loopHeat);
        break;
      default:
        return false;
    }
    return true;
  }

  private get walkRegister(): number {
    return this.firstWalk + this.openLoops - 1;
  }

  /** Gives the register for its walk. */
  private openLoop(): number {
    this.openLoops++;
    this.registers = Math.max(this.registers, this.walkRegister + 1);
    return this.walkRegister;
  }

  /** Only its entry jumps to the call of a generic loop, whose own registers begin at `base`. */
  private entersLoop(pc: number, base: number): boolean {
    const target = this.targetOf(pc);
    return this.opAt(pc) === Op.JMP && this.opAt(target) === Op.TFORCALL && this.code[target * WORDS + 1] === base;
  }

  private jump(): void {
    const target = this.targetOf(this.pc);
    if (target === this.pc + 1) return;
    const base = this.code[target * WORDS + 1];
    if (this.entersLoop(this.pc, base)) this.emit(Bc.StartIterate, base, this.openLoop());
    else this.emit(Bc.Jump, 0);
    this.jumpTo(target);
  }

  private comparison(op: number, outcome: number, x: number, y: number): void {
    const target = this.targetOf(this.pc + 1);
    const next = this.pc + 2;
    if (op === Op.EQ && x >= 0 && y < 0 && this.constants[~y] === undefined) {
      this.emit(outcome ? Bc.IfNil : Bc.IfNotNil, x);
      this.jumpTo(target);
    } else {
      this.emitPlaced(op === Op.EQ ? Bc.IfEqual : op === Op.LT ? Bc.IfLess : Bc.IfAtMost, 0);
      this.word(x);
      this.word(y);
      this.jumpTo(outcome ? target : next);
      this.jumpTo(outcome ? next : target);
    }
    this.pc++;
  }

  private returning(a: number, b: number): void {
    if (b === 1) this.emit(Bc.ReturnNothing, 0);
    else if (b === 2) this.emit(Bc.Return, this.source(a, 0));
    else {
      if (b > 0 || a < this.openFrom) {
        this.emit(Bc.Pack, a);
        this.word(b > 0 ? b - 1 : a - this.openFrom - 1);
      }
      this.emit(Bc.Return, a);
    }
  }
}

export function hasBytecode(proto: Proto): boolean {
  return proto.loweredIn === filling;
}

/** Gives the function bytecode, unless the arena is full. */
export function lower(proto: Proto, body: DecodedBody): boolean {
  if (used + (body.code.length / WORDS) * MOST_WORDS_EACH > arena.length) return false;
  const lowering = new Lowering(body);
  proto.entry = used;
  lowering.run();
  proto.constants = lowering.constants.slice();
  proto.frameSize = lowering.registers;
  proto.loweredIn = filling;
  return true;
}

/** By instruction, how many words from its function's entry the bytecode for it begins. */
export function offsetsOf(body: DecodedBody): number[] {
  const entry = used;
  const lowering = new Lowering(body);
  lowering.run();
  used = entry;
  return lowering.starts.map((start) => start - entry);
}

/** After a function's own registers come its varargs, the scratch registers, and a walk for each open generic loop. */
export function firstWalkRegister(ownRegisters: number): number {
  return ownRegisters + 1 + SCRATCH_REGISTERS;
}

/** Empties an arena that is filling up, as under a long `--watch`. No Lua may be running. */
export function reclaimArena(): void {
  if (used < arena.length * NEARLY_FULL) return;
  used = 0;
  filling++;
  running.epoch++;
}
