import type { Command } from "commander";

export function register(program: Command): void {
  program.command("check").description("find a mod's faults, with no test written");
}
