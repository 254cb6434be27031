// Finds the variable behind a register, for messages such as "attempt to call method 'x'".
import { type Instruction, Op } from "./instruction.ts";
import type { Proto } from "./proto.ts";

export interface VariableName {
  kind: "local" | "global" | "field" | "upvalue" | "method";
  name: string;
}

const WRITES_NO_REGISTER = new Set<number>([
  ...[Op.SETTABUP, Op.SETUPVAL, Op.SETTABLE, Op.SETLIST, Op.JMP, Op.EQ, Op.LT, Op.LE],
  ...[Op.RETURN, Op.POLL, Op.COVER, Op.BOX],
]);

export function localName(proto: Proto, register: number, pc: number): string | undefined {
  return proto.load().locals.find(([, its, start, end]) => its === register && start <= pc && pc < end)?.[0];
}

function writes({ op, A, B }: Instruction, register: number): boolean {
  if (op === Op.CALL || op === Op.TAILCALL || op === Op.VARARG) return register >= A;
  if (op === Op.LOADNIL) return register >= A && register <= A + B;
  return register === A && !WRITES_NO_REGISTER.has(op);
}

/** Where the register was last written before `pc`, or -1. Like Lua 5.1, this takes every jump that stays before `pc`. */
function lastWrite(code: Instruction[], pc: number, register: number): number {
  let written = -1;
  for (let at = 0; at < pc; at++) {
    const { op, B } = code[at];
    if (op === Op.JMP && B > 0 && at + B < pc) at += B;
    else if (writes(code[at], register)) written = at;
  }
  return written;
}

function constantName(proto: Proto, operand: number): string {
  const value = operand < 0 ? proto.k[~operand].value : undefined;
  return typeof value === "string" ? value : "?";
}

export function variableName(proto: Proto, pc: number, register: number): VariableName | undefined {
  if (register < 0) return undefined;
  const local = localName(proto, register, pc);
  if (local !== undefined) return { kind: "local", name: local };
  const written = lastWrite(proto.code, pc, register);
  if (written < 0) return undefined;
  const { op, A, B, C } = proto.code[written];
  if (op === Op.GETTABUP) return { kind: "global", name: constantName(proto, C) };
  if (op === Op.GETTABLE) return { kind: "field", name: constantName(proto, C) };
  if (op === Op.SELF) return { kind: "method", name: constantName(proto, C) };
  if (op === Op.GETUPVAL) return { kind: "upvalue", name: proto.upvalueNames[B] };
  return op === Op.MOVE && B < A ? variableName(proto, pc, B) : undefined;
}
