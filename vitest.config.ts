import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: { "#native-zlib": source("node/native-zlib.ts"), "#default-cmaps": source("node/default-cmaps.ts") },
  },
  test: {
    testTimeout: 60_000,
    isolate: false,
    // The default leaves a core idle.
    maxWorkers: "100%",
    setupFiles: ["test/support/seed.ts"],
    projects: [
      { extends: true, test: { name: "unit", include: ["test/**/*.test.ts"], exclude: ["**/*.tools.test.ts"] } },
      { extends: true, test: { name: "tools", include: ["test/**/*.tools.test.ts"], testTimeout: 300_000 } },
    ],
  },
});
