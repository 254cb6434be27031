import type {
  Block,
  Clause,
  Expression,
  ForLoop,
  FunctionNode,
  Local,
  Statement,
  StatementBody,
  Variable,
} from "./ast.ts";
import { ExpressionParser, MOST_LEVELS } from "./expression-parser.ts";

const BLOCK_ENDS = new Set(["else", "elseif", "end", "until", "<eof>"]);
const NUMERIC_CONTROL = ["(for index)", "(for limit)", "(for step)"];
const GENERIC_CONTROL = ["(for generator)", "(for state)", "(for control)"];

/** Lua 5.1's grammar of statements, with its messages. */
class Parser extends ExpressionParser {
  chunk(): FunctionNode {
    const node = this.scope.node;
    this.lexer.next();
    node.body = this.statements();
    node.line = this.lexer.lastLine;
    this.expect("<eof>");
    return node;
  }

  protected statements(): Block {
    const statements: Statement[] = [];
    this.descend();
    while (!BLOCK_ENDS.has(this.lexer.token)) {
      const firstLine = this.lexer.line;
      const node = this.statement(firstLine);
      statements.push({ node, firstLine });
      this.accept(";");
      if (node.kind === "return" || node.kind === "break") break;
    }
    this.levels--;
    return { statements, line: this.lexer.lastLine };
  }

  private block(locals: Local[] = []): Block {
    const active = this.scope.active;
    const outside = active.length;
    active.push(...locals);
    const block = this.statements();
    active.length = outside;
    return block;
  }

  private loopBody(opener: string, line: number, locals?: Local[]): Block {
    this.expect("do");
    this.scope.loops++;
    const body = this.block(locals);
    this.scope.loops--;
    this.expectClosing("end", opener, line);
    return body;
  }

  private statement(line: number): StatementBody {
    const lexer = this.lexer;
    if (lexer.token === "<name>") return this.callOrAssignment();
    if (this.accept("local")) return this.accept("function") ? this.localFunction() : this.locals();
    if (this.accept("if")) return this.conditional(line);
    if (this.accept("function")) return this.functionStatement(line);
    if (this.accept("for")) return this.forLoop(line);
    if (this.accept("repeat")) return this.repeatLoop(line);
    if (this.accept("while"))
      return { kind: "while", condition: this.expression(), body: this.loopBody("while", line) };
    if (this.accept("return")) {
      const values = BLOCK_ENDS.has(lexer.token) || lexer.token === ";" ? [] : this.expressionList();
      return { kind: "return", values, line: lexer.lastLine };
    }
    if (this.accept("do")) {
      const body = this.block();
      this.expectClosing("end", "do", line);
      return { kind: "do", body };
    }
    if (!this.accept("break")) return this.callOrAssignment();
    if (this.scope.loops === 0) lexer.fail("no loop to break");
    return { kind: "break" };
  }

  private localFunction(): StatementBody {
    const local = this.scope.add(this.name());
    return { kind: "localFunction", local, value: this.functionBody(false, this.lexer.line) };
  }

  private locals(): StatementBody {
    const locals: Local[] = [];
    do locals.push(this.scope.declare(this.name(), locals.length));
    while (this.accept(","));
    const values = this.accept("=") ? this.expressionList() : [];
    this.scope.active.push(...locals);
    return { kind: "locals", locals, values, line: this.lexer.lastLine };
  }

  private conditional(line: number): StatementBody {
    const clauses: Clause[] = [];
    do {
      const firstLine = this.lexer.lastLine;
      const condition = this.expression();
      this.expect("then");
      clauses.push({ condition, body: this.block(), firstLine });
    } while (this.accept("elseif"));
    const otherwise = this.accept("else") ? this.block() : undefined;
    this.expectClosing("end", "if", line);
    return { kind: "if", clauses, otherwise };
  }

  private functionStatement(line: number): StatementBody {
    let target = this.variable();
    while (this.accept(".")) target = this.member(target);
    const isMethod = this.accept(":");
    if (isMethod) target = this.member(target);
    return { kind: "assignment", targets: [target as Variable], values: [this.functionBody(isMethod, line)], line };
  }

  private forLoop(firstLine: number): ForLoop {
    const { lexer, scope } = this;
    const variables = [scope.declare(this.name(), 3)];
    const numeric = this.accept("=");
    let line = firstLine;
    let values: Expression[];
    if (numeric) {
      values = [this.expression()];
      this.expect(",");
      values.push(this.expression(), this.accept(",") ? this.expression() : this.constant(1));
    } else {
      if (lexer.token !== "," && lexer.token !== "in") lexer.fail("'=' or 'in' expected");
      while (this.accept(",")) variables.push(scope.declare(this.name(), 3 + variables.length));
      this.expect("in");
      line = lexer.line;
      values = this.expressionList();
    }
    const control = (numeric ? NUMERIC_CONTROL : GENERIC_CONTROL).map((name, at) => scope.declare(name, at));
    const doLine = lexer.line;
    const body = this.loopBody("for", firstLine, [...control, ...variables]);
    return { kind: numeric ? "numericFor" : "genericFor", control, variables, values, body, doLine, line };
  }

  private repeatLoop(line: number): StatementBody {
    const scope = this.scope;
    const outside = scope.active.length;
    scope.loops++;
    const body = this.statements();
    scope.loops--;
    this.expectClosing("until", "repeat", line);
    const condition = this.expression();
    scope.active.length = outside;
    return { kind: "repeat", condition, body };
  }

  private callOrAssignment(): StatementBody {
    const head = this.suffixed();
    if (head.kind === "call") return { kind: "callStatement", call: head };
    const targets = [this.assignable(head)];
    while (this.accept(",")) {
      targets.push(this.assignable(this.suffixed()));
      const most = MOST_LEVELS - this.levels;
      if (targets.length > most + 1) this.scope.tooMany(most, "variables in assignment");
    }
    this.expect("=");
    return { kind: "assignment", targets, values: this.expressionList(), line: this.lexer.lastLine };
  }

  private assignable(node: Expression): Variable {
    if (node.kind === "local" || node.kind === "upvalue" || node.kind === "global" || node.kind === "index")
      return node;
    return this.lexer.fail("syntax error");
  }
}

export function parse(source: string): FunctionNode {
  return new Parser(source).chunk();
}
