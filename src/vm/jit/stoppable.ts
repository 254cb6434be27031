// A translation for coroutines. Its calls nest on JavaScript's stack, until one has to be made by `suspendable.ts`, as a
// yield has. Then each frame hands its variables to its bytecode, which goes on from that call.
import { offsetsOf } from "../bytecode/lower.ts";
import { type Instruction, Op } from "../instruction.ts";
import { running } from "../thread.ts";
import { Translator } from "./translate.ts";

export class StoppableTranslator extends Translator {
  private readonly offsets = offsetsOf(this.proto.read());
  private openLoops = 0;
  private readonly walks: string[] = [];

  protected override wholeFunction(body: string): string {
    const { maxstacksize, isVararg } = this.proto;
    const registers = Array.from({ length: maxstacksize }, (_, register) => this.slot(register));
    const stop = `return stopFrame(ci,offset,[${registers}],${isVararg ? "V" : "NONE"},[${this.walks}])`;
    return super.wholeFunction(`let ${["code", "offset", ...this.walks]};stopped:{${body}}${stop}`);
  }

  /** `codeInCoroutine` has made sure that it may run. */
  protected override entry(): string {
    return `const ci=enter(this,${running.generation});`;
  }

  protected override statement(instruction: Instruction): string {
    const { op, A, B, C } = instruction;
    if (op === Op.TFORLOOP) this.openLoops--;
    // Bytecode expects the table to exist while its fields are worked out.
    return op === Op.NEWTABLE ? `${this.value(A)}=new Table(${B},${C});` : super.statement(instruction);
  }

  protected override newWalk(): string {
    const name = `walk${this.openLoops}`;
    this.walks[this.openLoops++] = name;
    return `${super.newWalk()}=${name}`;
  }

  protected override tailCall(instruction: Instruction): string {
    return this.call(instruction, -1);
  }

  protected override invoke(fn: string, args: string[]): string {
    return `code.call(${[fn, ...args]})`;
  }

  protected override plainCall(instruction: Instruction, wanted: number): string {
    const { A, B } = instruction;
    const stops = `(code=codeInCoroutine(${this.value(A)}))===undefined||(m=${this.invocation(instruction)})===AT_CALL`;
    const keepList = B === 0 ? `${this.slot(this.openFrom)}=m;` : "";
    return `if(${stops}){${keepList}offset=${this.offsets[this.pc]};break stopped}${this.takeResults("m", A, wanted)}`;
  }
}
