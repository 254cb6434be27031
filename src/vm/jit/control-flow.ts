// Recovers nested loops and blocks from jumps. Lua 5.1 has no goto, so they always nest.
import { type Instruction, Op } from "../instruction.ts";

export interface Structure {
  /** The JavaScript that goes before each instruction. */
  before: string[];
  /** The jumps that enter a generic `for`. */
  iteratorEntries: Set<number>;
}

interface Region {
  start: number;
  open: string;
  close: string;
}

export function jumpTarget(code: Instruction[], pc: number): number {
  return pc + 1 + code[pc].B;
}

/** The statement for a JMP. */
export function jumpStatement(code: Instruction[], pc: number): string {
  const target = jumpTarget(code, pc);
  if (target === pc + 1) return ";";
  return target > pc ? `break to${target};` : `continue at${target};`;
}

export function isTest({ op }: Instruction): boolean {
  return op >= Op.EQ && op <= Op.TEST;
}

export function structureOf(code: Instruction[]): Structure {
  const iteratorEntries = new Set<number>();
  const loopsEndingAt = new Map<number, Region>();
  const firstJumpTo = new Map<number, number>();
  const lastJumpBackTo = new Map<number, number>();
  for (let pc = 0; pc < code.length; pc++) {
    if (code[pc].op !== Op.FORLOOP && code[pc].op !== Op.TFORLOOP) continue;
    // The entry and the last instruction of a `for` write its braces themselves.
    const entry = jumpTarget(code, pc) - 1;
    loopsEndingAt.set(pc + 1, { start: entry, open: "", close: "" });
    if (code[pc].op === Op.TFORLOOP) iteratorEntries.add(entry);
  }
  for (let pc = 0; pc < code.length; pc++) {
    if (code[pc].op !== Op.JMP || iteratorEntries.has(pc)) continue;
    const target = jumpTarget(code, pc);
    if (target <= pc) lastJumpBackTo.set(target, pc);
    else if (target > pc + 1 && !firstJumpTo.has(target)) {
      firstJumpTo.set(target, pc > 0 && isTest(code[pc - 1]) ? pc - 1 : pc);
    }
  }
  for (const [start, last] of lastJumpBackTo) {
    loopsEndingAt.set(last + 1, { start, open: `at${start}:for(;;){`, close: "break;}" });
  }

  // Going backwards, a block stays open until all inside it are, which widens it just enough to nest.
  const before = new Array<string>(code.length + 1);
  const open: Region[] = [];
  for (let pc = code.length; pc >= 0; pc--) {
    let text = "";
    while (open.length > 0 && open[open.length - 1].start >= pc) text = open.pop()?.open + text;
    const start = firstJumpTo.get(pc);
    const block = start === undefined ? undefined : { start, open: `to${pc}:{`, close: "}" };
    for (const region of [block, loopsEndingAt.get(pc)]) {
      if (region === undefined) continue;
      open.push(region);
      text = region.close + text;
    }
    before[pc] = text;
  }
  return { before, iteratorEntries };
}
