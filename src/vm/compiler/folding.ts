// What Lua 5.1 works out while it compiles. It shows in which variable an error names.
import { ARITHMETIC_BY_SYMBOL } from "../arithmetic.ts";
import { type Binary, type Expression, unwrap } from "./ast.ts";

export function folded(node: Binary): Expression {
  const { operator, line } = node;
  const [left, right] = [unwrap(node.left), unwrap(node.right)];
  if (left.kind !== "constant") return node;
  if (operator === (left.value === undefined || left.value === false ? "or" : "and")) {
    return { kind: "parenthesised", inner: right, line };
  }
  if (typeof left.value !== "number" || right.kind !== "constant" || typeof right.value !== "number") return node;
  const value = ARITHMETIC_BY_SYMBOL[operator]?.apply(left.value, right.value);
  // The compiled format cannot hold every number.
  return Number.isFinite(value) && !Object.is(value, -0) ? { kind: "constant", value, line } : node;
}
