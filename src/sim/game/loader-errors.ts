import type { Engine } from "../../engine/engine.ts";
import { type StackFrame, stackFrames } from "../../vm/index.ts";

const LOADER = /\bscripts\/(mods|modindex)\.lua$/;
const SCHEDULER = /\bscripts\/scheduler\.lua$/;
const SANDBOX = /\bscripts\/util\.lua$/;

function luaSources(frames: StackFrame[]): string[] {
  return frames.filter(({ kind }) => kind === "Lua" || kind === "main").map(({ source }) => source);
}

/**
 * Whether the code that has just caught an error is the game's mod loader or its scheduler, which print the error and
 * go on. The loader runs files through a helper in util.lua.
 */
export function isSwallowedByLoader(catcher: StackFrame): boolean {
  if (!SANDBOX.test(catcher.source)) return SCHEDULER.test(catcher.source) || LOADER.test(catcher.source);
  const frames = stackFrames();
  const [, caller = ""] = luaSources(frames.slice(frames.findIndex(({ fn }) => fn === catcher.fn)));
  return LOADER.test(caller);
}

/** The loader only prints that a mod's modinfo or modmain does not compile. Other callers raise an error themselves. */
export function reportCompileError(engine: Engine, path: string, message: string): void {
  if (!LOADER.test(luaSources(stackFrames())[0] ?? "")) return;
  const line = Number(/:(\d+):/.exec(message)?.[1] ?? 1);
  engine.host.onProblem({ kind: "syntax-error", severity: "error", message, path, line });
}
