// Calls to the commonest natives, without the call. The name in the code is only a hint: the shortcut is taken when
// the function is the native itself and its arguments are ordinary, and any other case makes the call.
import { ipairs, pairs } from "../iterators.ts";
import { intern } from "../key.ts";
import { baseFunctions, PROTECTED_FIELD } from "../stdlib/base.ts";
import { mathFunctions } from "../stdlib/math.ts";
import { byte, sub } from "../stdlib/string.ts";
import { insert } from "../stdlib/table.ts";
import { fieldOf } from "../tables/field-cache.ts";
import type { Code } from "../value.ts";

export interface Call {
  args: string[];
  /** Whether `...` follows them. */
  variadic: boolean;
  /** The string constant that was last put in an argument's register. */
  constant(position: number): string | undefined;
  /** How many results are wanted, or -1 for all. */
  wanted: number;
  bind(value: unknown): string;
}

export interface Shortcut {
  native: Code;
  when?: string;
  /** One value. Where all results are wanted, it is the only one. */
  result: string;
}

/** Only a table has a tag. V8 finds that by one look at the object, where `instanceof` walks its prototypes. */
export const isTable = (value: string): string => `${value}!==undefined&&${value}.tag!==undefined`;
const isUnprotected = (table: string): string => `rawField(${table}.meta,${PROTECTED_FIELD})===undefined`;
const isPositionIn = (sequence: string, at: string): string =>
  `typeof ${at}==="number"&&(${at}|0)===${at}&&${at}>0&&${at}<=${sequence}.length`;
const hasByteAt = (text: string, at: string): string => `typeof ${text}==="string"&&${isPositionIn(text, at)}`;

function onNumbers(name: string, count: number, result: (...args: string[]) => string) {
  return ({ args }: Call): Shortcut | false =>
    args.length === count && {
      native: mathFunctions[name],
      when: args.map((arg) => `typeof ${arg}==="number"`).join("&&"),
      result: result(...args),
    };
}

const SHORTCUTS: Record<string, (call: Call) => Shortcut | false> = {
  ...Object.fromEntries(
    ["abs", "ceil", "cos", "floor", "sin", "sqrt"].map((name) => [
      name,
      onNumbers(name, 1, (x) => `Math.${name}(${x})`),
    ]),
  ),
  min: onNumbers("min", 2, (a, b) => `${b}<${a}?${b}:${a}`),
  max: onNumbers("max", 2, (a, b) => `${b}>${a}?${b}:${a}`),
  type: ({ args }) => args.length === 1 && { native: baseFunctions.type, result: `typeName(${args[0]})` },
  assert: ({ args, wanted }) =>
    args.length > 0 &&
    (wanted === 0 || wanted === 1) && {
      native: baseFunctions.assert,
      when: `${args[0]}!==undefined&&${args[0]}!==false`,
      result: args[0],
    },
  getmetatable: ({ args: [table, ...rest] }) =>
    table !== undefined &&
    rest.length === 0 && {
      native: baseFunctions.getmetatable,
      when: `${isTable(table)}&&(${table}.meta===undefined||${isUnprotected(table)})`,
      result: `${table}.meta`,
    },
  setmetatable: ({ args: [table, metatable, ...rest] }) =>
    metatable !== undefined &&
    rest.length === 0 && {
      native: baseFunctions.setmetatable,
      when: `${isTable(table)}&&${isTable(metatable)}&&${table}.meta===undefined&&${table}.guard===undefined`,
      result: `(${table}.meta=${metatable},${table})`,
    },
  rawget({ args, constant, bind }) {
    const name = args.length === 2 ? constant(1) : undefined;
    const field = name === undefined ? 0 : fieldOf(intern(name));
    const when = `${isTable(args[0])}&&${args[1]}===${bind(name)}`;
    return name !== undefined && { native: baseFunctions.rawget, when, result: `rawField(${args[0]},${field})` };
  },
  sub: ({ args: [text, first, last, ...rest] }) =>
    last !== undefined &&
    rest.length === 0 && {
      native: sub,
      when: `${hasByteAt(text, first)}&&${first}===${last}`,
      result: `${text}[${first}-1]`,
    },
  byte: ({ args: [text, position, ...rest] }) =>
    position !== undefined &&
    rest.length === 0 && {
      native: byte,
      when: hasByteAt(text, position),
      result: `${text}.charCodeAt(${position}-1)`,
    },
  insert: ({ args, wanted }) =>
    args.length === 2 &&
    wanted === 0 && { native: insert, when: isTable(args[0]), result: `${args[0]}.push(${args[1]})` },
};

function select({ args: [selector, ...rest], constant, wanted, bind }: Call): Shortcut | undefined {
  const native = baseFunctions.select;
  if (selector === undefined || rest.length > 0) return undefined;
  if (constant(0) === "#") return { native, when: `${selector}===${bind("#")}`, result: "V.length" };
  return wanted === 1 ? { native, when: isPositionIn("V", selector), result: `V[${selector}-1]` } : undefined;
}

export function shortcutFor(name: string, call: Call): Shortcut | undefined {
  if (call.variadic) return name === "select" ? select(call) : undefined;
  return (Object.hasOwn(SHORTCUTS, name) && SHORTCUTS[name](call)) || undefined;
}

/** For a call that begins a loop: the opener that the name suggests, or both, with its iterator and first control. */
export function loopOpeners(name: string | undefined): [opener: Code, iterator: string, control: string][] {
  const openers: [Code, string, string][] = [];
  if (name !== "ipairs") openers.push([pairs, "nextEntry", "undefined"]);
  if (name !== "pairs") openers.push([ipairs, "nextItem", "0"]);
  return openers;
}
