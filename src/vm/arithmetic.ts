import { Op } from "./instruction.ts";
import { power } from "./power.ts";

export interface Operation {
  op: number;
  event: string;
  apply(a: number, b: number): number;
}

export function modulo(a: number, b: number): number {
  return a - Math.floor(a / b) * b;
}

export const ARITHMETIC_BY_SYMBOL: Record<string, Operation> = {
  "+": { op: Op.ADD, event: "__add", apply: (a, b) => a + b },
  "-": { op: Op.SUB, event: "__sub", apply: (a, b) => a - b },
  "*": { op: Op.MUL, event: "__mul", apply: (a, b) => a * b },
  "/": { op: Op.DIV, event: "__div", apply: (a, b) => a / b },
  "%": { op: Op.MOD, event: "__mod", apply: modulo },
  "^": { op: Op.POW, event: "__pow", apply: power },
};

export const NEGATION: Operation = { op: Op.UNM, event: "__unm", apply: (a) => -a };
