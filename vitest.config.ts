import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts", "examples/**/*.test.ts"],
    // Not a speed check: a cold boot of the game's scripts on a busy machine must fit.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    execArgv: ["--max-semi-space-size=64"],
  },
});
