import type { Expression } from "./compiler/ast.ts";
import { SourceError } from "./compiler/lexer.ts";
import { parse } from "./compiler/parser.ts";

export interface GlobalUse {
  name: string;
  line: number;
  /** "entered" is a read whose value is then called or indexed. */
  use: "read" | "entered" | "written";
  /** The variable through which it is reached, as in `_G.name`. */
  through?: string;
}

const USE_BY_FIELD: Record<string, GlobalUse["use"]> = { targets: "written", callee: "entered", object: "entered" };

function useIn(node: Expression, use: GlobalUse["use"], aliases: readonly string[]): GlobalUse | undefined {
  if (node.kind === "global") return { name: node.name, line: node.line, use };
  if (node.kind !== "index" || node.object.kind !== "global" || !aliases.includes(node.object.name)) return undefined;
  const name = node.key.kind === "constant" ? node.key.value : undefined;
  return typeof name === "string" ? { name, line: node.line, use, through: node.object.name } : undefined;
}

/** Each use of a global in this source, directly or through one of `aliases`; none if it does not compile. */
export function globalUses(source: string, aliases: readonly string[]): GlobalUse[] {
  const uses: GlobalUse[] = [];
  try {
    // A list instead of recursion, since a long chain of operators makes a deep tree.
    const pending: [object, GlobalUse["use"]][] = [[parse(source), "read"]];
    for (const [node, use] of pending) {
      const found = useIn(node as Expression, use, aliases);
      if (found) uses.push(found);
      for (const [field, child] of Object.entries(node)) {
        if (typeof child === "object")
          pending.push([child, Array.isArray(node) ? use : (USE_BY_FIELD[field] ?? "read")]);
      }
    }
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
  return uses.sort((a, b) => a.line - b.line);
}
