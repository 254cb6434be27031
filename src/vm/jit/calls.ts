import { type Instruction, Op } from "../instruction.ts";
import { localName } from "../names.ts";
import type { Code } from "../value.ts";
import { isTable, loopOpeners, shortcutFor } from "./intrinsics.ts";
import { Operands } from "./operands.ts";
import { MOST_PLAIN_TAIL_CALLS } from "./tail-calls.ts";

/** Spells calls, and the lists of values that pass between them. An open list is in `m`: one value, or an array. */
export class Calls extends Operands {
  /** The register at which the open list begins. */
  protected openFrom = 0;
  /** By register: the name or string that was last loaded into it. A jump may have passed that over. */
  private readonly hints: (string | undefined)[] = [];

  protected noteHint({ op, A, B, C }: Instruction): void {
    if (op === Op.GETTABUP || op === Op.GETTABLE || op === Op.SELF) this.hints[A] = this.stringAt(C);
    else if (op === Op.LOADK) this.hints[A] = this.stringAt(~B);
    else if (op === Op.GETUPVAL) this.hints[A] = this.proto.upvalueNames[B];
    else this.hints[A] = op === Op.MOVE ? localName(this.proto, B, this.pc) : undefined;
  }

  /** A call, whose results go to the registers from its own up. `wanted` is -1 for all. */
  protected call(instruction: Instruction, wanted: number): string {
    const shortcut = this.loopStart(instruction) || this.shortcut(instruction, wanted);
    return `${this.here};${shortcut}{${this.plainCall(instruction, wanted)}}`;
  }

  protected plainCall(instruction: Instruction, wanted: number): string {
    return this.takeResults(this.invocation(instruction), instruction.A, wanted);
  }

  protected tailCall(instruction: Instruction): string {
    if (this.proto.chunk.isLibrary) return this.call(instruction, -1);
    const { A, B } = instruction;
    const args = B > 0 ? `[${this.values(A + 1, A + B)}]` : this.openList(A + 1);
    const deep = `${this.here};m=deepTailCall(ci,${this.value(A)},${args})`;
    return `if(ci.depth>${MOST_PLAIN_TAIL_CALLS}){${deep}}else{${this.call(instruction, -1)}}`;
  }

  private get followsVarargs(): boolean {
    return this.proto.code[this.pc - 1].op === Op.VARARG;
  }

  protected invoke(fn: string, args: string[]): string {
    return `(${fn}!==undefined&&${fn}.code!==undefined?${fn}:callable(${fn})).code(${args})`;
  }

  protected invocation({ A, B }: Instruction): string {
    const invoke = (args: string[]): string => this.invoke(this.value(A), args);
    if (B > 0) return invoke(this.values(A + 1, A + B));
    const fixed = this.values(A + 1, this.openFrom);
    const spread = (list: string): string =>
      `(ci.passed=${fixed.length}+${list}.length,${invoke([...fixed, `...${list}`])})`;
    if (this.followsVarargs) return spread("V");
    return `isArray(m)?${spread("m")}:(ci.passed=${fixed.length + 1},${invoke([...fixed, "m"])})`;
  }

  private holdsNative(register: number, code: Code): string {
    return `${this.value(register)}!==undefined&&${this.value(register)}.code===${this.bind(code)}`;
  }

  private shortcut({ A, B }: Instruction, wanted: number): string {
    const name = this.hints[A];
    if (name === undefined || wanted > 1 || (B === 0 && !this.followsVarargs)) return "";
    const found = shortcutFor(name, {
      args: this.values(A + 1, B === 0 ? this.openFrom : A + B),
      variadic: B === 0,
      wanted,
      constant: (position: number): string | undefined => this.hints[A + 1 + position],
      bind: (value: unknown): string => this.bind(value),
    });
    if (found === undefined) return "";
    const test = `${this.holdsNative(A, found.native)}${found.when ? `&&${found.when}` : ""}`;
    return `if(${test})${wanted < 0 ? "m" : this.value(A)}=${found.result};else`;
  }

  /** For a call that may be to `pairs` or `ipairs`: their results, with no call and no array. */
  private loopStart({ op, A, B, C }: Instruction): string {
    if (op !== Op.CALL || B !== 2 || C !== 4) return "";
    const [fn, table, control] = this.values(A, A + 3);
    const starts = loopOpeners(this.hints[A]).map(
      ([opener, iterator, first]) =>
        `if(${this.holdsNative(A, opener)}&&${isTable(table)}){${fn}=${iterator};${control}=${first}}else `,
    );
    return starts.join("");
  }

  protected takeResults(results: string, start: number, wanted: number): string {
    if (wanted === 0) return `${results};`;
    this.openFrom = start;
    if (wanted < 0) return `m=${results};`;
    const [head, ...rest] = this.values(start, start + wanted);
    if (wanted === 1) return `m=${results};${head}=isArray(m)?m[0]:m;`;
    const spread = rest.map((register, at) => `${register}=m[${at + 1}];`).join("");
    return `m=${results};if(isArray(m)){${head}=m[0];${spread}}else{${head}=m;${rest.join("=")}=undefined}`;
  }

  /** An array of the registers from `start` up and the open list after them. */
  protected openList(start: number): string {
    return start === this.openFrom ? "all(m)" : `[${this.values(start, this.openFrom)},...all(m)]`;
  }

  protected returned(start: number, operand: number): string {
    if (operand === 0) return start === this.openFrom ? "m" : this.openList(start);
    if (operand === 1) return "NONE";
    return operand === 2 ? this.value(start) : `[${this.values(start, start + operand - 1)}]`;
  }
}
