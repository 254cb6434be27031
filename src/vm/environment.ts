import { Cell } from "./cell.ts";
import { touch } from "./guard.ts";
import type { Table } from "./table.ts";
import { running } from "./thread.ts";
import type { LuaFunction } from "./value.ts";

export function getEnvironment(fn: LuaFunction): Table {
  return fn.p === null ? running.thread.globals : (fn.environment as Table);
}

/** Closures that `fn` made earlier keep the old cell, and so the old environment, as in Lua 5.1. */
export function setEnvironment(fn: LuaFunction, environment: Table): void {
  if (fn.p === null) return;
  touch(fn);
  fn.upvals = [new Cell(environment), ...fn.upvals.slice(1)];
  fn.environment = environment;
}

/** Where a Lua function was defined. */
export function functionOrigin(fn: LuaFunction): { source: string; line: number } | undefined {
  return fn.p === null ? undefined : { source: fn.p.chunk.name, line: fn.p.outline().lineDefined };
}
