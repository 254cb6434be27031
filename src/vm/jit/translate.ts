// Translates one function's instructions to JavaScript. It works on the same values, upvalues and frames as the
// interpreter, and notes its place in the frame before anything that can fail, so errors read the same.
import { modelOf } from "../constructors.ts";
import { type Instruction, LIST_BATCH, Op } from "../instruction.ts";
import { running } from "../thread.ts";
import type { Code } from "../value.ts";
import { isTest, jumpStatement, jumpTarget, structureOf } from "./control-flow.ts";
import { Indexing } from "./indexing.ts";
import { isTable } from "./intrinsics.ts";
import { planRecord, type RecordPlan } from "./records.ts";

const SYMBOLS: Record<number, string> = { [Op.ADD]: "+", [Op.SUB]: "-", [Op.MUL]: "*", [Op.DIV]: "/" };

export class Translator extends Indexing {
  /** By the instructions that store their fields, whose values wait in variables named after those instructions. */
  private readonly records = new Map<number, RecordPlan>();

  source(): string {
    const { code } = this.proto;
    const { before, iteratorEntries } = structureOf(code);
    let body = "";
    for (this.pc = 0; this.pc < code.length; this.pc++) {
      const instruction = code[this.pc];
      body += before[this.pc];
      if (iteratorEntries.has(this.pc)) body += this.iteratorLoop();
      else if (isTest(instruction)) body += `if(${this.condition(instruction)})${jumpStatement(code, ++this.pc)}`;
      else body += this.statement(instruction);
      this.noteHint(instruction);
    }
    return this.wholeFunction(body);
  }

  protected wholeFunction(body: string): string {
    const { numparams, maxstacksize, isVararg, lineDefined } = this.proto;
    const registers = Array.from({ length: maxstacksize }, (_, register) => this.slot(register));
    const fixed = registers.slice(0, numparams);
    const parameters = isVararg ? [...fixed, "...V"] : fixed;
    const waiting = [...this.records.keys()].map((pc) => `f${pc}`);
    const variables = `let ${[...registers.slice(numparams), ...waiting, "m"]};`;
    const upvalues = body.includes("U[") ? "const U=this.upvals;" : "";
    return `function line${lineDefined}(${parameters}){${this.entry(parameters)}${variables}${upvalues}${body}}`;
  }

  /** Opens the frame `ci`. */
  protected entry(parameters: string[]): string {
    const { isLibrary, resumable } = this.proto.chunk;
    const unlessResumable = isLibrary || running.thread.state.trusted ? "" : `${this.bind(resumable)}.isOn?undefined:`;
    return (
      `const ci=${unlessResumable}enter(this,${running.generation});` +
      `if(ci===undefined)return enterClosure.call(${["this", ...parameters]});`
    );
  }

  private condition({ op, A, B, C }: Instruction): string {
    if (op === Op.TEST) {
      const value = this.value(A);
      return C ? `${value}!==undefined&&${value}!==false` : `${value}===undefined||${value}===false`;
    }
    const [a, b] = [this.value(B), this.value(C)];
    let holds = `${a}===${b}`;
    if (op !== Op.EQ) {
      const [symbol, slow] = op === Op.LT ? ["<", "lessThan"] : ["<=", "lessOrEqual"];
      holds = `${this.areNumbers(B, C)}?${a}${symbol}${b}:(${this.here},${slow}(${a},${b}))`;
    } else if (B >= 0 && C >= 0) holds = `typeof ${a}==="object"?(${this.here},equals(${a},${b})):${holds}`;
    return A ? holds : `!(${holds})`;
  }

  protected statement(instruction: Instruction): string {
    const { op, A, B, C } = instruction;
    const a = this.value(A);
    const here = this.here;
    switch (op) {
      case Op.MOVE:
        return `${a}=${this.value(B)};`;
      case Op.LOADK:
        return `${a}=${this.value(~B)};`;
      case Op.LOADBOOL:
        return `${a}=${B !== 0};`;
      case Op.LOADNIL:
        return `${this.values(A, A + B + 1).join("=")}=undefined;`;
      case Op.GETUPVAL:
        return `${a}=U[${B}].value;`;
      case Op.SETUPVAL:
        return `U[${B}].assign(${a});`;
      case Op.GETTABUP:
        return `${a}=${this.readOwn("this.environment", C, "getGlobal")};`;
      case Op.GETTABLE:
        return `${a}=${this.readOwn(this.value(B), C)};`;
      case Op.SELF:
        return `${this.value(A + 1)}=${this.value(B)};${a}=${this.method(this.value(A + 1), C)};`;
      case Op.SETTABUP:
        return this.write("this.environment", B, C);
      case Op.SETTABLE: {
        const plan = this.records.get(this.pc);
        return plan === undefined ? this.write(a, B, C) : this.recordField(instruction, plan);
      }
      case Op.NEWTABLE:
        return this.newTable(instruction);
      case Op.TEMPLATE:
        return `${a}=copyModel(${this.bind(modelOf(this.proto, C))});`;
      case Op.ARG:
        return `${a}=argTable(V);`;
      case Op.SETLIST:
        return this.setList(instruction);
      case Op.UNM: {
        const b = this.value(B);
        return `${a}=${this.areNumbers(B)}?-${b}:(${here},arithmetic(${op},${b},${b}));`;
      }
      case Op.NOT:
        return `${a}=${this.value(B)}===undefined||${this.value(B)}===false;`;
      case Op.LEN:
        return `${a}=sizeOf(${this.value(B)},${this.pc + 1});`;
      case Op.CONCAT: {
        let text = `${here};m=${this.value(C)};`;
        for (let register = C - 1; register >= B; register--)
          text += `m=concat(${this.value(register)},m,${register});`;
        return `${text}${a}=m;`;
      }
      case Op.JMP:
        return jumpStatement(this.proto.code, this.pc);
      case Op.CALL:
        return this.call(instruction, C - 1);
      case Op.TAILCALL:
        return this.tailCall(instruction);
      case Op.VARARG:
        return this.takeResults("V", A, B - 1);
      case Op.RETURN:
        return `leave();return ${this.returned(A, B)};`;
      case Op.FORPREP:
        return this.numericLoop(A);
      case Op.FORLOOP:
      case Op.TFORLOOP:
        return "}";
      case Op.TFORCALL:
        return "";
      case Op.CLOSURE: {
        const child = this.proto.p[B];
        // `setfenv` gives the running function a new list, so its environment is not taken from `U`.
        const cells = child.upvalues.slice(1).map(({ instack, idx }) => (instack ? this.slot(idx) : `U[${idx}]`));
        const upvals = cells.length === 0 ? "environmentAlone(this.upvals)" : `[this.upvals[0],${cells}]`;
        const name = this.bind(child);
        return `${a}=new LuaFunction(${name}.compiled??enterClosure,${name},${upvals});`;
      }
      case Op.BOX:
        return `${this.slot(A)}=new Cell(${this.slot(A)});`;
      case Op.POLL:
        return `if(--running.fuel<0){${here};checkLimits()}`;
      case Op.COVER:
        return `${this.bind(this.proto.chunk.hits)}[${C}]++;`;
      default:
        return this.arithmetic(instruction);
    }
  }

  private arithmetic({ op, A, B, C }: Instruction): string {
    const [b, c] = [this.value(B), this.value(C)];
    const fast = op in SYMBOLS ? `${b}${SYMBOLS[op]}${c}` : `${op === Op.MOD ? "modulo" : "power"}(${b},${c})`;
    return `${this.value(A)}=${this.areNumbers(B, C)}?${fast}:(${this.here},arithmetic(${op},${b},${c}));`;
  }

  private newTable({ A, B, C }: Instruction): string {
    const plan = planRecord(this.proto, this.pc);
    for (const pc of plan?.stores ?? []) this.records.set(pc, plan as RecordPlan);
    return plan === undefined ? `${this.value(A)}=new Table(${B},${C});` : "";
  }

  private recordField({ A, C }: Instruction, { layout, stores }: RecordPlan): string {
    const kept = `f${this.pc}=${this.value(C)};`;
    if (this.pc !== stores.at(-1)) return kept;
    const values = stores.map((pc) => `f${pc}`);
    const names = stores.map((pc) => this.value(this.proto.code[pc].B));
    const noneNil = values.map((value) => `${value}!==undefined`).join("&&");
    // At least one nil, which keeps the array of the same kind to V8 whatever the values are.
    const room = "undefined,".repeat(Math.max(layout.mask + 1 - values.length, 1));
    const whole = `recordOf(${this.bind(layout)},[${values},${room}])`;
    return `${kept}${this.value(A)}=${noneNil}?${whole}:sparseRecord(${names.map((name, at) => [name, values[at]])});`;
  }

  private setList({ A, B, C }: Instruction): string {
    const table = this.value(A);
    const before = (C - 1) * LIST_BATCH;
    if (B === 0) return `storeItems(${table},${before},${this.openList(A + 1)});`;
    const stores = this.values(A + 1, A + 1 + B).map((item, at) => `m[${before + at}]=${item};`);
    return `if(${table}.array.length<${before + B})${table}.reserve(${before + B});m=${table}.array;${stores.join("")}`;
  }

  private numericLoop(base: number): string {
    const [index, limit, step, variable] = this.values(base, base + 4);
    const checks = [`${index}=loopBound(${index},"initial value")`, `${limit}=loopBound(${limit},"limit")`];
    return (
      `if(!(${this.areNumbers(base, base + 1, base + 2)})){${this.here};${checks};${step}=loopBound(${step},"step")}` +
      `for(${index}=${index}-${step}+${step};0<${step}?${index}<=${limit}:${limit}<=${index};${index}+=${step}){` +
      `${variable}=${index};`
    );
  }

  /** What the walk of the loop that begins is assigned to. */
  protected newWalk(): string {
    return "walk";
  }

  private iteratorLoop(): string {
    const callPc = jumpTarget(this.proto.code, this.pc);
    const { A, C } = this.proto.code[callPc];
    const [iterator, table, control, key, value, ...unused] = this.values(A, A + 3 + Math.max(C, 2));
    const cleared = unused.map((register) => `${register}=undefined;`).join("");
    const general = this.takeResults(`callable(${iterator}).code(${table},${control})`, A + 3, C);
    return (
      `for(let isList=${iterator}===nextItem&&${control}===0&&${isTable(table)},` +
      `${this.newWalk()}=${iterator}===nextEntry&&${isTable(table)}?new Walk(${table},${control}):undefined;;){` +
      `if(isList===true){${value}=${table}.getInt(++${control});if(${value}===undefined)break;${key}=${control};${cleared}}` +
      `else{ci.l_savedpc=${callPc + 1};if(walk!==undefined){if(!walk.step())break;` +
      `${key}=${control}=walk.key;${value}=walk.value;${cleared}}` +
      `else{${general}if(${key}===undefined)break;${control}=${key}}}`
    );
  }
}

export function translate(translator: Translator, runtime: Record<string, unknown>): Code {
  const source = translator.source();
  const helpers = Object.keys(runtime).filter((name) => source.includes(name));
  const constants = translator.bound.map((_, at) => `k${at}`);
  // The parentheses make V8 compile the function now, rather than scan it now and parse it again on its first call.
  const factory = new Function(...helpers, ...constants, `"use strict";return(${source})`);
  return factory(...helpers.map((name) => runtime[name]), ...translator.bound);
}
