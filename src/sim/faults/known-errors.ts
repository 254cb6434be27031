// A run that ignores a FILE:LINE goes on in the very function that fails there.
import type { Engine } from "../../engine/engine.ts";
import { type LuaError, makeResumable, type StackFrame, toBytes } from "../../vm/index.ts";

/** The lines of one side's mods that it goes past. */
export class KnownErrors {
  /** By the file's path under a mod's root. */
  private lines = new Map<string, number[]>();
  private readonly met = new Set<string>();

  constructor(private readonly engine: Engine) {}

  /** @param ignored kinds of fault, which are left aside here, and places */
  set(ignored: readonly string[]): void {
    const { files, lua } = this.engine;
    this.lines = new Map();
    for (const [, file, line] of ignored.flatMap((each) => [...toBytes(each).matchAll(/^(.+):(\d+)$/g)])) {
      for (const path of files.mods.map(({ root }) => root + file)) {
        this.lines.set(path, [...(this.lines.get(path) ?? []), Number(line)]);
        makeResumable(path);
      }
    }
    lua.resumes = this.lines.size === 0 ? undefined : (error, frame) => this.resumes(error, frame);
  }

  /** A file that fails as it loads is run to its end, so that one boot shows all that is wrong with it. */
  private resumes(error: LuaError, frame: StackFrame): boolean {
    const { files, host } = this.engine;
    const { source, line, kind } = frame;
    const lines = this.lines.get(source.replace(/^@/, ""));
    const innermost = error.frames.find((each) => each.line > 0 && files.modOf(each.source) !== undefined);
    if (lines === undefined || innermost !== frame || !(kind === "main" || lines.includes(line))) return false;
    error.isResumed = true;
    if (this.met.size < this.met.add(`${source}:${line}`).size) host.onError(error);
    return true;
  }
}
