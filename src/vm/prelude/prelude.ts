// The first part of a chunk, which does the same in every state that starts alike and gets the same answers from the
// host. A later state makes the same calls of natives, and is then given the objects that the Lua would have made.
import { asCaller, call } from "../calls.ts";
import { mayRunAsBytecode } from "../jit/tiering.ts";
import type { Proto } from "../proto.ts";
import { running } from "../thread.ts";
import type { LuaFunction, Value } from "../value.ts";
import { Dialogue, type Exchange } from "./dialogue.ts";
import { HeapImage } from "./heap-image.ts";
import { areAlike, type Outline, Outliner } from "./outline.ts";
import { SteppedCall } from "./stepped-call.ts";

/** Each is asked about the function that the chunk itself is about to call. */
export interface PreludeBounds {
  begins(called: Value): boolean;
  ends(called: Value): boolean;
}

interface Recording {
  exchanges: Exchange[];
  heap: HeapImage;
  offset: number;
  dumped: Proto[];
}

/** How a state stood when its prelude began. */
interface Start {
  outline: Outline;
  /** Null if none could be made. */
  recording?: Recording | null;
}

/** A server, a host, a client and a menu each start differently. */
const STARTS_KEPT = 4;
/** The latest first. */
let starts: Start[] = [];

function record(
  main: SteppedCall,
  { ends }: PreludeBounds,
  given: object[],
  dialogue: Dialogue,
): Recording | undefined {
  const { state } = running.thread;
  const { addressesGiven } = state;
  let hasEnded = false;
  const exchanges = dialogue.record(() => {
    hasEnded = main.runUntil(ends);
  });
  if (!hasEnded || exchanges === undefined || state.addressesGiven !== addressesGiven) return undefined;
  const { offset, registers } = main.standpoint;
  const heap = HeapImage.of(given, registers);
  return heap && { exchanges, heap, offset, dumped: state.dumped.slice() };
}

function passPrelude(main: SteppedCall, fn: LuaFunction, bounds: PreludeBounds): void {
  const { state, globals } = running.thread;
  const { offset, registers } = main.standpoint;
  const outliner = new Outliner();
  const roots = [fn, globals, state.globals, state.registry, state.loaded, state.stringMetatable];
  const outline = outliner.outline([...roots, ...state.typeMetatables.values(), offset, ...registers]);
  const start = starts.find((each) => areAlike(each.outline, outline));
  starts = [start ?? { outline }, ...starts.filter((each) => each !== start)].slice(0, STARTS_KEPT);
  // Most processes start one world, which a recording would only slow down.
  if (start === undefined || start.recording === null) return;
  const { recording } = start;
  const dialogue = new Dialogue(outliner);
  if (recording !== undefined && dialogue.repeat(recording.exchanges)) {
    main.standpoint = { offset: recording.offset, registers: recording.heap.build(outliner.objects) };
    state.dumped.splice(0, Infinity, ...recording.dumped);
  } else start.recording = record(main, bounds, outliner.objects, dialogue) ?? null;
}

/** Calls a chunk's function. From the third state that starts alike, the Lua between the bounds need not run. */
export function callWithPrelude(fn: LuaFunction, bounds: PreludeBounds): void {
  const { thread } = running;
  if (fn.p === null || thread.depth >= thread.compiledDepth || !mayRunAsBytecode(fn.p)) {
    call(fn);
    return;
  }
  asCaller(0, () => {
    const main = new SteppedCall(fn);
    if (main.runUntil(bounds.begins)) passPrelude(main, fn, bounds);
    main.finish();
  });
}
