// JavaScript has no tail calls, so a chain of them grows its stack. Deep in such a chain, one frame makes the calls
// that the next ones hand back to it.
import { callWithList } from "../bytecode/uncommon.ts";
import { callable } from "../operators.ts";
import { type Frame, RELAYS } from "../thread.ts";
import type { LuaFunction, Results, Value } from "../value.ts";

/** Up to this depth a tail call is an ordinary call, which is quicker. */
export const MOST_PLAIN_TAIL_CALLS = 100;

/** In place of results, from a frame that leaves its tail call to the frame below. */
const HANDED_BACK: Value[] = [];
let nextFunction: LuaFunction | undefined;
let nextArguments: Value[] = HANDED_BACK;

export function deepTailCall(ci: Frame, called: Value, args: Value[]): Results {
  const fn = callable(called);
  ci.passed = args.length;
  // The host's code may call Lua without a frame between, and would get what was meant for this one.
  if (fn.p === null || fn.p.shortcut !== undefined) return callWithList(fn, args);
  if (ci.previous.callstatus === RELAYS) {
    nextFunction = fn;
    nextArguments = args;
    return HANDED_BACK;
  }
  ci.callstatus = RELAYS;
  ci.tailCalls = 0;
  let results = callWithList(fn, args);
  while (results === HANDED_BACK) {
    ci.tailCalls++;
    results = callWithList(nextFunction as LuaFunction, nextArguments);
  }
  return results;
}
