// Bytecode in a coroutine. The loop stops at each call that may yield, and that call is made from here, so that a
// suspended coroutine has nothing on JavaScript's stack.
import { LuaError } from "../errors.ts";
import { pushFrame, yieldFunction } from "../interpreter/calling.ts";
import { mayRunAsBytecode, stoppableCode } from "../jit/tiering.ts";
import { callHandler } from "../operators.ts";
import type { Proto } from "../proto.ts";
import { type Coroutine, EXPOSED, type Frame, running, SUSPENDABLE } from "../thread.ts";
import { type Code, LuaFunction, type Results, type Value } from "../value.ts";
import { A_SHIFT, arena, B_SHIFT, Bc } from "./codes.ts";
import { AT_CALL, cannotYield, enterBytecode, renewRegisters, run } from "./loop.ts";
import { firstWalkRegister, hasBytecode, lower } from "./lower.ts";
import { listOf, startWalk, takeResults } from "./uncommon.ts";

/** Makes a call that may yield. It gives `AT_CALL` if that leaves frames to run, of bytecode or for the interpreter. */
export function callSuspendable(thread: Coroutine, fn: LuaFunction, args: Value[]): Results {
  const code = codeInCoroutine(fn);
  if (code !== undefined) return code.apply(fn, args);
  if (thread.depth < thread.compiledDepth && mayRunAsBytecode(fn.p as Proto)) {
    const frame = enterBytecode(thread, fn, args);
    frame.callstatus |= SUSPENDABLE;
    frame.offset = 0;
  } else pushFrame(thread, fn, args);
  return AT_CALL;
}

function callThroughHandler(this: Value, ...args: Value[]): Results {
  const handler = callHandler(this);
  return (codeInCoroutine(handler) as Code).call(handler, this, ...args);
}

/** The code that may run a call on JavaScript's stack, and give `AT_CALL` for results. Nothing if there is none. */
export function codeInCoroutine(called: Value): Code | undefined {
  if (!(called instanceof LuaFunction)) return codeInCoroutine(callHandler(called)) && callThroughHandler;
  if (cannotYield(called)) return called.code;
  const { thread } = running;
  return called.p !== null && thread.depth < thread.compiledDepth ? stoppableCode(called.p) : undefined;
}

/** Makes a frame of translated code one of bytecode, which stands at a call. */
export function stopFrame(ci: Frame, offset: number, values: Value[], varargs: Value[], walks: unknown[]): Value[] {
  const proto = ci.fn?.p as Proto;
  entryOf(ci.fn);
  if (ci.registers.length < proto.frameSize) renewRegisters(ci, proto.frameSize);
  const registers: unknown[] = ci.registers;
  for (let at = 0; at < values.length; at++) registers[at] = values[at];
  registers[proto.maxstacksize] = varargs;
  for (let at = 0; at < walks.length; at++) registers[firstWalkRegister(proto.maxstacksize) + at] = walks[at];
  ci.callstatus = EXPOSED | SUSPENDABLE;
  ci.offset = offset;
  return AT_CALL;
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

/** The first word of the call at which a frame has stopped. */
function headOf(ci: Frame): number {
  return arena[entryOf(ci.fn) + ci.offset];
}

export function calledAt(ci: Frame): Value {
  return (ci.registers as Value[])[(headOf(ci) >> A_SHIFT) & 0xfff];
}

export function argumentsAt(ci: Frame): Value[] {
  const head = headOf(ci);
  const code = head & 0xff;
  const b = head >> B_SHIFT;
  const count = code === Bc.Call ? b : code === Bc.CallWithList ? -b : 1;
  return listOf(ci.registers as Value[], ((head >> A_SHIFT) & 0xfff) + 1, count);
}

/** How many of a stopped frame's registers are in use: those up to the last argument of its call. */
export function registersInUse(ci: Frame): number {
  const head = headOf(ci);
  return ((head >> A_SHIFT) & 0xfff) + 1 + Math.max(head >> B_SHIFT, 1);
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
    const called = calledAt(ci);
    const passed = argumentsAt(ci);
    const fn = called instanceof LuaFunction ? called : callHandler(called);
    const args = fn === called ? passed : [called, ...passed];
    if (fn === yieldFunction) return args;
    ci.passed = args.length;
    const given = callSuspendable(thread, fn, args);
    if (given !== AT_CALL) finishStoppedCall(thread, given);
  }
  return null;
}
