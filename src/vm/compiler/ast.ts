// Names are resolved while parsing. A node's `line` is the one that Lua 5.1 would report for it, as a rule that of
// its last token.

export interface Local {
  name: string;
  register: number;
  captured: boolean;
}

export interface Block {
  statements: Statement[];
  /** The line of its last token. */
  line: number;
}

export interface FunctionNode {
  kind: "function";
  parameters: Local[];
  vararg: boolean;
  /** The implicit `arg`, which holds a table only when the body never uses `...`. */
  arg: Local | undefined;
  usesDots: boolean;
  /** `source` is a register of the parent, or the complement of one of its upvalues. */
  upvalues: { name: string; source: number }[];
  body: Block;
  firstLine: number;
  line: number;
}

export interface Field {
  /** Undefined for a list item. */
  key: Expression | undefined;
  value: Expression;
}

export interface Call {
  kind: "call";
  callee: Expression;
  method: string | undefined;
  args: Expression[];
  line: number;
}

export interface Binary {
  kind: "binary";
  operator: string;
  left: Expression;
  right: Expression;
  line: number;
}

export interface TableNode {
  kind: "table";
  fields: Field[];
  firstLine: number;
  line: number;
}

export type Variable =
  | { kind: "local"; local: Local; line: number }
  | { kind: "upvalue"; index: number; line: number }
  | { kind: "global"; name: string; line: number }
  | { kind: "index"; object: Expression; key: Expression; line: number };

export type Expression =
  | Variable
  | Call
  | Binary
  | TableNode
  | FunctionNode
  | { kind: "constant"; value: undefined | boolean | number | string; line: number }
  | { kind: "dots"; line: number }
  | { kind: "parenthesised"; inner: Expression; line: number }
  | { kind: "unary"; operator: string; operand: Expression; line: number };

export interface Clause {
  condition: Expression;
  body: Block;
  firstLine: number;
}

export interface ForLoop {
  kind: "numericFor" | "genericFor";
  /** The three hidden locals. */
  control: Local[];
  variables: Local[];
  values: Expression[];
  body: Block;
  doLine: number;
  line: number;
}

export type StatementBody =
  | ForLoop
  | { kind: "locals"; locals: Local[]; values: Expression[]; line: number }
  | { kind: "localFunction"; local: Local; value: FunctionNode }
  | { kind: "assignment"; targets: Variable[]; values: Expression[]; line: number }
  | { kind: "callStatement"; call: Call }
  | { kind: "do"; body: Block }
  | { kind: "if"; clauses: Clause[]; otherwise: Block | undefined }
  | { kind: "while" | "repeat"; condition: Expression; body: Block }
  | { kind: "return"; values: Expression[]; line: number }
  | { kind: "break" };

export interface Statement {
  node: StatementBody;
  firstLine: number;
}

export function unwrap(node: Expression): Expression {
  return node.kind === "parenthesised" ? unwrap(node.inner) : node;
}
