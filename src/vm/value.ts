import type { Cell } from "./cell.ts";
import { type Guard, touch } from "./guard.ts";
import type { Proto } from "./proto.ts";
import type { Table } from "./table.ts";
import type { Coroutine } from "./thread.ts";

export type LuaObject = Table | LuaFunction | Userdata | Coroutine;

/** A Lua value. Nil is undefined, and a string holds bytes, one to a character. */
export type Value = undefined | boolean | number | string | LuaObject;

/** What a function returns: one value, or an array of any number. Such an array is never changed. */
export type Results = Value | Value[];

export type Code = (this: LuaFunction, ...args: Value[]) => Results;

export const NONE: Value[] = [];
const NO_UPVALUES: Cell[] = [];

export class LuaFunction {
  code: Code;
  /** Null for a native. */
  p: Proto | null;
  /** The first holds the environment, which Lua code never sees as an upvalue. Closures may share the list. */
  upvals: Cell[];
  /** The value of that first cell, which never changes. */
  environment: Table | undefined;
  guard: Guard | undefined;

  constructor(code: Code, p: Proto | null, upvals: Cell[]) {
    this.code = code;
    this.p = p;
    this.upvals = upvals;
    this.environment = p === null ? undefined : (upvals[0].value as Table);
    this.guard = undefined;
  }

  get luaType(): "function" {
    return "function";
  }
}

export class Userdata<T = unknown> {
  readonly data: T;
  /** `metatable`, for reading on hot paths. */
  meta: Table | undefined;
  guard: Guard | undefined = undefined;

  constructor(data: T, metatable?: Table) {
    this.data = data;
    this.meta = metatable;
  }

  get metatable(): Table | undefined {
    return this.meta;
  }

  set metatable(metatable: Table | undefined) {
    touch(this);
    this.meta = metatable;
  }

  get luaType(): "userdata" {
    return "userdata";
  }
}

/** Makes a JavaScript function callable from Lua, whose arguments arrive as its own. */
export function native(code: Code): LuaFunction {
  return new LuaFunction(code, null, NO_UPVALUES);
}

export function truthy(value: Value): boolean {
  return value !== undefined && value !== false;
}

export function typeName(value: Value): string {
  if (typeof value === "object") return value.luaType;
  if (typeof value === "string") return "string";
  if (typeof value === "number") return "number";
  return value === undefined ? "nil" : "boolean";
}

export function first(results: Results): Value {
  return Array.isArray(results) ? results[0] : results;
}

export function all(results: Results): Value[] {
  return Array.isArray(results) ? results : [results];
}
