// Bytecode in a coroutine. The loop stops at each call that may yield, and that call is made from here, so that a
// suspended coroutine has nothing on JavaScript's stack.
import { LuaError } from "../errors.ts";
import { pushFrame, yieldFunction } from "../interpreter/calling.ts";
import { mayRunAsBytecode } from "../jit/tiering.ts";
import { callHandler } from "../operators.ts";
import type { Proto } from "../proto.ts";
import { type Coroutine, SUSPENDABLE } from "../thread.ts";
import { LuaFunction, type Results, type Value } from "../value.ts";
import { A_SHIFT, arena, B_SHIFT, Bc } from "./codes.ts";
import { AT_CALL, enterBytecode, run } from "./loop.ts";
import { hasBytecode, lower } from "./lower.ts";
import { callWithList, listOf, startWalk, takeResults } from "./uncommon.ts";

/** Opens the frame of a Lua function that may yield: as bytecode if it can, and else for the interpreter. */
export function enterSuspendable(thread: Coroutine, fn: LuaFunction, args: Value[]): void {
  if (thread.depth < thread.compiledDepth && mayRunAsBytecode(fn.p as Proto)) {
    const frame = enterBytecode(thread, fn, args);
    frame.callstatus |= SUSPENDABLE;
    frame.offset = 0;
  } else pushFrame(thread, fn, args);
}

/** The arena may have been emptied while the coroutine slept. */
function entryOf(fn: LuaFunction | undefined): number {
  const proto = fn?.p as Proto;
  if (!hasBytecode(proto) && !lower(proto, proto.read())) throw new LuaError("not enough memory");
  return proto.entry;
}

/** Completes the call at which the thread's current frame has stopped. */
export function finishStoppedCall({ ci }: Coroutine, results: Results): void {
  const entry = entryOf(ci.fn);
  const pc = entry + ci.offset;
  const head = arena[pc];
  const a = (head >> A_SHIFT) & 0xfff;
  const registers = ci.registers as Value[];
  const opensLoop = (head & 0xff) === Bc.CallToIterate;
  takeResults(registers, a, opensLoop ? 3 : arena[pc + 2], results);
  if (opensLoop) startWalk(registers, a, head >> B_SHIFT);
  ci.offset = (opensLoop ? arena[pc + 2] : pc + 3) - entry;
}

function argumentsOf(registers: Value[], head: number): Value[] {
  const code = head & 0xff;
  const b = head >> B_SHIFT;
  return listOf(registers, ((head >> A_SHIFT) & 0xfff) + 1, code === Bc.Call ? b : code === Bc.CallWithList ? -b : 1);
}

/**
 * Runs the thread until it yields or its body returns, and gives those values. It gives `null` once a frame of the
 * interpreter is on top.
 */
export function runSuspendable(thread: Coroutine): Results | null {
  while (thread.ci.callstatus & SUSPENDABLE) {
    const { ci } = thread;
    const results = run(thread, ci, ci.fn as LuaFunction, ci.offset);
    if (results !== AT_CALL) {
      if (thread.depth === 0) return results;
      finishStoppedCall(thread, results);
      continue;
    }
    const registers = ci.registers as Value[];
    const head = arena[entryOf(ci.fn) + ci.offset];
    const called = registers[(head >> A_SHIFT) & 0xfff];
    const given = argumentsOf(registers, head);
    const fn = called instanceof LuaFunction ? called : callHandler(called);
    const args = fn === called ? given : [called, ...given];
    if (fn === yieldFunction) return args;
    ci.passed = args.length;
    if (fn.p === null) finishStoppedCall(thread, callWithList(fn, args));
    else enterSuspendable(thread, fn, args);
  }
  return null;
}
