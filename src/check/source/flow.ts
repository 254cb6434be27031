// What each statement of a file depends on and changes, as words: fields, methods, variables and short strings.
import { type Ast, parse, SourceError } from "../../vm/index.ts";

export interface Statement {
  /** The words written in it. */
  names: string[];
  /** Those, and then the words that its variables were made from. */
  reads: string[];
  sets: string[];
  hasCall: boolean;
}

/** Lines that run only if a condition allows it. */
export interface Gate {
  /** Of the statement with the condition. */
  line: number;
  first: number;
  last: number;
  reads: string[];
}

export interface Flow {
  /** By first line. Statements on one line count as one. */
  statements: Map<number, Statement>;
  gates: Gate[];
}

/** The words behind each variable that a function can see. */
type Scope = Record<string, string[]>;

const EVERYWHERE = new Set(
  `components replica inst self data GLOBAL _G env TheWorld TheSim TUNING STRINGS Transform GetWorldPosition entity state
  pairs ipairs type table math string tostring ismastersim`.split(/\s+/),
);
const CHANGES_BY_NAME = /^(Add|Remove|Set|Start|Stop|Push|Enable|GoToState)/;
const CHANGES_RECEIVER = /^(set|set_local|push)$/;
const LONGEST_WORD = 40;
const MOST_WORDS = 24;

function stringOf(node: Ast.Expression | undefined): string | undefined {
  const value = node?.kind === "constant" ? node.value : undefined;
  return typeof value === "string" && value !== "" && value.length <= LONGEST_WORD ? value : undefined;
}

function telling(words: string[]): string[] {
  return [...new Set(words)].filter((word) => !EVERYWHERE.has(word)).slice(0, MOST_WORDS);
}

function partsOf(node: Ast.Expression): Ast.Expression[] {
  if (node.kind === "index") return [node.object, node.key];
  if (node.kind === "call") return [node.callee, ...node.args];
  if (node.kind === "binary") return [node.left, node.right];
  if (node.kind === "unary") return [node.operand];
  if (node.kind === "table") return node.fields.flatMap(({ key, value }) => (key ? [key, value] : [value]));
  return node.kind === "parenthesised" ? [node.inner] : [];
}

function leaves({ statements }: Ast.Block): boolean {
  return /^(return|break)$/.test(statements.at(-1)?.node.kind ?? "");
}

/** Reads one function, and those inside it as it comes to them. */
class FunctionReader {
  /** What its conditions and results depend on, and so what a call of it does. */
  readonly decides: string[] = [];
  private readonly scope: Scope;

  constructor(
    private readonly node: Ast.FunctionNode,
    outer: Scope | null,
    private readonly flow: Flow,
  ) {
    this.scope = Object.create(outer);
    for (const { name } of node.parameters) this.scope[name] = [];
    this.block(node.body);
  }

  private block({ statements, line: last }: Ast.Block): void {
    for (const [at, { node, firstLine: line }] of statements.entries()) {
      const exits = this.statement(node, line);
      const next = statements[at + 1]?.firstLine;
      if (exits.length > 0 && next > line) this.flow.gates.push({ line, first: next, last, reads: telling(exits) });
    }
  }

  /** Gives what decides whether the statement leaves its block. */
  private statement(node: Ast.StatementBody, line: number): string[] {
    if (node.kind === "if") return this.branches(node, line);
    if (node.kind === "do") this.block(node.body);
    else if (node.kind === "callStatement") this.note(line, [node.call]);
    else if (node.kind === "return") this.decides.push(...this.note(line, node.values));
    else if (node.kind === "localFunction") this.define(node.local.name, node.value, line);
    else if (node.kind === "locals") this.declare(node.locals, node.values, line);
    else if (node.kind === "assignment") this.assign(node.targets, node.values, line);
    else if ("variables" in node) this.behind(line, node.body, this.declare(node.variables, node.values, line));
    else if ("condition" in node) this.behind(line, node.body, this.note(line, [node.condition]));
    return [];
  }

  private branches({ clauses, otherwise }: Extract<Ast.StatementBody, { kind: "if" }>, line: number): string[] {
    const conditions = clauses.map(({ condition, body, firstLine }) => {
      const reads = this.note(firstLine, [condition]);
      this.behind(line, body, reads);
      return reads;
    });
    this.decides.push(...conditions.flat());
    if (otherwise) this.behind(line, otherwise, telling(conditions.flat()));
    return conditions.filter((_, at) => leaves(clauses[at].body)).flat();
  }

  private behind(line: number, body: Ast.Block, reads: string[]): void {
    const first = body.statements[0]?.firstLine;
    if (first > line) this.flow.gates.push({ line, first, last: body.line, reads });
    this.block(body);
  }

  private declare(locals: Ast.Local[], values: Ast.Expression[], line: number): string[] {
    const reads = this.note(line, values);
    for (const { name } of locals) this.scope[name] = reads;
    this.statementAt(line).sets.push(...locals.map(({ name }) => `local ${name}`));
    return reads;
  }

  private define(name: string, value: Ast.FunctionNode, line: number): void {
    this.scope[name] = this.note(line, [value]);
    this.statementAt(line).sets.push(name);
  }

  private assign(targets: Ast.Variable[], values: Ast.Expression[], line: number): void {
    const reads = this.note(line, values);
    this.note(line, targets.flatMap(partsOf));
    for (const target of targets) {
      const name = this.nameOf(target);
      if (target.kind === "local") this.scope[target.local.name] = telling([...(this.scope[name] ?? []), ...reads]);
      this.statementAt(line).sets.push(...telling([target.kind === "local" ? `local ${name}` : name]));
    }
  }

  /** That of a variable or a field; for an entry with a computed key, that of its table. */
  private nameOf(node: Ast.Expression): string {
    if (node.kind === "index") return stringOf(node.key) ?? this.nameOf(node.object);
    if (node.kind === "local") return node.local.name;
    if (node.kind === "upvalue") return this.node.upvalues[node.index]?.name ?? "";
    return node.kind === "global" ? node.name : "";
  }

  private changedBy({ callee, method, args }: Ast.Call): string[] {
    const name = method ?? this.nameOf(callee);
    if (CHANGES_RECEIVER.test(method ?? "")) return [this.nameOf(callee)];
    if (name === "insert" && args.length > 0) return [this.nameOf(args[0])];
    return CHANGES_BY_NAME.test(name) ? args.flatMap((each) => stringOf(each) ?? []) : [];
  }

  private statementAt(line: number): Statement {
    const statement = this.flow.statements.get(line) ?? { names: [], reads: [], sets: [], hasCall: false };
    this.flow.statements.set(line, statement);
    return statement;
  }

  /** Adds expressions to the statement on a line, and gives what they read. */
  private note(line: number, expressions: Ast.Expression[]): string[] {
    const statement = this.statementAt(line);
    const [names, words, origins]: string[][] = [[], [], []];
    const pending = expressions.toReversed();
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      const word =
        node.kind === "call" ? node.method : node.kind === "index" ? "" : (stringOf(node) ?? this.nameOf(node));
      if (word) (node.kind === "local" ? names : words).push(word);
      if (node.kind === "local" || node.kind === "upvalue") origins.push(...(this.scope[word as string] ?? []));
      if (node.kind === "function") origins.push(...telling(new FunctionReader(node, this.scope, this.flow).decides));
      if (node.kind === "call") statement.sets.push(...telling(this.changedBy(node).filter(Boolean)));
      statement.hasCall ||= node.kind === "call";
      for (const part of partsOf(node).toReversed()) pending.push(part);
    }
    const reads = telling([...words, ...origins]);
    statement.names = telling([...statement.names, ...names, ...words]);
    statement.reads = telling([...statement.reads, ...reads]);
    return reads;
  }
}

/** Empty for a source that does not compile. */
export function flowOf(source: string): Flow {
  const flow: Flow = { statements: new Map(), gates: [] };
  try {
    new FunctionReader(parse(source), null, flow);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
  return flow;
}

/** The first line of the statement that a line belongs to. */
export function statementLine({ statements }: Flow, line: number): number {
  let first = line;
  while (first > 1 && !statements.has(first)) first--;
  return first;
}
