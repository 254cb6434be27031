// The call stack as Lua 5.1 shows it. A native has a frame only while it calls back into Lua, so level 0, the native
// that is asking, is never listed.
import { Cell } from "./cell.ts";
import type { Instruction } from "./instruction.ts";
import { type VariableName, variableName } from "./names.ts";
import { vmOptions } from "./options.ts";
import { shortSource } from "./short-source.ts";
import { type Coroutine, EXPOSED, type Frame, INTERPRETED, INTERRUPTED, RELAYS, running } from "./thread.ts";
import type { LuaFunction, Value } from "./value.ts";

export interface StackFrame {
  kind: "Lua" | "main" | "C" | "tail";
  /** The chunk's name. */
  source: string;
  /** -1 outside Lua code. */
  line: number;
  name?: string;
  fn?: LuaFunction;
  /** The variables in scope, outermost first, under `vmOptions.keepLocals`. */
  locals?: [name: string, value: Value][];
}

/** A level is a frame, or the trace that a tail call left. */
export type Level = Frame | "tail";

export const TAIL_FRAME: StackFrame = { kind: "tail", source: "=(tail call)", line: -1 };
const FIRST_LEVELS = 11;
const LAST_LEVELS = 10;
const MOST_KEPT_FRAMES = 200;

export function currentInstruction(frame: Frame): Instruction | undefined {
  return frame.fn?.p?.load().code[Math.max(frame.l_savedpc - 1, 0)];
}

export function currentLine(frame: Frame): number | undefined {
  return frame.fn?.p?.load().lines[Math.max(frame.l_savedpc - 1, 0)];
}

/** Compiled code keeps its frame through a tail call, where the interpreter counts the frames it drops. */
function leftByTailCall(frame: Frame, callee: Frame): boolean {
  const own = (frame.callstatus & (INTERPRETED | INTERRUPTED)) === 0;
  return own && Boolean(callee.fn?.p) && frame.fn?.p?.tailCalls.includes(frame.l_savedpc) === true;
}

function tailCallsBefore(frame: Frame): number {
  return frame.callstatus & (INTERPRETED | RELAYS) ? frame.tailCalls : 0;
}

/** Level 1 is the innermost frame. */
export function levelAt(thread: Coroutine, level: number): Level | undefined {
  let left = level - 1;
  let callee: Frame | undefined;
  for (let frame = thread.ci; frame.depth > 0 && left >= 0; callee = frame, frame = frame.previous) {
    if (left === 0) return callee !== undefined && leftByTailCall(frame, callee) ? "tail" : frame;
    left -= 1 + tailCallsBefore(frame);
    if (left < 0) return "tail";
  }
  return undefined;
}

export function functionAtLevel(level: number): LuaFunction | undefined {
  const found = levelAt(running.thread, level);
  return found === "tail" ? undefined : found?.fn;
}

/** The name under which a frame's current instruction calls. */
export function calleeName(caller: Frame): VariableName | undefined {
  const instruction = currentInstruction(caller);
  const proto = caller.fn?.p;
  if (!proto || !instruction?.calls || caller.callstatus & INTERRUPTED) return undefined;
  return variableName(proto, caller.l_savedpc - 1, instruction.A);
}

export function nameOf(frame: Frame): VariableName | undefined {
  return tailCallsBefore(frame) > 0 || leftByTailCall(frame.previous, frame) ? undefined : calleeName(frame.previous);
}

export function describeFunction(fn: LuaFunction | undefined, line = -1, name?: string): StackFrame {
  const proto = fn?.p?.outline();
  if (proto === undefined) return { kind: "C", source: "=[C]", line: -1, name, fn };
  return { kind: proto.lineDefined === 0 ? "main" : "Lua", source: proto.chunk.name, line, name, fn };
}

/** Undefined for a frame of compiled code that keeps them to itself. */
function localsOf(thread: Coroutine, frame: Frame): StackFrame["locals"] {
  const interpreted = frame.callstatus & INTERPRETED;
  if (!frame.fn?.p || !(interpreted || frame.callstatus & EXPOSED)) return undefined;
  const pc = Math.max(frame.l_savedpc - 1, 0);
  return frame.fn.p
    .load()
    .locals.filter(([name, , start, end]) => start <= pc && pc < end && !name.startsWith("("))
    .map(([name, register]) => {
      const held = interpreted ? thread.stack[frame.l_base + register] : frame.registers[register];
      return [name, held instanceof Cell ? held.value : held];
    });
}

function describeFrame(thread: Coroutine, frame: Frame, inFull: boolean): StackFrame {
  const described = describeFunction(frame.fn, currentLine(frame), inFull ? nameOf(frame)?.name : undefined);
  const locals = inFull && vmOptions.keepLocals ? localsOf(thread, frame) : undefined;
  return locals === undefined ? described : { ...described, locals };
}

/** The thread's levels, innermost first, beginning with the running native if `withNative`. */
export function framesOf(thread: Coroutine, withNative: boolean): StackFrame[] {
  const frames = withNative ? [describeFunction(undefined, -1, calleeName(thread.ci)?.name)] : [];
  let callee: Frame | undefined;
  for (let frame = thread.ci; frame.depth > 0; callee = frame, frame = frame.previous) {
    // Naming is slow, and nobody reads the middle of a runaway recursion.
    const named = frames.length < MOST_KEPT_FRAMES || frame.depth < MOST_KEPT_FRAMES;
    if (callee !== undefined && leftByTailCall(frame, callee)) frames.push(TAIL_FRAME);
    else frames.push(describeFrame(thread, frame, named));
    for (let lost = Math.min(tailCallsBefore(frame), MOST_KEPT_FRAMES); lost > 0; lost--) frames.push(TAIL_FRAME);
  }
  return frames;
}

/** The Lua stack of the running thread, innermost first. */
export function stackFrames(): StackFrame[] {
  return framesOf(running.thread, false);
}

/** A frame, and how many levels lie above it. */
export interface FrameAtDepth {
  frame: StackFrame;
  depth: number;
}

/** The running thread's innermost frame from such a chunk, with no name or locals. Far quicker than `stackFrames`. */
export function innermostFrameFrom(accepts: (source: string) => boolean): FrameAtDepth | undefined {
  let depth = 0;
  let callee: Frame | undefined;
  for (let frame = running.thread.ci; frame.depth > 0; callee = frame, frame = frame.previous) {
    const chunk = frame.fn?.p?.chunk;
    if (chunk !== undefined && accepts(chunk.name) && !(callee !== undefined && leftByTailCall(frame, callee)))
      return { frame: describeFunction(frame.fn, currentLine(frame)), depth };
    depth += 1 + tailCallsBefore(frame);
  }
  return undefined;
}

/** The "chunk:line: " that begins a message raised at this level. */
export function position(level: number): string {
  const frame = running.thread === undefined ? undefined : levelAt(running.thread, level);
  if (frame === undefined || frame === "tail" || !frame.fn?.p) return "";
  return `${shortSource(frame.fn.p.chunk.name)}:${currentLine(frame)}: `;
}

function tracebackLine({ kind, source, line, name, fn }: StackFrame): string {
  const place = `\n\t${shortSource(source)}:${line > 0 ? `${line}:` : ""}`;
  if (name !== undefined) return `${place} in function '${name}'`;
  if (kind === "main") return `${place} in main chunk`;
  return kind === "Lua" ? `${place} in function <${shortSource(source)}:${fn?.p?.lineDefined}>` : `${place} ?`;
}

/** As `debug.traceback` words it, for frames that begin at `firstLevel`. */
export function formatTraceback(frames: StackFrame[], firstLevel = 1): string {
  const head = Math.max(FIRST_LEVELS + 1 - firstLevel, 0);
  const lines =
    frames.length > head + LAST_LEVELS + 1
      ? [...frames.slice(0, head).map(tracebackLine), "\n\t...", ...frames.slice(-LAST_LEVELS).map(tracebackLine)]
      : frames.map(tracebackLine);
  return `stack traceback:${lines.join("")}`;
}
