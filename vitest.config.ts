import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { NATIVE, nativeSources } from "./test/support/native-sources.ts";

export default defineConfig({
  plugins: [nativeSources()],
  test: {
    include: ["test/**/*.test.ts", "examples/**/*.test.ts"],
    // Not a speed check: a cold boot of the game's scripts on a busy machine must fit.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: availableParallelism(),
    server: { deps: { external: [NATIVE] } },
    execArgv: ["--max-semi-space-size=64"],
  },
});
