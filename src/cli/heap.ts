import { setFlagsFromString } from "node:v8";

/** Lua makes much short-lived garbage, so the young generation should reach its full size early. */
export function tuneHeap(): void {
  setFlagsFromString("--semi-space-growth-factor=8");
}
