import type { Command } from "commander";

export function register(program: Command): void {
  program.command("run").description("run a scenario in a live world");
}
