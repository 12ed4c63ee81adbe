import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Most tests start the real command, some with a browser, on machines of any speed.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxConcurrency: 2,
    // A worker mostly waits for the command, so the default of one less than the cores wastes one.
    maxWorkers: availableParallelism() + 1,
  },
});
