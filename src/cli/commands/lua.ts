import type { Command } from "commander";

export function register(program: Command): void {
  program.command("lua").description("run a trusted Lua file, as lua5.1 would");
}
