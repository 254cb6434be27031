import type { Command } from "commander";

export function register(program: Command): void {
  program.command("test").description("run a mod's *_spec.lua files");
}
