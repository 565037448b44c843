import { defineConfig } from "tsup";

export default defineConfig({
  entry: {
    index: "src/index.ts",
    cjk: "src/cjk.ts",
    fonts: "src/fonts/index.ts",
    js: "src/js/index.ts",
    node: "src/node/index.ts",
    cli: "src/cli/main.ts",
    "batch-worker": "src/node/batch/worker.ts",
    // The two sides of each entry in package.json's "imports".
    "portable/native-zlib": "src/codec/native-zlib.ts",
    "portable/default-cmaps": "src/font/default-cmaps.ts",
    "node/native-zlib": "src/node/native-zlib.ts",
    "node/default-cmaps": "src/node/default-cmaps.ts",
  },
  format: "esm",
  target: "es2022",
  platform: "neutral",
  external: [/^#/, /^node:/],
  removeNodeProtocol: false,
  clean: true,
  dts: {
    entry: {
      index: "src/index.ts",
      cjk: "src/cjk.ts",
      fonts: "src/fonts/index.ts",
      js: "src/js/index.ts",
      node: "src/node/index.ts",
    },
    // `npm run typecheck` does that, and an install from git need not wait for it.
    compilerOptions: { noCheck: true },
  },
  // Turns constants into literals, which the hot loops need. Names and layout stay readable.
  minifySyntax: true,
  plugins: [
    {
      // esbuild leaves regular expressions as they are, and one wide character doubles what the engine has to read.
      name: "ascii-only",
      renderChunk: (code) => ({
        code: code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
      }),
    },
  ],
});
