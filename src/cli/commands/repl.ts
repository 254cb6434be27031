import type { Command } from "commander";
import { addExamples, addModOption, addWorldOptions, type ModFlags, type WorldFlags } from "../options.ts";

export interface ReplFlags extends WorldFlags, ModFlags {
  /** A character, or false for an empty world. */
  player: string | false;
  host?: boolean;
}

export function register(program: Command): void {
  const command = program.command("repl").description("open the game's console, with time stepped by hand");
  addWorldOptions(addModOption(command))
    .option("--player <character>", "who joins at the start", "wilson")
    .option("--no-player", "start with nobody in the world")
    .option("--host", "run a host that also plays, instead of a dedicated server")
    .action(async (flags: ReplFlags): Promise<void> => {
      const { runRepl } = await import("../repl/prompt.ts");
      process.exitCode = await runRepl(flags);
    });
  addExamples(command, ["dstsim repl --mod ./my-mod", "dstsim repl --world cave --player wendy"]);
}
