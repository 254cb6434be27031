import { ARITHMETIC_BY_SYMBOL } from "../arithmetic.ts";
import { LIST_BATCH, Op } from "../instruction.ts";
import { Assembler } from "./assembler.ts";
import { type Binary, type Call, type Expression, type FunctionNode, type TableNode, unwrap } from "./ast.ts";
import type { Template } from "./format.ts";
import { roundedSize, templateOf } from "./templates.ts";

/** As a count of values: all that there are. */
export const ALL = -1;

const UNARY: Record<string, number> = { "-": Op.UNM, not: Op.NOT, "#": Op.LEN };
const COMPARISONS: Record<string, number> = {
  "==": Op.EQ,
  "~=": Op.EQ,
  "<": Op.LT,
  ">": Op.LT,
  "<=": Op.LE,
  ">=": Op.LE,
};

export function isMultiple(node: Expression | undefined): boolean {
  return node?.kind === "call" || node?.kind === "dots";
}

/** The operations down the left edge of a chain, innermost first: long chains must not recurse. */
function leftChain(node: Binary, belongs: (operator: string) => boolean): Binary[] {
  const chain: Binary[] = [];
  for (let link: Expression = node; link.kind === "binary" && belongs(link.operator); link = link.left)
    chain.push(link);
  return chain.reverse();
}

/** Emits the instructions for expressions. */
export abstract class ExpressionCompiler extends Assembler {
  protected readonly templates: Template[] = [];

  /** Compiles a nested function and gives its index. */
  protected abstract nested(node: FunctionNode): number;

  protected push(node: Expression): number {
    const target = this.free;
    this.store(node, target);
    return this.reserve();
  }

  protected register(node: Expression): number {
    const inner = unwrap(node);
    if (inner.kind !== "local") return this.push(inner);
    this.line = node.line;
    return inner.local.register;
  }

  /** A register or a constant. */
  protected operand(node: Expression): number {
    if (node.kind !== "constant") return this.register(node);
    this.line = node.line;
    return ~this.constantIndex(node.value);
  }

  /** Pushes exactly `wanted` values. For ALL, gives the operand that says how many there were: 0 when open. */
  protected pushList(nodes: Expression[], wanted: number): number {
    const start = this.free;
    const open = isMultiple(nodes.at(-1));
    const fixed = open ? nodes.length - 1 : nodes.length;
    for (let at = 0; at < fixed; at++) this.push(nodes[at]);
    if (open) this.pushResults(nodes[fixed], wanted === ALL ? ALL : Math.max(wanted - fixed, 0));
    else if (wanted > fixed) this.emit(Op.LOADNIL, this.reserve(wanted - fixed), wanted - fixed - 1);
    if (wanted !== ALL) this.free = start + wanted;
    return open ? 0 : fixed + 1;
  }

  protected pushResults(node: Expression, wanted: number): void {
    const start = this.free;
    if (node.kind === "call") this.call(node, Op.CALL, wanted);
    else {
      this.line = node.line;
      this.emit(Op.VARARG, start, wanted + 1);
    }
    this.reserve(wanted === ALL ? 1 : wanted);
  }

  protected call(node: Call, op: number, wanted: number): void {
    const base = this.free;
    if (node.method === undefined) this.push(node.callee);
    else {
      const object = this.register(node.callee);
      this.free = base;
      this.line = node.line;
      this.emit(Op.SELF, this.reserve(2), object, ~this.constantIndex(node.method));
    }
    const closed = this.pushList(node.args, ALL) > 0;
    const lastLine = this.line;
    this.line = node.line;
    this.emit(op, base, closed ? this.free - base : 0, wanted + 1);
    this.line = Math.max(lastLine, node.line);
    this.free = base;
  }

  /** Leaves one value in `target`, which is the first free register or a local. A local is written last. */
  protected store(wrapped: Expression, target: number): void {
    const node = unwrap(wrapped);
    const start = this.free;
    if (node.kind === "index") {
      const object = this.register(node.object);
      const key = this.operand(node.key);
      this.line = node.line;
      this.emit(Op.GETTABLE, target, object, key);
    } else if (node.kind === "unary") this.emit(UNARY[node.operator], target, this.register(node.operand));
    else if (node.kind === "binary" && node.operator in ARITHMETIC_BY_SYMBOL) this.arithmetic(node, target);
    else if (node.kind === "binary" || node.kind === "call" || node.kind === "table") {
      if (node.kind === "call") this.call(node, Op.CALL, 1);
      else if (node.kind === "table") this.table(node);
      else this.binary(node);
      if (target !== start) this.emit(Op.MOVE, target, start);
    } else {
      this.line = node.line;
      if (node.kind === "local") this.emit(Op.MOVE, target, node.local.register);
      else if (node.kind === "upvalue") this.emit(Op.GETUPVAL, target, node.index);
      else if (node.kind === "global") this.emit(Op.GETTABUP, target, 0, ~this.constantIndex(node.name));
      else if (node.kind === "constant") this.emit(Op.LOADK, target, this.constantIndex(node.value));
      else if (node.kind === "function") this.emit(Op.CLOSURE, target, this.nested(node));
      else this.emit(Op.VARARG, target, 2);
    }
    this.free = start;
    this.registers = Math.max(this.registers, start + 1);
  }

  private arithmetic(node: Binary, target: number): void {
    const start = this.free;
    const chain = leftChain(node, (operator) => operator in ARITHMETIC_BY_SYMBOL);
    let left = chain[0].operator === "^" ? this.register(chain[0].left) : this.operand(chain[0].left);
    for (const link of chain) {
      const right = this.operand(link.right);
      this.line = link.line;
      this.emit(ARITHMETIC_BY_SYMBOL[link.operator].op, link === node ? target : start, left, right);
      this.free = start;
      left = this.reserve();
    }
  }

  private binary(node: Binary): void {
    const target = this.free;
    if (node.operator === "..") {
      let rest: Expression = node;
      for (; rest.kind === "binary" && rest.operator === ".."; rest = rest.right) this.push(rest.left);
      const last = this.push(rest);
      this.line = node.line;
      this.emit(Op.CONCAT, target, target, last);
    } else if (node.operator in COMPARISONS) {
      const holds = this.jumpsWhen(node, true);
      this.emit(Op.LOADBOOL, target, 0);
      const done = this.jump();
      this.aim(holds);
      this.emit(Op.LOADBOOL, target, 1);
      this.aim([done]);
    } else {
      const chain = leftChain(node, (operator) => operator === node.operator);
      const decided: number[] = [];
      for (const operand of [chain[0].left, ...chain.slice(0, -1).map((link) => link.right)]) {
        decided.push(this.jumpWithValue(unwrap(operand), node.operator === "or", target));
      }
      this.store(node.right, target);
      this.aim(decided);
    }
  }

  /** Gives a jump that is taken, with the value in `target`, when the value's truth is `truth`. */
  private jumpWithValue(node: Expression, truth: boolean, target: number): number {
    // In `a and b or c`, the value of `a` is never the result.
    const guarded = node.kind === "binary" && node.operator === (truth ? "and" : "or");
    const skips = guarded ? this.jumpsWhen(node.left, !truth) : [];
    this.store(guarded ? node.right : node, target);
    this.emit(Op.TEST, target, 0, truth ? 1 : 0);
    const jump = this.jump();
    this.aim(skips);
    return jump;
  }

  /** Emits a test, and gives the jumps that are taken when the value's truth is `truth`. */
  protected jumpsWhen(wrapped: Expression, truth: boolean): number[] {
    const node = unwrap(wrapped);
    const start = this.free;
    if (node.kind === "constant") {
      this.line = node.line;
      return (node.value !== undefined && node.value !== false) === truth ? [this.jump()] : [];
    }
    if (node.kind === "unary" && node.operator === "not") return this.jumpsWhen(node.operand, !truth);
    if (node.kind === "binary" && (node.operator === "and" || node.operator === "or")) {
      const deciding = node.operator === "or";
      const chain = leftChain(node, (operator) => operator === node.operator);
      const decided = this.jumpsWhen(chain[0].left, deciding);
      for (const link of chain) if (link !== node) decided.push(...this.jumpsWhen(link.right, deciding));
      const last = this.jumpsWhen(node.right, truth);
      if (truth === deciding) return decided.concat(last);
      this.aim(decided);
      return last;
    }
    if (node.kind === "binary" && node.operator in COMPARISONS) {
      const left = this.operand(node.left);
      const right = this.operand(node.right);
      const expected = truth === (node.operator !== "~=") ? 1 : 0;
      const swapped = node.operator[0] === ">";
      this.line = node.line;
      this.emit(COMPARISONS[node.operator], expected, swapped ? right : left, swapped ? left : right);
    } else this.emit(Op.TEST, this.register(node), 0, truth ? 1 : 0);
    this.free = start;
    return [this.jump()];
  }

  private table(node: TableNode): void {
    const { fields } = node;
    const target = this.reserve();
    const template = fields.length > 0 ? templateOf(node) : undefined;
    this.line = node.firstLine;
    if (template !== undefined) {
      this.emit(Op.TEMPLATE, target, 0, this.templates.push(template) - 1);
      this.line = node.line;
      return;
    }
    const last = fields.at(-1);
    const open = last?.key === undefined && isMultiple(last?.value);
    const items = fields.filter((field) => field.key === undefined).length;
    this.emit(Op.NEWTABLE, target, roundedSize(open ? items - 1 : items), roundedSize(fields.length - items));
    let batch = 1;
    for (const field of fields) {
      if (this.free - target > LIST_BATCH) {
        this.emit(Op.SETLIST, target, LIST_BATCH, batch++);
        this.free = target + 1;
      }
      if (field.key !== undefined) {
        const start = this.free;
        this.emit(Op.SETTABLE, target, this.operand(field.key), this.operand(field.value));
        this.free = start;
      } else if (open && field === last) this.pushResults(field.value, ALL);
      else this.push(field.value);
    }
    this.line = node.line;
    if (this.free > target + 1) this.emit(Op.SETLIST, target, open ? 0 : this.free - target - 1, batch);
  }
}
