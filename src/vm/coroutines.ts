import { trace, translate } from "./calls.ts";
import { LuaError } from "./errors.ts";
import { execute, pushFrame, valuesBetween } from "./interpreter/calling.ts";
import { resumeCall } from "./interpreter/resuming.ts";
import { takeYielded, YIELD } from "./interpreter/yielding.ts";
import { type Coroutine, MOST_NATIVE_CALLS, running } from "./thread.ts";
import type { Value } from "./value.ts";

/** Gives the values of the next yield, or undefined once the body has returned. */
function runToYield(thread: Coroutine, args: Value[]): Value[] | undefined {
  if (thread.body === undefined) resumeCall(thread, args);
  else pushFrame(thread, thread.body, args);
  thread.body = undefined;
  for (;;) {
    execute(thread);
    const yielded = takeYielded();
    if (yielded !== undefined || thread.depth === 0) return yielded;
    resumeCall(thread);
  }
}

/** Runs a coroutine until it yields, returns or fails. One that failed keeps its frames, for tracebacks. */
export function resume(thread: Coroutine, args: Value[]): Value[] | LuaError {
  if (thread.status !== "suspended") return new LuaError(`cannot resume ${thread.status} coroutine`);
  const { thread: resumer, nativeDepth } = running;
  if (nativeDepth + 1 >= MOST_NATIVE_CALLS) return new LuaError("C stack overflow");
  resumer.status = "normal";
  thread.status = "running";
  thread.inNative = true;
  running.thread = thread;
  running.nativeDepth++;
  let yielded: Value[] | undefined;
  try {
    yielded = runToYield(thread, args);
    thread.inNative = yielded !== undefined;
    return yielded ?? valuesBetween(thread, 0, thread.top);
  } catch (thrown) {
    const values = takeYielded();
    if (thrown === YIELD) {
      yielded = values as Value[];
      return yielded;
    }
    const error = translate(thrown);
    trace(error, thread);
    if (!(error instanceof LuaError)) throw error;
    thread.inNative = error.fromNative;
    return error;
  } finally {
    thread.status = yielded ? "suspended" : "dead";
    resumer.status = "running";
    running.thread = resumer;
    running.nativeDepth = nativeDepth;
  }
}
