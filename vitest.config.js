import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These replace modules or globals, so they cannot share a worker's with other files. */
const MOCKING = ["sweep/releases", "formats/topology/limits", "workbench/shelf", "cli/progress"].map(
  (name) => `test/${name}.test.js`,
);

export default defineConfig({
  test: {
    setupFiles: ["test/setup.js"],
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    tags: [{ name: "slow", description: "takes seconds, so `npm test` leaves it to `npm run test:system`" }],
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.{js,ts}"],
          exclude: ["test/system/**", ...MOCKING],
          isolate: false,
        },
      },
      { extends: true, test: { name: "mocking", include: MOCKING } },
      // These need Chromium, Redis or the registry, so `npm test` leaves them out.
      { extends: true, test: { name: "system", include: ["test/system/**/*.test.{js,ts}"], fileParallelism: false } },
    ],
  },
});
