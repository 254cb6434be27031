import { setFlagsFromString } from "node:v8";

const FLAGS = [
  // Lua makes much short-lived garbage, and a boot only adds to the heap: both generations should grow early.
  "--semi-space-growth-factor=16",
  "--heap-growing-percent=200",
  // A game has hundreds of warm functions and no hot one. With less inlining, V8 gets through them sooner.
  "--max-inlined-bytecode-size=120",
  "--max-inlined-bytecode-size-cumulative=200",
];

/** For processes of our own. It changes the whole process, so the TypeScript API does not call it. */
export function tuneV8(): void {
  setFlagsFromString(FLAGS.join(" "));
}
