import type { Command } from "commander";

export function register(program: Command): void {
  program.command("doctor").description("say which game and cache were found");
}
