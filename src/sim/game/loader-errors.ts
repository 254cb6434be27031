import type { Engine } from "../../engine/engine.ts";
import { type StackFrame, stackFrames } from "../../vm/index.ts";

const LOADER = /\bscripts\/(mods|modindex)\.lua$/;
const SCHEDULER = /\bscripts\/scheduler\.lua$/;
const SANDBOX = /\bscripts\/util\.lua$/;
/** Settings that it cannot read back are only lost, and the game goes on with the defaults. */
const READS_SAVED_DATA = "RunInSandboxSafe";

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
  const at = frames.findIndex(({ fn }) => fn === catcher.fn);
  const [, caller = ""] = luaSources(frames.slice(at));
  return LOADER.test(caller) && frames[at]?.name !== READS_SAVED_DATA;
}

const ERROR_SCREEN = /^[^-]*\b(?:RemoveBadMod|DisplayError)\(/;
const HANDLER_LINES = 6;

/** Whether a mod has caught an error only to put up the game's error screen, as the loader that it replaces would. */
export function isShownAsCrash({ files }: Engine, { source, line }: StackFrame): boolean {
  if (files.modOf(source) === undefined) return false;
  const text = files.source(source);
  const handler = text.split("\n", line + HANDLER_LINES).slice(line);
  return handler.some((code) => ERROR_SCREEN.test(code));
}

/** The loader only prints that a mod's modinfo or modmain does not compile. Other callers raise an error themselves. */
export function reportCompileError(engine: Engine, path: string, message: string): void {
  if (!LOADER.test(luaSources(stackFrames())[0] ?? "")) return;
  const line = Number(/:(\d+):/.exec(message)?.[1] ?? 1);
  engine.host.onProblem({ kind: "syntax-error", severity: "error", message, path, line });
}
