// How calls pass between Fengari's interpreter, natives and compiled code.
import { enterBytecode, run } from "../bytecode/loop.ts";
import { LuaError } from "../errors.ts";
import { Op } from "../instruction.ts";
import { fastCode } from "../jit/tiering.ts";
import { checkLimits } from "../limits.ts";
import { callable, callHandler } from "../operators.ts";
import { vmOptions } from "../options.ts";
import type { Proto } from "../proto.ts";
import { position } from "../stack.ts";
import { type Coroutine, type Frame, INTERPRETED, running } from "../thread.ts";
import { LuaFunction, NONE, native, type Results, type Value } from "../value.ts";
import { loadWithParts } from "./fengari.ts";
import { callHook, hookNative, ON_CALL, ON_RETURN } from "./hooks.ts";
import { interpreterParts } from "./parts.ts";
import { resumableFrame, runOnFrom } from "./resuming.ts";
import { suspend } from "./yielding.ts";

const MULTRET = -1;
/** Each nested run of the interpreter takes JavaScript stack. */
const MOST_NESTED_RUNS = 600;
/** Room above a frame for the copies that a generic `for` makes. */
const SPARE_SLOTS = 4;

/** `coroutine.yield`. The interpreter knows it; a call that gets this far has a native in its way. */
export const yieldFunction: LuaFunction = native(() => {
  throw new LuaError("attempt to yield across metamethod/C-call boundary");
});

let luaV_execute: ((L: Coroutine) => void) | undefined;

/** Runs Fengari's interpreter until the thread's current frame returns. */
export function execute(L: Coroutine): void {
  luaV_execute ??= loadWithParts<{ luaV_execute: typeof execute }>(
    "fengari/src/lvm.js",
    interpreterParts(),
  ).luaV_execute;
  luaV_execute(L);
}

export function valuesBetween({ stack }: Coroutine, start: number, end: number): Value[] {
  if (start === end) return NONE;
  const values: Value[] = [];
  for (let at = start; at < end; at++) values.push(stack[at].value);
  return values;
}

/** Opens an interpreted frame for the function at `offset`, whose arguments end at the top. */
function openFrame(L: Coroutine, fn: LuaFunction, offset: number, wanted: number): void {
  const proto = (fn.p as Proto).load();
  const { numparams } = proto;
  const ci = L.spareFrame();
  if (ci.depth >= L.mostFrames) throw new LuaError(`${position(1)}stack overflow`, false);
  const stack = L.stack;
  let top = L.top;
  L.ensureStack(top + numparams + proto.maxstacksize + SPARE_SLOTS);
  while (top <= offset + numparams) stack[top++].value = undefined;
  const base = proto.isVararg ? top : offset + 1;
  if (proto.isVararg) for (let at = 0; at < numparams; at++) stack[base + at].value = stack[offset + 1 + at].value;
  ci.fn = fn;
  ci.func = stack[offset];
  ci.funcOff = offset;
  ci.nresults = wanted;
  ci.l_base = base;
  ci.l_code = proto.code;
  ci.l_savedpc = ci.tracedPc = ci.tailCalls = 0;
  ci.callstatus = INTERPRETED;
  L.top = ci.top = base + proto.maxstacksize;
  L.ci = ci;
  if (--running.fuel < 0) checkLimits();
  if (L.hookmask & ON_CALL) callHook(L, "call");
}

export function pushFrame(L: Coroutine, fn: LuaFunction, args: Value[]): void {
  const { stack, top } = L;
  L.ensureStack(top + args.length + 1);
  stack[top].value = fn;
  for (let at = 0; at < args.length; at++) stack[top + 1 + at].value = args[at];
  L.top = top + 1 + args.length;
  openFrame(L, fn, top, MULTRET);
}

function executeResuming(L: Coroutine): void {
  const { depth: first, nny } = L;
  const { nativeDepth } = running;
  for (let failed: Frame | undefined; ; L.nny = nny, running.nativeDepth = nativeDepth) {
    try {
      if (failed === undefined) execute(L);
      else runOnFrom(L, failed, first);
      return;
    } catch (thrown) {
      failed = resumableFrame(L, first, thrown);
      if (failed === undefined) throw thrown;
    }
  }
}

function interpret(L: Coroutine, fn: LuaFunction, args: Value[]): Results {
  const offset = L.top;
  if (++L.nny >= MOST_NESTED_RUNS) throw new LuaError("C stack overflow", false);
  pushFrame(L, fn, args);
  if (L.state.resumes === undefined) execute(L);
  else executeResuming(L);
  L.nny--;
  const results = L.top === offset + 1 ? L.stack[offset].value : valuesBetween(L, offset, L.top);
  L.top = offset;
  return results;
}

/** The `code` of a Lua closure that is not compiled, and the way out for compiled code that may not run now. */
export function enterClosure(this: LuaFunction, ...args: Value[]): Results {
  const L = running.thread;
  const code = L.depth < L.compiledDepth ? fastCode(this.p as Proto) : undefined;
  if (code === enterClosure) return run(L, enterBytecode(L, this, args), this, 0);
  if (code === undefined) return interpret(L, this, args);
  this.code = code;
  return this.code(...args);
}

/**
 * Gives the host's quicker way to what a Lua function does, for every closure of its code. Where `quick` gives null,
 * or under a hook or `--no-jit`, the function itself runs.
 */
export function giveShortcut({ p }: LuaFunction, quick: (fn: LuaFunction, args: Value[]) => Results | null): void {
  if (p === null || p.shortcut !== undefined) return;
  p.directIn = -1;
  p.shortcut = function (...args) {
    const L = running.thread;
    const results = vmOptions.jit && L.depth < L.compiledDepth ? quick(this, args) : null;
    return results === null ? interpret(L, this, args) : results;
  };
}

/** Puts a call's results where the interpreter expects them. */
export function placeResults(L: Coroutine, offset: number, wanted: number, results: Results): void {
  const stack = L.stack;
  if (Array.isArray(results)) {
    const count = wanted === MULTRET ? results.length : wanted;
    L.ensureStack(offset + count + 1);
    for (let at = 0; at < count; at++) stack[offset + at].value = at < results.length ? results[at] : undefined;
    L.top = offset + count;
  } else {
    stack[offset].value = results;
    for (let at = 1; at < wanted; at++) stack[offset + at].value = undefined;
    L.top = offset + 1;
  }
}

function callFromStack(L: Coroutine, fn: LuaFunction, offset: number): Results {
  const stack = L.stack;
  switch (L.top - offset - 1) {
    case 0:
      return fn.code();
    case 1:
      return fn.code(stack[offset + 1].value);
    case 2:
      return fn.code(stack[offset + 1].value, stack[offset + 2].value);
    case 3:
      return fn.code(stack[offset + 1].value, stack[offset + 2].value, stack[offset + 3].value);
    default:
      return fn.code(...valuesBetween(L, offset + 1, L.top));
  }
}

/** Puts the `__call` handler under the called value. */
function insertCallHandler(L: Coroutine, offset: number): LuaFunction {
  const stack = L.stack;
  const handler = callHandler(stack[offset].value);
  L.ensureStack(L.top + 1);
  for (let at = L.top++; at > offset; at--) stack[at].value = stack[at - 1].value;
  stack[offset].value = handler;
  return handler;
}

/** Fengari's luaD_precall: true when the call is over, false when the interpreter is to run the new frame. */
export function precall(L: Coroutine, offset: number, wanted: number): boolean {
  const called = L.stack[offset].value;
  const fn = called instanceof LuaFunction ? called : insertCallHandler(L, offset);
  const caller = L.ci;
  if (fn.p === null) {
    if (L.hookmask !== 0) hookNative(L, fn, "call");
    if (fn === yieldFunction && L.nny === 0) return suspend(L, valuesBetween(L, offset + 1, L.top));
    caller.passed = L.top - offset - 1;
    const results = callFromStack(L, fn, offset);
    if (L.hookmask !== 0) hookNative(L, fn, "return");
    placeResults(L, offset, wanted, results);
    return true;
  }
  const tail = caller.l_code[caller.l_savedpc - 1].op === Op.TAILCALL;
  // Compiled code cannot be suspended, and only the interpreter can drop its own frame for a tail call.
  const mayLeave = !tail && caller.depth < L.compiledDepth && (L.nny > 0 || fn.p.outline().callsNothing);
  const code = mayLeave ? fastCode(fn.p) : undefined;
  if (code !== undefined) {
    fn.code = code;
    placeResults(L, offset, wanted, callFromStack(L, fn, offset));
    return true;
  }
  openFrame(L, fn, offset, wanted);
  if (tail) {
    caller.fn = fn;
    caller.tailCalls++;
    caller.tracedPc = 0;
  }
  return false;
}

/** Fengari's luaD_poscall: true unless the caller takes every result. */
export function finishCall(L: Coroutine, ci: Frame, firstResult: number, count: number): boolean {
  if (L.hookmask & ON_RETURN) {
    callHook(L, "return");
    for (; ci.tailCalls > 0 && L.hookmask & ON_RETURN; ci.tailCalls--) callHook(L, "tail return");
  }
  const { stack } = L;
  const { funcOff, nresults } = ci;
  const wanted = nresults === MULTRET ? count : nresults;
  for (let at = 0; at < wanted; at++)
    stack[funcOff + at].value = at < count ? stack[firstResult + at].value : undefined;
  L.top = funcOff + wanted;
  L.ci = ci.previous;
  return nresults !== MULTRET;
}

/** Fengari's luaD_call, which its loop uses for a generic `for` alone. */
export function callIterator(L: Coroutine, offset: number, wanted: number): void {
  placeResults(L, offset, wanted, callFromStack(L, callable(L.stack[offset].value), offset));
}
