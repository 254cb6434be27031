import { Op } from "../instruction.ts";
import { type Constant, WORDS } from "./format.ts";
import { SourceError } from "./lexer.ts";

const MOST_REGISTERS = 250;

/** Collects one function's instructions and constants, and hands out its registers. */
export class Assembler {
  protected readonly code: number[] = [];
  protected readonly lineSteps: number[] = [];
  protected readonly constants: Constant[] = [];
  /** The first register not in use. */
  protected free = 0;
  protected registers = 2;
  /** The line of the instructions that follow. */
  protected line: number;
  private emittedLine: number;
  private readonly constantIndexes = new Map<undefined | boolean | number | string, number>();

  constructor(firstLine: number) {
    this.emittedLine = firstLine;
    this.line = Math.max(firstLine, 1);
  }

  protected get pc(): number {
    return this.code.length / WORDS;
  }

  protected emit(op: number, a: number, b = 0, c = 0): number {
    this.code.push(op, a, b, c);
    this.lineSteps.push(this.line - this.emittedLine);
    this.emittedLine = this.line;
    return this.pc - 1;
  }

  protected jump(): number {
    return this.emit(Op.JMP, 0);
  }

  protected aim(jumps: number[], target: number = this.pc): void {
    for (const jump of jumps) this.code[jump * WORDS + 2] = target - jump - 1;
  }

  /** Makes the jumps release the shared locals from `register` up. */
  protected closeOn(jumps: number[], register: number): void {
    for (const jump of jumps) this.code[jump * WORDS + 1] = register + 1;
  }

  /** Tells a BOX that its local ends here. */
  protected endBox(box: number): void {
    this.code[box * WORDS + 3] = this.pc;
  }

  protected reserve(count = 1): number {
    const start = this.free;
    this.free += count;
    if (this.free >= MOST_REGISTERS) throw new SourceError(this.line, "function or expression too complex");
    this.registers = Math.max(this.registers, this.free);
    return start;
  }

  protected constantIndex(value: undefined | boolean | number | string): number {
    let index = this.constantIndexes.get(value);
    if (index === undefined) {
      index = this.constants.push(value === Infinity ? [] : (value ?? null)) - 1;
      this.constantIndexes.set(value, index);
    }
    return index;
  }
}
