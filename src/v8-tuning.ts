import { setFlagsFromString } from "node:v8";

// Lua makes much short-lived garbage, and a boot only adds to the heap: both generations should grow early.
const HEAP = "--semi-space-growth-factor=16 --heap-growing-percent=200";
// All of Lua's tables are made in a few places, so the place tells nothing of how long one will live.
const NO_PRETENURING = "--no-allocation-site-pretenuring";
// A search's worker drops many worlds. A lower figure costs episodes, since the workers leave no core for marking.
const THRIFTY = "--heap-growing-percent=40";
// A game has hundreds of warm functions and no hot one. With less inlining, V8 gets through them sooner.
const WORLD = "--max-inlined-bytecode-size=120 --max-inlined-bytecode-size-cumulative=200";
// A plain program spends its time in a few loops, each of which calls many of the VM's small helpers.
const PROGRAM = "--max-inlined-bytecode-size-cumulative=2500 --max-inlined-bytecode-size-absolute=8000";

/** For processes of our own. It changes the whole process, so the TypeScript API does not call it. */
export function tuneV8(work: "world" | "search" | "program" = "world"): void {
  const flags = [HEAP, NO_PRETENURING, work === "program" ? PROGRAM : WORLD, ...(work === "search" ? [THRIFTY] : [])];
  setFlagsFromString(flags.join(" "));
}
