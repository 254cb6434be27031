// Calls from natives into Lua, and catching what they throw.
import { LuaError, nest, TracedError } from "./errors.ts";
import { intern } from "./key.ts";
import { numberToString } from "./numbers.ts";
import { callable, index, metamethod } from "./operators.ts";
import { currentLine, describeFunction, framesOf, position } from "./stack.ts";
import {
  type Coroutine,
  enterFrame,
  type Frame,
  INTERRUPTED,
  MOST_FRAMES,
  MOST_NATIVE_CALLS,
  running,
} from "./thread.ts";
import { all, first, LuaFunction, NONE, native, type Results, typeName, type Value } from "./value.ts";

/** The frames that an error handler may use after a stack overflow. */
const HANDLER_FRAMES = 200;
const HANDLER_ATTEMPTS = 20;
const SUCCESS: Value[] = [true];
const TOSTRING = intern("__tostring");

/** Stands in the stack for a native that did not say who it is. */
export const SOME_NATIVE = native(() => NONE);

export function callFrom(caller: LuaFunction, fn: Value, args: Value[]): Results {
  const thread = running.thread;
  const frame = enterFrame(thread, caller);
  frame.passed = args.length;
  nest();
  const callee = callable(fn);
  const { length } = args;
  // Spreading is slow.
  const results =
    length === 0
      ? callee.code()
      : length === 1
        ? callee.code(args[0])
        : length === 2
          ? callee.code(args[0], args[1])
          : callee.code(...args);
  running.nativeDepth--;
  thread.depth--;
  return results;
}

export function call(fn: Value, ...args: Value[]): Value {
  return first(callFrom(SOME_NATIVE, fn, args));
}

/** Runs `body`, which calls the `code` of Lua functions very many times, with this many arguments, under one frame. */
export function asCaller<T>(passed: number, body: () => T): T {
  const thread = running.thread;
  enterFrame(thread, SOME_NATIVE).passed = passed;
  nest();
  const result = body();
  running.nativeDepth--;
  thread.depth--;
  return result;
}

export function callAll(fn: Value, ...args: Value[]): Value[] {
  return all(callFrom(SOME_NATIVE, fn, args)).slice();
}

export function callMethod(object: Value, name: string, ...args: Value[]): Value {
  return call(index(object, name), object, ...args);
}

/** What `tostring` returns, which `__tostring` can make any value. */
export function display(value: Value): Value {
  const handler = metamethod(value, TOSTRING);
  if (handler !== undefined) return call(handler, value);
  if (typeof value === "object") return `${typeName(value)}: ${running.thread.state.addressOf(value)}`;
  if (typeof value === "number") return numberToString(value);
  return value === undefined ? "nil" : String(value);
}

export function toDisplayString(value: Value): string {
  const shown = display(value);
  return typeof shown === "string" ? shown : toDisplayString(typeof shown === "number" ? shown : typeName(value));
}

/** Turns JavaScript's own overflows into Lua's, and leaves every other exception as it is. */
export function translate(thrown: unknown): unknown {
  if (!(thrown instanceof RangeError)) return thrown;
  if (thrown.message.includes("call stack")) return new LuaError(`${position(1)}stack overflow`, false);
  return /^Invalid (string|array) length|maximum size/.test(thrown.message)
    ? new LuaError("not enough memory")
    : thrown;
}

/** Records the stack of a thread that has not been unwound yet. */
export function trace(error: unknown, thread: Coroutine): void {
  if (!(error instanceof TracedError) || error.frames.length > 0) return;
  error.frames = framesOf(thread, error instanceof LuaError && error.fromNative && thread.ci.depth > 0);
}

/** Tells the host of an error that Lua code at `catcher` is about to swallow. */
export function reportCaught(error: LuaError, failed: Coroutine, catcher: Frame): void {
  const listener = running.thread.state.onCaught;
  if (listener === undefined) return;
  trace(error, failed);
  listener(error, catcher.depth > 0 ? describeFunction(catcher.fn, currentLine(catcher)) : undefined);
}

/** Where a thread stood, to return to after an error. */
export class Mark {
  readonly thread: Coroutine;
  readonly frame: Frame;
  private readonly top: number;
  private readonly nny: number;
  private readonly mostFrames: number;
  private readonly nativeDepth = running.nativeDepth;

  constructor(thread: Coroutine) {
    this.thread = thread;
    this.frame = thread.ci;
    this.top = thread.top;
    this.nny = thread.nny;
    this.mostFrames = thread.mostFrames;
  }

  unwind(): void {
    const thread = this.thread;
    thread.close(this.top);
    thread.ci = this.frame;
    thread.top = this.top;
    thread.nny = this.nny;
    thread.mostFrames = this.mostFrames;
    running.nativeDepth = this.nativeDepth;
  }
}

/** Runs an `xpcall` handler on top of the frames that failed, and again on its own errors. */
function handle(failure: LuaError, handler: Value, mark: Mark): Value {
  const thread = running.thread;
  const depth = Math.min(running.nativeDepth, MOST_NATIVE_CALLS / 2);
  let error = failure;
  for (let attempt = 0; attempt < HANDLER_ATTEMPTS && handler instanceof LuaFunction; attempt++) {
    // The JavaScript stack is unwound already, so the handler has room whatever overflowed.
    running.nativeDepth = depth;
    thread.nny = 1;
    thread.mostFrames = MOST_FRAMES + HANDLER_FRAMES;
    if (error.fromNative) enterFrame(thread, SOME_NATIVE);
    else thread.ci.callstatus |= INTERRUPTED;
    try {
      return first(handler.code(error.value));
    } catch (thrown) {
      const next = translate(thrown);
      if (!(next instanceof LuaError)) throw next;
      error = next;
    }
  }
  mark.unwind();
  return "error in error handling";
}

/** True, and then these. */
export function withSuccess(results: Results): Value[] {
  if (!Array.isArray(results)) return [true, results];
  if (results.length === 0) return SUCCESS;
  return results.length === 1 ? [true, results[0]] : [true, ...results];
}

/** `pcall`, or with a handler `xpcall`. */
export function protectedCall(caller: LuaFunction, fn: Value, args: Value[], handler?: { fn: Value }): Value[] {
  const mark = new Mark(running.thread);
  try {
    return withSuccess(callFrom(caller, fn, args));
  } catch (thrown) {
    const error = translate(thrown);
    if (!(error instanceof LuaError)) throw error;
    reportCaught(error, mark.thread, mark.frame);
    const value = handler === undefined ? error.value : handle(error, handler.fn, mark);
    mark.unwind();
    return [false, value];
  }
}
