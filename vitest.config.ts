import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These need a browser or the npm registry, and have scripts of their own.
    exclude: ["test/playground/**", "test/package/**"],
    // Only a hang should fail a test for its time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
