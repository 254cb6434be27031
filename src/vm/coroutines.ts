import { AT_CALL } from "./bytecode/loop.ts";
import { callSuspendable, finishStoppedCall, runSuspendable } from "./bytecode/suspendable.ts";
import { trace, translate } from "./calls.ts";
import { LuaError } from "./errors.ts";
import { execute, valuesBetween } from "./interpreter/calling.ts";
import { resumeCall } from "./interpreter/resuming.ts";
import { takeYielded, YIELD } from "./interpreter/yielding.ts";
import { type Coroutine, INTERPRETED, MOST_NATIVE_CALLS, running } from "./thread.ts";
import { all, type Value } from "./value.ts";

/** Gives the values of the next yield, or the body's results. Frames of the interpreter lie above all of bytecode. */
function runToYield(thread: Coroutine, args: Value[]): Value[] {
  const { body } = thread;
  thread.body = undefined;
  if (body !== undefined) {
    const results = callSuspendable(thread, body, args);
    if (results !== AT_CALL) return all(results);
  } else if (thread.ci.callstatus & INTERPRETED) resumeCall(thread, args);
  else finishStoppedCall(thread, args);
  for (;;) {
    const values = runSuspendable(thread);
    if (values !== null) return all(values);
    execute(thread);
    const yielded = takeYielded();
    if (yielded !== undefined) return yielded;
    if (thread.ci.callstatus & INTERPRETED) resumeCall(thread);
    else {
      const results = valuesBetween(thread, 0, thread.top);
      if (thread.depth === 0) return results;
      thread.top = 0;
      finishStoppedCall(thread, results);
    }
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
  let hasYielded = false;
  try {
    const values = runToYield(thread, args);
    thread.inNative = hasYielded = thread.depth > 0;
    return values;
  } catch (thrown) {
    const values = takeYielded();
    hasYielded = thrown === YIELD;
    if (hasYielded) return values as Value[];
    const error = translate(thrown);
    trace(error, thread);
    if (!(error instanceof LuaError)) throw error;
    thread.inNative = error.fromNative;
    return error;
  } finally {
    thread.status = hasYielded ? "suspended" : "dead";
    resumer.status = "running";
    running.thread = resumer;
    running.nativeDepth = nativeDepth;
  }
}
