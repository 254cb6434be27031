import { variableName } from "./names.ts";
import { numberToString } from "./numbers.ts";
import { currentInstruction, formatTraceback, position, type StackFrame } from "./stack.ts";
import { MOST_NATIVE_CALLS, running } from "./thread.ts";
import { typeName, type Value } from "./value.ts";

/** An error with a Lua stack. The JavaScript one would be slow to take and mean nothing to a modder. */
export class TracedError extends Error {
  /** Innermost first. Filled in where the error is caught. */
  frames: StackFrame[];

  constructor(message: string) {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = limit;
    this.frames = [];
  }

  get traceback(): string {
    return formatTraceback(this.frames);
  }
}

function messageOf(value: Value): string {
  if (typeof value === "number") return numberToString(value);
  return typeof value === "string" ? value : `(error object is a ${typeName(value)} value)`;
}

/** An error that Lua code can catch. Its message, like every Lua string, is bytes. */
export class LuaError extends TracedError {
  override name = "LuaError";
  readonly value: Value;
  /** False when an instruction failed, rather than a native that it called. */
  readonly fromNative: boolean;
  /** Set by a host that has the failing function go on. */
  isResumed = false;

  constructor(value: Value, fromNative = true) {
    super(messageOf(value));
    this.value = value;
    this.fromNative = fromNative;
  }
}

/** Fails the running native, at the line that called it. */
export function raise(message: string): never {
  throw new LuaError(position(1) + message);
}

/** Counts a call that takes C stack in Lua 5.1. The caller lowers `running.nativeDepth` again when it returns. */
export function nest(): void {
  if (++running.nativeDepth !== MOST_NATIVE_CALLS) return;
  throw new LuaError(`${running.thread.ci.fn?.p ? position(1) : ""}C stack overflow`, false);
}

/** Fails the running instruction. */
export function runtimeError(message: string): never {
  const instruction = running.thread === undefined ? undefined : currentInstruction(running.thread.ci);
  // A native that works on a table has no position in Lua 5.1.
  const inNative = instruction?.calls === true;
  throw new LuaError(inNative ? message : position(1) + message, inNative);
}

/** Fails the running instruction for the type of the value in `register`, which is -1 if it came from elsewhere. */
export function operandError(action: string, value: Value, register: number): never {
  const frame = running.thread.ci;
  const proto = frame.fn?.p;
  const variable = proto ? variableName(proto, frame.l_savedpc - 1, register) : undefined;
  const subject = variable
    ? `${variable.kind} '${variable.name}' (a ${typeName(value)} value)`
    : `a ${typeName(value)} value`;
  if (action === "call") throw new LuaError(`${position(1)}attempt to call ${subject}`, false);
  return runtimeError(`attempt to ${action} ${subject}`);
}
