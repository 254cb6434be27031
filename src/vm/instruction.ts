/** Fengari's opcodes, by its numbers, and from CONCAT on the ones that we add for Lua 5.1. */
export const Op = {
  MOVE: 0,
  LOADK: 1,
  LOADBOOL: 3,
  LOADNIL: 4,
  GETUPVAL: 5,
  GETTABUP: 6,
  GETTABLE: 7,
  SETTABUP: 8,
  SETUPVAL: 9,
  SETTABLE: 10,
  NEWTABLE: 11,
  SELF: 12,
  ADD: 13,
  SUB: 14,
  MUL: 15,
  MOD: 16,
  DIV: 18,
  UNM: 25,
  NOT: 27,
  LEN: 28,
  JMP: 30,
  EQ: 31,
  LT: 32,
  LE: 33,
  TEST: 34,
  CALL: 36,
  TAILCALL: 37,
  RETURN: 38,
  FORLOOP: 39,
  FORPREP: 40,
  TFORCALL: 41,
  TFORLOOP: 42,
  SETLIST: 43,
  CLOSURE: 44,
  VARARG: 45,
  /** R(A) = R(B) .. ... .. R(C) */
  CONCAT: 50,
  /** R(A) = R(B) ^ RK(C) */
  POW: 51,
  /** R(A) = a new table from template C */
  TEMPLATE: 52,
  /** R(A) = the implicit `arg` table */
  ARG: 53,
  /** A loop turns: check the limits. */
  POLL: 54,
  /** Adds one to the chunk's counter C. */
  COVER: 55,
  /** R(A) begins a local that closures share, up to instruction C. Only the fast path acts on it. */
  BOX: 56,
} as const;

/** Lua 5.1 has no `~`, so Fengari's handler for it is free to pass our opcodes to the metamethod hook. */
const FENGARI_BNOT = 26;

/** How many items of a constructor one SETLIST stores. */
export const LIST_BATCH = 50;

/** A negative B or C operand is the constant at its complement. Equal instructions are mostly one object. */
export class Instruction {
  /** What Fengari dispatches on. */
  readonly opcode: number;
  readonly op: number;
  readonly A: number;
  readonly B: number;
  readonly C: number;

  constructor(op: number, a: number, b: number, c: number) {
    this.opcode = op >= Op.CONCAT ? FENGARI_BNOT : op;
    this.op = op;
    this.A = a;
    this.B = b;
    this.C = c;
  }

  get calls(): boolean {
    return this.op === Op.CALL || this.op === Op.TAILCALL || this.op === Op.TFORCALL;
  }

  get Bx(): number {
    return this.B;
  }

  get sBx(): number {
    return this.B;
  }
}

const RECENT_MASK = 0xffff;
const recent: Instruction[] = new Array(RECENT_MASK + 1).fill(new Instruction(Op.MOVE, 0, 0, 0));

/** The game's scripts come to a million instructions, of which few differ. */
export function sharedInstruction(op: number, a: number, b: number, c: number): Instruction {
  const at =
    (Math.imul(op + (a << 6) + Math.imul(b, 0x2c9277b5) + Math.imul(c, 0x5f356495), 0x1e3779b1) >>> 16) & RECENT_MASK;
  const known = recent[at];
  if (known.op !== op || known.A !== a || known.B !== b || known.C !== c) recent[at] = new Instruction(op, a, b, c);
  return recent[at];
}
