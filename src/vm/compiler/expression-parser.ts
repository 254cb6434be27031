import type { Block, Expression, Field, FunctionNode } from "./ast.ts";
import { folded } from "./folding.ts";
import { Lexer, SourceError } from "./lexer.ts";
import { Scope } from "./scope.ts";

export const MOST_LEVELS = 200;
const UNARY_PRIORITY = 8;
const PRIORITIES = new Map<string, number>([
  ["or", 1],
  ["and", 2],
  ...["<", ">", "<=", ">=", "~=", "=="].map((operator): [string, number] => [operator, 3]),
  ["..", 5],
  ["+", 6],
  ["-", 6],
  ["*", 7],
  ["/", 7],
  ["%", 7],
  ["^", 10],
]);

/** Lua 5.1's grammar of expressions, with its messages. */
export abstract class ExpressionParser {
  protected readonly lexer: Lexer;
  protected scope: Scope;
  protected levels = 1;

  constructor(source: string) {
    this.lexer = new Lexer(source);
    this.scope = new Scope(this.lexer, undefined, 0);
  }

  protected abstract statements(): Block;

  protected accept(token: string): boolean {
    if (this.lexer.token !== token) return false;
    this.lexer.next();
    return true;
  }

  protected expect(token: string): void {
    if (!this.accept(token)) this.lexer.fail(`'${token}' expected`);
  }

  protected expectClosing(token: string, opener: string, line: number): void {
    if (this.lexer.token !== token && line !== this.lexer.line) {
      this.lexer.fail(`'${token}' expected (to close '${opener}' at line ${line})`);
    }
    this.expect(token);
  }

  protected name(): string {
    const name = this.lexer.text;
    this.expect("<name>");
    return name;
  }

  protected descend(): void {
    if (++this.levels > MOST_LEVELS) throw new SourceError(this.lexer.line, "chunk has too many syntax levels");
  }

  protected expressionList(): Expression[] {
    const list = [this.expression()];
    while (this.accept(",")) list.push(this.expression());
    return list;
  }

  protected expression(limit = 0): Expression {
    const lexer = this.lexer;
    this.descend();
    const unary = lexer.token === "not" || lexer.token === "-" || lexer.token === "#";
    let left = unary ? this.unary(lexer.token) : this.simple();
    for (;;) {
      const operator = lexer.token;
      const priority = PRIORITIES.get(operator) ?? 0;
      if (priority <= limit) break;
      lexer.next();
      const right = this.expression(operator === ".." || operator === "^" ? priority - 1 : priority);
      left = folded({ kind: "binary", operator, left, right, line: lexer.lastLine });
    }
    this.levels--;
    return left;
  }

  private unary(operator: string): Expression {
    this.lexer.next();
    const operand = this.expression(UNARY_PRIORITY);
    if (operator === "-" && operand.kind === "constant" && typeof operand.value === "number") {
      // The compiled format holds neither minus zero nor minus infinity.
      if (operand.value !== 0 && operand.value !== Infinity) return this.constant(-operand.value);
    }
    return { kind: "unary", operator, operand, line: this.lexer.lastLine };
  }

  protected constant(value: undefined | boolean | number | string): Expression {
    return { kind: "constant", value, line: this.lexer.lastLine };
  }

  private literal(value: undefined | boolean | number | string): Expression {
    this.lexer.next();
    return this.constant(value);
  }

  private simple(): Expression {
    const lexer = this.lexer;
    switch (lexer.token) {
      case "<string>":
        return this.literal(lexer.text);
      case "<number>":
        return this.literal(lexer.number);
      case "nil":
        return this.literal(undefined);
      case "true":
      case "false":
        return this.literal(lexer.token === "true");
      case "...":
        if (!this.scope.node.vararg) lexer.fail("cannot use '...' outside a vararg function");
        this.scope.node.usesDots = true;
        lexer.next();
        return { kind: "dots", line: lexer.lastLine };
      case "{":
        return this.table();
      case "function":
        lexer.next();
        return this.functionBody(false, lexer.line);
      default:
        return this.suffixed();
    }
  }

  protected variable(): Expression {
    return this.scope.resolve(this.name(), this.lexer.lastLine);
  }

  protected member(object: Expression): Expression {
    return { kind: "index", object, key: this.constant(this.name()), line: this.lexer.lastLine };
  }

  private prefix(): Expression {
    const lexer = this.lexer;
    if (lexer.token === "<name>") return this.variable();
    const line = lexer.line;
    if (!this.accept("(")) lexer.fail("unexpected symbol");
    const inner = this.expression();
    this.expectClosing(")", "(", line);
    return { kind: "parenthesised", inner, line: lexer.lastLine };
  }

  protected suffixed(): Expression {
    const lexer = this.lexer;
    for (let node = this.prefix(); ; ) {
      if (this.accept(".")) node = this.member(node);
      else if (lexer.token === "[") node = { kind: "index", object: node, key: this.bracketed(), line: lexer.lastLine };
      else if (this.accept(":")) node = this.call(node, this.name());
      else if (lexer.token === "(" || lexer.token === "<string>" || lexer.token === "{") {
        node = this.call(node, undefined);
      } else return node;
    }
  }

  private bracketed(): Expression {
    this.lexer.next();
    const key = this.expression();
    this.expect("]");
    return key;
  }

  private call(callee: Expression, method: string | undefined): Expression {
    const lexer = this.lexer;
    const line = lexer.line;
    let args: Expression[];
    if (lexer.token === "<string>" || lexer.token === "{") args = [this.simple()];
    else {
      if (lexer.token !== "(") lexer.fail("function arguments expected");
      if (line !== lexer.lastLine) lexer.fail("ambiguous syntax (function call x new statement)");
      lexer.next();
      args = this.lexer.token === ")" ? [] : this.expressionList();
      this.expectClosing(")", "(", line);
    }
    return { kind: "call", callee, method, args, line };
  }

  private table(): Expression {
    const lexer = this.lexer;
    const { line, lastLine } = lexer;
    const fields: Field[] = [];
    lexer.next();
    while (lexer.token !== "}") {
      let key: Expression | undefined;
      if (lexer.token === "[") key = this.bracketed();
      else if (lexer.token === "<name>" && lexer.peek() === "=") key = this.constant(this.name());
      if (key !== undefined) this.expect("=");
      fields.push({ key, value: this.expression() });
      if (!this.accept(",") && !this.accept(";")) break;
    }
    this.expectClosing("}", "{", line);
    return { kind: "table", fields, firstLine: lastLine, line: lexer.lastLine };
  }

  protected functionBody(isMethod: boolean, line: number): FunctionNode {
    const lexer = this.lexer;
    const outer = this.scope;
    const scope = new Scope(lexer, outer, line);
    const node = scope.node;
    this.scope = scope;
    this.expect("(");
    if (isMethod) node.parameters.push(scope.add("self"));
    if (lexer.token !== ")") {
      do {
        if (lexer.token === "<name>") node.parameters.push(scope.add(this.name()));
        else if (this.accept("...")) {
          node.vararg = true;
          node.arg = scope.add("arg");
        } else lexer.fail("<name> or '...' expected");
      } while (!node.vararg && this.accept(","));
    }
    this.expect(")");
    node.body = this.statements();
    node.line = lexer.line;
    this.expectClosing("end", "function", line);
    this.scope = outer;
    return node;
  }
}
