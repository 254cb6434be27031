import type { Expression, TableNode } from "./ast.ts";
import type { Template, TemplateValue } from "./format.ts";

const LEAST_DORMANT_FIELDS = 16;

/** Lua 5.1 keeps a constructor's sizes in a byte with three bits of precision, rounded up. */
export function roundedSize(size: number): number {
  let mantissa = size;
  let exponent = 0;
  for (; mantissa >= 16; exponent++) mantissa = (mantissa + 1) >> 1;
  return mantissa << exponent;
}

function templateValue(node: Expression): TemplateValue | undefined {
  if (node.kind === "table") return templateOf(node);
  return node.kind === "constant" && node.value !== Infinity ? node.value : undefined;
}

/** Most of the game's scripts are constructors of constants. These are stored as data, with no instructions. */
export function templateOf(node: TableNode): Template | undefined {
  const items: TemplateValue[] = [];
  const fields: TemplateValue[] = [];
  let numbered = false;
  for (const field of node.fields) {
    const value = templateValue(field.value);
    if (value === undefined) return undefined;
    if (field.key === undefined) items.push(value);
    else {
      const key = field.key.kind === "constant" ? templateValue(field.key) : undefined;
      if (key === undefined || typeof key === "boolean") return undefined;
      numbered ||= typeof key === "number";
      fields.push(key, value);
    }
  }
  // With both, which of two writes to one index wins depends on the batches.
  if (numbered && items.length > 0) return undefined;
  return [roundedSize(items.length), roundedSize(fields.length / 2), items, fields];
}

/** Whether its tables begin dormant. Those answer for their length and their number keys without waking. */
export function isDormant([, , items, fields]: Template): boolean {
  if (items.length > 0 || fields.length < 2 * LEAST_DORMANT_FIELDS) return false;
  for (let at = 0; at < fields.length; at += 2) if (typeof fields[at] !== "string") return false;
  return true;
}
