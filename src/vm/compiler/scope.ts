import type { FunctionNode, Local, Variable } from "./ast.ts";
import { type Lexer, SourceError } from "./lexer.ts";

const MOST_LOCALS = 200;
/** The game raises Lua's limit of 60. */
export const MOST_UPVALUES = 160;

/** The names in sight inside one function while it is parsed. */
export class Scope {
  readonly node: FunctionNode;
  readonly parent: Scope | undefined;
  readonly active: Local[] = [];
  loops = 0;
  private readonly lexer: Lexer;

  constructor(lexer: Lexer, parent: Scope | undefined, firstLine: number) {
    this.lexer = lexer;
    this.parent = parent;
    this.node = {
      kind: "function",
      parameters: [],
      vararg: parent === undefined,
      arg: undefined,
      usesDots: false,
      upvalues: [{ name: "", source: ~0 }], // the environment, inherited from the parent
      body: { statements: [], line: firstLine },
      firstLine,
      line: firstLine,
    };
  }

  /** A local that comes into sight later, after `pending` others. */
  declare(name: string, pending = 0): Local {
    const register = this.active.length + pending;
    if (register >= MOST_LOCALS) this.tooMany(MOST_LOCALS, "local variables");
    return { name, register, captured: false };
  }

  add(name: string): Local {
    const local = this.declare(name);
    this.active.push(local);
    return local;
  }

  resolve(name: string, line: number): Variable {
    for (let at = this.active.length - 1; at >= 0; at--) {
      if (this.active[at].name === name) return { kind: "local", local: this.active[at], line };
    }
    const outer = this.parent?.resolve(name, line);
    if (outer?.kind === "local") {
      outer.local.captured = true;
      return this.upvalue(name, outer.local.register, line);
    }
    if (outer?.kind === "upvalue") return this.upvalue(name, ~outer.index, line);
    return outer ?? { kind: "global", name, line };
  }

  private upvalue(name: string, source: number, line: number): Variable {
    const upvalues = this.node.upvalues;
    let index = upvalues.findIndex((known) => known.source === source);
    if (index < 0) {
      if (upvalues.length > MOST_UPVALUES) this.tooMany(MOST_UPVALUES, "upvalues");
      index = upvalues.push({ name, source }) - 1;
    }
    return { kind: "upvalue", index, line };
  }

  tooMany(limit: number, what: string): never {
    const where = this.parent === undefined ? "main function" : `function at line ${this.node.firstLine}`;
    throw new SourceError(this.lexer.line, `${where} has more than ${limit} ${what}`);
  }
}
