import { Cell } from "./cell.ts";
import type { Instruction } from "./instruction.ts";
import type { LuaState } from "./state.ts";
import type { Table } from "./table.ts";
import { NO_VALUES } from "./tables/parts.ts";
import type { LuaFunction, Value } from "./value.ts";

// Bits of Frame.callstatus. The first two are Fengari's CIST_LUA and CIST_FRESH.
export const INTERPRETED = 1 << 1;
export const FRESH = 1 << 3;
/** A frame of bytecode, which keeps its registers where `debug.getlocal` finds them. */
export const EXPOSED = 1 << 10;
/** The frame's instruction is not what called the frame above: a hook or an error handler is running. */
export const INTERRUPTED = 1 << 11;
/** The frame has gone on after an error. */
export const RESUMED = 1 << 12;
/** A frame of bytecode that a yield can suspend. */
export const SUSPENDABLE = 1 << 13;
/** A frame of translated code that makes the tail calls of the frames above it, and counts them. */
export const RELAYS = 1 << 14;
/** A suspendable frame that stops at every call, whether or not that may yield. */
export const STEPPED = 1 << 15;

/** Lua 5.1's limit on nested calls. */
export const MOST_FRAMES = 20000;
/** Lua 5.1's limit on nested C calls. */
export const MOST_NATIVE_CALLS = 200;
/** Compiled code uses the JavaScript stack, so deeper calls go to the interpreter, which does not. */
export const MOST_COMPILED_FRAMES = 500;

const NO_CODE: Instruction[] = [];
const NO_CELL = new Cell();

/** One call: Fengari's CallInfo, under its field names. Frames are reused, and compiled code sets only a few fields. */
export class Frame {
  fn: LuaFunction | undefined = undefined;
  l_savedpc = 0;
  callstatus = 0;
  /** Fengari clears this in a tail call. */
  next = null;
  readonly previous: Frame;
  readonly depth: number;
  func = NO_CELL;
  funcOff = 0;
  l_base = 0;
  top = 0;
  l_code = NO_CODE;
  nresults = 0;
  tailCalls = 0;
  /** How many arguments the frame's current call has, where its instruction does not say. */
  passed = 0;
  /** The instruction that the line hook last saw. */
  tracedPc = 0;
  /** Those of bytecode, which the next call at this depth takes over. */
  registers: (Value | Cell)[] = NO_VALUES;
  uses = 0;
  /** Where suspendable bytecode has stopped, in words from its function's entry. */
  offset = 0;

  constructor(previous?: Frame) {
    this.previous = previous ?? this;
    this.depth = previous === undefined ? 0 : previous.depth + 1;
  }
}

export interface Hook {
  fn: LuaFunction;
  mask: number;
  count: number;
  countdown: number;
}

/** A Lua thread: Fengari's lua_State, under its field names. */
export class Coroutine {
  /** The depth of the current frame. Storing a number costs a call less than storing the frame would. */
  depth = 0;
  /** By depth. Those above the current one are spare. */
  readonly frames: Frame[] = [new Frame()];
  /** Negative while a hook is set, which only the interpreter calls. */
  compiledDepth = MOST_COMPILED_FRAMES;
  stack: Cell[] = [];
  top = 0;
  hookmask = 0;
  hook: Hook | undefined = undefined;
  inHook = false;
  /** How many nested runs of the interpreter a yield would have to cross. */
  nny = 0;
  mostFrames = MOST_FRAMES;
  /** The stack slots that closures share, ascending. */
  captured: number[] = [];
  status: "suspended" | "running" | "normal" | "dead" = "suspended";
  /** The body, until the first resume. */
  body: LuaFunction | undefined = undefined;
  /** False when the thread is not inside a native: it has not begun, has ended, or failed in Lua code. */
  inNative = true;
  state: LuaState;
  globals: Table;
  isMain = false;

  constructor(state: LuaState, globals: Table) {
    this.state = state;
    this.globals = globals;
  }

  get luaType(): "thread" {
    return "thread";
  }

  get ci(): Frame {
    return this.frames[this.depth];
  }

  set ci(frame: Frame) {
    this.depth = frame.depth;
  }

  /** The frame for the next call, not yet entered. */
  spareFrame(): Frame {
    const { frames, depth } = this;
    if (depth + 1 === frames.length) frames.push(new Frame(frames[depth]));
    return frames[depth + 1];
  }

  /** Lets go of what calls that have ended left in their frames, which can be the whole of an earlier world. */
  clearSpareFrames(): void {
    for (let at = this.depth + 1; at < this.frames.length; at++) {
      const frame = this.frames[at];
      frame.fn = undefined;
      frame.func = NO_CELL;
      frame.registers = NO_VALUES;
    }
  }

  ensureStack(size: number): void {
    while (this.stack.length < size) this.stack.push(new Cell());
  }

  capture(slot: number): Cell {
    const captured = this.captured;
    let at = captured.length;
    while (at > 0 && captured[at - 1] > slot) at--;
    if (at === 0 || captured[at - 1] !== slot) {
      for (let moved = captured.length; moved > at; moved--) captured[moved] = captured[moved - 1];
      captured[at] = slot;
    }
    return this.stack[slot];
  }

  /** Leaves the shared cells at `level` and above to their closures. */
  close(level: number): void {
    const { captured, stack } = this;
    while (captured.length > 0 && captured[captured.length - 1] >= level) {
      const slot = captured.pop() as number;
      stack[slot] = new Cell(stack[slot].value);
    }
  }
}

/** Gives a compiled function, or a native that calls back into Lua, its stack level. */
export function enterFrame(thread: Coroutine, fn: LuaFunction): Frame {
  const frame = thread.spareFrame();
  frame.fn = fn;
  frame.callstatus = 0;
  thread.depth++;
  return frame;
}

class Running {
  /** Set by `LuaState.run`, outside which no Lua runs. */
  thread = undefined as unknown as Coroutine;
  /** Calls and loop turns left until the limits are next checked. */
  fuel = 0;
  /** How many natives have called back into Lua. */
  nativeDepth = 0;
  /** Compiled code of an earlier generation is stale. */
  generation = 0;
  /** Raised whenever a function may have to leave its bytecode, so that each is asked again at its next call. */
  epoch = 0;
}

/** Compiled code is shared by every state, and finds the current one here. */
export const running = new Running();
