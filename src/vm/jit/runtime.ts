// What generated code calls. It receives these by name, and nothing else from outside.
import { modulo } from "../arithmetic.ts";
import { AT_CALL } from "../bytecode/loop.ts";
import { codeInCoroutine, stopFrame } from "../bytecode/suspendable.ts";
import { Cell } from "../cell.ts";
import { argTable, copyModel, recordOf, sparseRecord, storeItems } from "../constructors.ts";
import { enterClosure } from "../interpreter/calling.ts";
import { nextEntry, nextItem } from "../iterators.ts";
import { checkLimits } from "../limits.ts";
import * as operators from "../operators.ts";
import { vmOptions } from "../options.ts";
import { power } from "../power.ts";
import { environmentAlone } from "../proto.ts";
import { Table } from "../table.ts";
import { rawField } from "../tables/field-cache.ts";
import { Walk } from "../tables/walk.ts";
import { Coroutine, type Frame, running } from "../thread.ts";
import { all, LuaFunction, NONE, type Results, typeName, Userdata, type Value } from "../value.ts";
import * as access from "./access.ts";
import { learnField, learnMethod, learnStore, memos } from "./memos.ts";
import { deepTailCall } from "./tail-calls.ts";

/** Opens the frame of a compiled function, unless it has to run on the interpreter now. */
function enter(fn: LuaFunction, generation: number): Frame | undefined {
  const thread = running.thread;
  const { depth, frames } = thread;
  if (depth >= thread.compiledDepth || generation !== running.generation || vmOptions.jit === false) return undefined;
  if (--running.fuel < 0) checkLimits();
  const frame = depth + 1 < frames.length ? frames[depth + 1] : thread.spareFrame();
  if (frame.fn !== fn) frame.fn = fn;
  frame.callstatus = 0;
  thread.depth = depth + 1;
  return frame;
}

function leave(): void {
  running.thread.depth--;
}

function callThroughMetatable(this: Value, ...args: Value[]): Results {
  return operators.callHandler(this).code(this, ...args);
}

// With this, compiled code calls any object as if it were a function. Done later, it would have V8 drop its code.
for (const { prototype } of [Table, Userdata, Coroutine]) {
  Object.defineProperty(prototype, "code", { value: callThroughMetatable });
}

export function jitRuntime(): Record<string, unknown> {
  return {
    ...operators,
    ...access,
    ...{ Cell, Table, LuaFunction, NONE, enter, leave, enterClosure, running, checkLimits, all, modulo, power },
    ...{ argTable, copyModel, recordOf, sparseRecord, storeItems, rawField, typeName },
    ...{ nextEntry, nextItem, Walk, environmentAlone, deepTailCall },
    ...{ memos, learnField, learnMethod, learnStore },
    ...{ AT_CALL, codeInCoroutine, stopFrame },
    isArray: Array.isArray,
  };
}
