import { type Command, Option } from "commander";
import { addExamples, addVmOptions } from "../options.ts";
import type { LuaFlags } from "./run-lua-file.ts";

export function register(program: Command): void {
  const command = program
    .command("lua")
    .description("run a trusted Lua file, as lua5.1 would")
    .argument("<file>", 'the script, or "-" for standard input')
    .argument("[args...]", "passed to the script as `arg` and `...`")
    .option("--bytecode", "translate nothing to JavaScript, as for most code in a world")
    .addOption(
      new Option("--translate", "translate every function at its first call, also what loadstring makes").conflicts(
        "bytecode",
      ),
    )
    .passThroughOptions();
  addExamples(addVmOptions(command), [
    "dstsim lua tool.lua input.txt --verbose   options after the file are the script's own",
    "dstsim lua --no-jit tool.lua",
  ]).action(async (file: string, args: string[], flags: LuaFlags): Promise<void> => {
    const { runLuaFile } = await import("./run-lua-file.ts");
    process.exitCode = runLuaFile(file, args, flags);
  });
}
