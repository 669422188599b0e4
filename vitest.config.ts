import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

function dropLongTests(suite) {
  for (const task of suite.tasks) if (task.type === "suite") dropLongTests(task);
  suite.tasks = suite.tasks.filter((task) => !task.tags?.includes("long"));
}

/** Keeps the long tests out of the quick run's report, so that a skipped test always means a missing program. */
const WITHOUT_LONG_TESTS = { onTestModuleCollected: ({ task }) => dropLongTests(task) };

export default defineConfig(({ mode }) => {
  const isLong = mode === "long";
  return {
    test: {
      include: ["test/**/*.test.ts"],
      // These need a browser or the npm registry, and have scripts of their own.
      exclude: ["test/playground/**", "test/package/**"],
      tags: [{ name: "long", description: "Runs only in `npm run test:long`", skip: !isLong }],
      reporters: isLong ? ["default"] : [WITHOUT_LONG_TESTS, "default"],
      env: { FUZZ: process.env.FUZZ ?? (isLong ? "1" : "0.1") },
      // The default leaves one core idle, which is half of a small machine.
      maxWorkers: availableParallelism(),
      // A worker loads the library and faker's locales once, so a test must undo what it changes in a module.
      isolate: false,
      restoreMocks: true,
      // Only a hang should fail a test for its time.
      testTimeout: 300_000,
      hookTimeout: 300_000,
    },
  };
});
