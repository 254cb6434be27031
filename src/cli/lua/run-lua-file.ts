import { statSync } from "node:fs";
import { InputError } from "../../files/input-error.ts";
import {
  exposeLocals,
  LuaError,
  LuaState,
  loadFile,
  standardOutput,
  Table,
  toBytes,
  vmOptions,
} from "../../vm/index.ts";
import { ExitStatus } from "../exit-status.ts";
import type { VmFlags } from "../options.ts";

export interface LuaFlags extends VmFlags {
  bytecode?: boolean;
  translate?: boolean;
}

function checkScript(file: string): void {
  const found = statSync(file, { throwIfNoEntry: false });
  if (found === undefined) throw new InputError(`cannot open ${file}: no such file`);
  if (found.isDirectory()) throw new InputError(`${file} is a folder, not a Lua file`);
}

/** Runs a script with no engine and with the real `io` and `os`. Gives the exit status. */
export function runLuaFile(file: string, args: string[], flags: LuaFlags): number {
  const isStandardInput = file === "-";
  if (!isStandardInput) checkScript(file);
  vmOptions.jit &&= flags.jit;
  // A script has far less code than a game, so compiling all of it costs little. What it generates may have no end.
  vmOptions.eagerJit = flags.translate ? "every chunk" : "files";
  // Translated code hides its locals, so this rules it out.
  if (flags.bytecode) exposeLocals();
  const state = new LuaState({ trusted: true });
  const values = args.map(toBytes);
  const arg = Table.list(values);
  arg.setInt(0, toBytes(file));
  arg.setInt(-1, "dstsim lua");
  state.globals.set("arg", arg);
  try {
    state.run(() => state.call(loadFile(state, isStandardInput ? undefined : toBytes(file)), ...values));
    return ExitStatus.clean;
  } catch (error) {
    if (!(error instanceof LuaError)) throw error;
    standardOutput.flush();
    const report = error.frames.length > 0 ? `${error.message}\n${error.traceback}` : error.message;
    process.stderr.write(`dstsim lua: ${report}\n`, "latin1");
    return ExitStatus.faulty;
  }
}
