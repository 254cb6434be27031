import { argumentError } from "../arguments.ts";
import { reportCaught, withSuccess } from "../calls.ts";
import { Cell } from "../cell.ts";
import { resume } from "../coroutines.ts";
import { LuaError } from "../errors.ts";
import { yieldFunction } from "../interpreter/calling.ts";
import { position } from "../stack.ts";
import type { Table } from "../table.ts";
import { Coroutine, running } from "../thread.ts";
import { LuaFunction, type Value } from "../value.ts";
import { libraryOf } from "./library.ts";

function create(body: Value): Coroutine {
  if (!(body instanceof LuaFunction) || body.p === null) argumentError(1, "Lua function expected");
  const thread = new Coroutine(running.thread.state, running.thread.globals);
  thread.body = body;
  thread.inNative = false;
  return thread;
}

function checkThread(value: Value): Coroutine {
  return value instanceof Coroutine ? value : argumentError(1, "coroutine expected");
}

/** The thread is a field of the function, where a checkpoint finds it. */
function resumeWrapped(this: LuaFunction, ...args: Value[]): Value[] {
  const results = resume(this.upvals[0].value as Coroutine, args);
  if (!(results instanceof LuaError)) return results;
  const error = new LuaError(typeof results.value === "string" ? position(1) + results.value : results.value);
  error.frames = results.frames;
  throw error;
}

export function openCoroutine(): Table {
  const library = libraryOf({
    create,
    wrap: (body) => new LuaFunction(resumeWrapped, null, [new Cell(create(body))]),
    status: (thread) => checkThread(thread).status,
    running: () => (running.thread.isMain ? undefined : running.thread),
    resume(value, ...args) {
      const thread = checkThread(value);
      const results = resume(thread, args);
      if (!(results instanceof LuaError)) return withSuccess(results);
      if (results.frames.length > 0) reportCaught(results, thread, running.thread.ci);
      return [false, results.value];
    },
  });
  library.set("yield", yieldFunction);
  return library;
}
