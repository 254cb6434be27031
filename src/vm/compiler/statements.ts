import { Op } from "../instruction.ts";
import type { Block, Clause, Expression, ForLoop, FunctionNode, Local, StatementBody, Variable } from "./ast.ts";
import { ALL, ExpressionCompiler } from "./expressions.ts";
import type { FunctionBody, FunctionNames, FunctionRecord, LocalRecord } from "./format.ts";

export interface Output {
  /** Undefined unless lines are counted. */
  coveredLines: Set<number> | undefined;
  write(body: FunctionBody, names: FunctionNames): [start: number, end: number];
}

interface Loop {
  /** The first register of the loop's own locals. */
  register: number;
  breaks: number[];
}

/** Emits the instructions for one function. */
class FunctionCompiler extends ExpressionCompiler {
  private readonly output: Output;
  private readonly functions: FunctionRecord[] = [];
  private readonly locals: LocalRecord[] = [];
  /** By register. */
  private readonly active: LocalRecord[] = [];
  /** By register: the BOX of a shared local. */
  private readonly boxes: number[] = [];
  private readonly loops: Loop[] = [];

  constructor(output: Output, firstLine: number) {
    super(firstLine);
    this.output = output;
  }

  compile(node: FunctionNode): [FunctionBody, FunctionNames] {
    // Setting up is not a line event of its own.
    this.line = node.body.statements[0]?.firstLine ?? node.line;
    this.reserve(node.parameters.length);
    this.activate(node.parameters);
    if (node.arg !== undefined) {
      this.emit(node.usesDots ? Op.LOADNIL : Op.ARG, this.reserve());
      this.activate([node.arg]);
    }
    if (this.output.coveredLines) this.emit(Op.COVER, 0, 0, 2 * node.firstLine + 1);
    this.statements(node.body);
    this.line = node.line;
    this.emit(Op.RETURN, 0, 1);
    this.deactivate(0);
    const body = {
      code: this.code,
      constants: this.constants,
      templates: this.templates,
      functions: this.functions,
      parameters: node.parameters.length,
      vararg: node.vararg,
      registers: this.registers,
      firstLine: node.firstLine,
      lastLine: node.firstLine === 0 ? 0 : node.line,
    };
    return [body, { lineSteps: this.lineSteps, locals: this.locals, upvalues: node.upvalues.map(({ name }) => name) }];
  }

  protected nested(node: FunctionNode): number {
    return this.functions.push(compileFunction(node, this.output)) - 1;
  }

  private activate(locals: Local[]): void {
    for (const { name, register, captured } of locals) {
      const record: LocalRecord = [name, register, this.pc, 0, captured ? 1 : 0];
      this.locals.push(record);
      this.active.push(record);
    }
    for (const local of locals) if (local.captured) this.boxes[local.register] = this.emit(Op.BOX, local.register);
  }

  private deactivate(register: number): void {
    for (const record of this.active.splice(register)) {
      record[3] = this.pc;
      if (record[4] === 1) this.endBox(this.boxes[record[1]]);
    }
    this.free = register;
  }

  private sharesFrom(register: number): boolean {
    return this.active.some((record) => record[1] >= register && record[4] === 1);
  }

  private endScope(register: number): void {
    if (this.sharesFrom(register)) this.closeOn([this.jump()], register);
    this.deactivate(register);
  }

  private cover(line: number): void {
    this.line = line;
    if (this.output.coveredLines?.add(line)) this.emit(Op.COVER, 0, 0, 2 * line);
  }

  private statements(block: Block): void {
    for (const { node, firstLine } of block.statements) {
      if (node.kind !== "do" && node.kind !== "repeat") this.cover(firstLine);
      this.statement(node);
      this.free = this.active.length;
    }
    this.line = block.line;
  }

  private block(block: Block, locals: Local[] = []): void {
    const register = this.reserve(locals.length);
    this.activate(locals);
    this.statements(block);
    this.endScope(register);
  }

  private statement(node: StatementBody): void {
    switch (node.kind) {
      case "callStatement":
        this.call(node.call, Op.CALL, 0);
        break;
      case "locals":
        this.pushList(node.values, node.locals.length);
        this.activate(node.locals);
        break;
      case "localFunction":
        this.reserve();
        this.line = node.value.line;
        this.activate([node.local]);
        this.store(node.value, node.local.register);
        break;
      case "assignment":
        this.assignment(node.targets, node.values, node.line);
        break;
      case "if":
        this.conditional(node.clauses, node.otherwise);
        break;
      case "return":
        this.returnValues(node.values, node.line);
        break;
      case "do":
        this.block(node.body);
        break;
      case "break": {
        const loop = this.loops[this.loops.length - 1];
        const jump = this.jump();
        if (this.sharesFrom(loop.register)) this.closeOn([jump], loop.register);
        loop.breaks.push(jump);
        break;
      }
      default: {
        const loop: Loop = { register: this.free, breaks: [] };
        this.loops.push(loop);
        if ("control" in node) this.forLoop(node);
        else if (node.kind === "while") this.whileLoop(node.condition, node.body);
        else this.repeatLoop(node.condition, node.body);
        this.loops.pop();
        this.aim(loop.breaks);
      }
    }
  }

  private assignment(targets: Variable[], values: Expression[], line: number): void {
    const single = targets.length === 1 && values.length === 1;
    if (single && targets[0].kind === "local") {
      this.store(values[0], targets[0].local.register);
      return;
    }
    // A local that a later target overwrites is read first.
    const operandOf = (node: Expression, at: number, read: () => number): number =>
      node.kind === "local" &&
      targets.some((later, its) => its > at && later.kind === "local" && later.local === node.local)
        ? this.push(node)
        : read();
    const places = targets.map((target, at) =>
      target.kind === "index"
        ? [
            operandOf(target.object, at, () => this.register(target.object)),
            operandOf(target.key, at, () => this.operand(target.key)),
          ]
        : [],
    );
    let start = this.free;
    if (!single) this.pushList(values, targets.length);
    else start = targets[0].kind === "upvalue" ? this.register(values[0]) : this.operand(values[0]);
    this.line = line;
    for (let at = targets.length - 1; at >= 0; at--) {
      const target = targets[at];
      if (target.kind === "local") this.emit(Op.MOVE, target.local.register, start + at);
      else if (target.kind === "upvalue") this.emit(Op.SETUPVAL, start + at, target.index);
      else if (target.kind === "global") this.emit(Op.SETTABUP, 0, ~this.constantIndex(target.name), start + at);
      else this.emit(Op.SETTABLE, places[at][0], places[at][1], start + at);
    }
  }

  private conditional(clauses: Clause[], otherwise: Block | undefined): void {
    const done: number[] = [];
    for (const clause of clauses) {
      if (clause !== clauses[0]) this.cover(clause.firstLine);
      const skip = this.jumpsWhen(clause.condition, false);
      this.block(clause.body);
      if (otherwise !== undefined || clause !== clauses.at(-1)) done.push(this.jump());
      this.aim(skip);
    }
    if (otherwise !== undefined) this.block(otherwise);
    this.aim(done);
  }

  private returnValues(values: Expression[], line: number): void {
    const only = values.length === 1 ? values[0] : undefined;
    let start = this.free;
    let count = 0;
    if (only?.kind === "call") this.call(only, Op.TAILCALL, ALL);
    else if (only?.kind === "local") [start, count] = [only.local.register, 2];
    else count = this.pushList(values, ALL);
    this.line = line;
    this.emit(Op.RETURN, start, count);
  }

  private whileLoop(condition: Expression, body: Block): void {
    const head = this.pc;
    const exits = this.jumpsWhen(condition, false);
    this.block(body);
    this.emit(Op.POLL, 0);
    this.aim([this.jump()], head);
    this.aim(exits);
  }

  private repeatLoop(condition: Expression, body: Block): void {
    const head = this.pc;
    const register = this.free;
    this.statements(body);
    this.line = condition.line;
    this.emit(Op.POLL, 0);
    const repeats = this.jumpsWhen(condition, false);
    this.aim(repeats, head);
    if (this.sharesFrom(register)) this.closeOn(repeats, register);
    this.endScope(register);
  }

  private forLoop(node: ForLoop): void {
    const numeric = node.kind === "numericFor";
    const base = this.free;
    if (numeric) for (const value of node.values) this.push(value);
    else this.pushList(node.values, 3);
    this.activate(node.control);
    this.registers = Math.max(this.registers, base + 6);
    this.line = node.doLine;
    const entry = numeric ? this.emit(Op.FORPREP, base) : this.jump();
    this.block(node.body, node.variables);
    this.line = node.line;
    this.emit(Op.POLL, 0);
    this.aim([entry]);
    if (!numeric) this.emit(Op.TFORCALL, base, 0, node.variables.length);
    this.aim([numeric ? this.emit(Op.FORLOOP, base) : this.emit(Op.TFORLOOP, base + 2)], entry + 1);
    this.deactivate(base);
  }
}

export function compileFunction(node: FunctionNode, output: Output): FunctionRecord {
  const [body, names] = new FunctionCompiler(output, node.firstLine).compile(node);
  return [...output.write(body, names), node.upvalues.map((upvalue) => upvalue.source)];
}
