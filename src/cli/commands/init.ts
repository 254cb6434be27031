import type { Command } from "commander";

export function register(program: Command): void {
  program.command("init").description("add a first test, editor types and a CI workflow to a mod");
}
