// What generated code calls. It receives these by name, and nothing else from outside.
import { Cell } from "../cell.ts";
import { argTable, fromTemplate, storeItems } from "../constructors.ts";
import { runtimeError } from "../errors.ts";
import { enterClosure } from "../interpreter/calling.ts";
import { nextEntry, nextItem } from "../iterators.ts";
import { checkLimits } from "../limits.ts";
import { toNumber } from "../numbers.ts";
import * as operators from "../operators.ts";
import { power } from "../power.ts";
import { Table } from "../table.ts";
import { running } from "../thread.ts";
import { all, LuaFunction, NONE, type Value } from "../value.ts";

function loopBound(value: Value, what: string): number {
  return toNumber(value) ?? runtimeError(`'for' ${what} must be a number`);
}

/** The cursor after `key`. The body of the loop may have added keys, and so moved this one. */
function cursorAfter(table: Table, cursor: number, key: Value): number {
  return table.advance(cursor < 0 || table.keyAt(cursor) !== key ? table.cursorOf(key) : cursor);
}

export function jitRuntime(): Record<string, unknown> {
  return {
    ...operators,
    ...{ Cell, Table, LuaFunction, NONE, running, enterClosure, checkLimits, all, power },
    ...{ argTable, fromTemplate, storeItems, nextEntry, nextItem, loopBound, cursorAfter },
    isArray: Array.isArray,
  };
}
