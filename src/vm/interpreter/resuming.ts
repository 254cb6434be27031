// Going on after a failed instruction, as if it had given nil, so that one known error does not hide the code after it.
import { LuaError } from "../errors.ts";
import { Op } from "../instruction.ts";
import { framesOf } from "../stack.ts";
import { type Coroutine, type Frame, INTERPRETED, RESUMED } from "../thread.ts";
import { NONE, type Value } from "../value.ts";
import { execute, placeResults } from "./calling.ts";

/** Completes the call that the thread's current frame was waiting for. */
export function resumeCall(thread: Coroutine, results?: Value[]): void {
  const ci = thread.ci;
  const { op, A, C } = ci.l_code[ci.l_savedpc - 1];
  const wanted = op === Op.TAILCALL ? -1 : C - 1;
  if (results !== undefined) placeResults(thread, ci.l_base + A, wanted, results);
  if (wanted >= 0) thread.top = ci.top;
}

/** The innermost frame that may go on, if the run of the interpreter that began at depth `first` has it. */
export function resumableFrame(L: Coroutine, first: number, thrown: unknown): Frame | undefined {
  const { resumes } = L.state;
  if (resumes === undefined || !(thrown instanceof LuaError)) return undefined;
  const hurt = L.frames.slice(first, L.depth + 1).findLast(({ callstatus }) => callstatus & RESUMED);
  // Whatever trips over the nil that was given is part of the first error. A file's statements stand more alone.
  if (hurt !== undefined && hurt.fn?.p?.lineDefined !== 0 && /\bnil\b/.test(thrown.message)) return hurt;
  const frame = L.frames.slice(1, L.depth + 1).findLast(({ fn }) => fn?.p?.chunk.resumable.isOn);
  if (frame === undefined || frame.depth < first) return undefined;
  if (L.frames.slice(first, frame.depth + 1).some(({ callstatus }) => !(callstatus & INTERPRETED))) return undefined;
  if (thrown.frames.length === 0) thrown.frames = framesOf(L, thrown.fromNative);
  const place = thrown.frames.find(({ fn }) => fn === frame.fn);
  return place !== undefined && resumes(thrown, place) ? frame : undefined;
}

function giveNil(L: Coroutine, frame: Frame): void {
  const { op, A } = frame.l_code[frame.l_savedpc - 1];
  const at = frame.l_base + A;
  const isCall = op === Op.CALL || op === Op.TAILCALL;
  L.close(isCall ? at : frame.top);
  L.ci = frame;
  frame.callstatus |= RESUMED;
  L.top = frame.top;
  if (isCall) resumeCall(L, NONE);
  else if (op === Op.TFORCALL) L.stack[at + 3].value = undefined;
  else if (op === Op.LT || op === Op.LE || op === Op.EQ) frame.l_savedpc += A;
  else if (op === Op.FORPREP) {
    for (const [offset, bound] of [1, 0, 1].entries()) L.stack[at + offset].value = bound;
    frame.l_savedpc--;
  } else if (op !== Op.SETTABLE && op !== Op.SETTABUP) L.stack[at].value = undefined;
}

/** Runs on from a frame's failed instruction, until the frame at depth `first` has returned. */
export function runOnFrom(L: Coroutine, frame: Frame, first: number): void {
  giveNil(L, frame);
  for (execute(L); L.depth >= first; execute(L)) resumeCall(L);
}
