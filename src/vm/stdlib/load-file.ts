import { LuaError } from "../errors.ts";
import type { LuaState } from "../state.ts";
import type { LuaFunction } from "../value.ts";
import { undump } from "./dump.ts";
import { catchFileError } from "./file-backing.ts";
import { LuaFile } from "./lua-file.ts";
import { systemFiles } from "./system-files.ts";

const READ_ONLY = { readable: true, writable: false, create: false, truncate: false, append: false };

/** Loads a file from the disk, or standard input, for trusted code alone. Throws a LuaError if it cannot. */
export function loadFile(state: LuaState, path: string | undefined): LuaFunction {
  if (!state.trusted) throw new LuaError(`cannot open ${path ?? "stdin"}: No such file or directory`);
  const attempt = <T>(verb: string, action: () => T): T =>
    catchFileError(action, (error) => {
      throw new LuaError(`cannot ${verb} ${path ?? "stdin"}: ${error.message}`);
    });
  const backing = path === undefined ? systemFiles.stdin : attempt("open", () => systemFiles.open(path, READ_ONLY));
  try {
    // A first line such as "#!/usr/bin/lua" is skipped, but still counted.
    const source = attempt("read", () => new LuaFile(backing, READ_ONLY).readAll()).replace(/^#[^\n]*/, "");
    return undump(state, source.replace(/^\n/, "")) ?? state.load(source, path === undefined ? "=stdin" : `@${path}`);
  } finally {
    if (path !== undefined) backing.close?.();
  }
}
