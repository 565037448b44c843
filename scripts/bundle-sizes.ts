import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** Typical imports, then each entry point whole. */
export const IMPORTS: readonly string[] = [
  '{ CosDoc } from "cospdf"',
  '{ PDDoc } from "cospdf"',
  '{ PDDoc, drawText } from "cospdf"',
  '{ PDDoc, extractText } from "cospdf"',
  '{ PDDoc, renderPage } from "cospdf"',
  '{ thumbnail } from "cospdf"',
  '* from "cospdf"',
  '* from "cospdf/cjk"',
  '* from "cospdf/fonts"',
  '* from "cospdf/js"',
  '* from "cospdf/node"',
];

export interface Bundle {
  readonly code: string;
  /** In bytes, as is `gzipped`. */
  readonly minified: number;
  readonly gzipped: number;
}

/**
 * What esbuild makes of one import for a browser, or for Node if it must be. QuickJS is left out.
 * @param folder One from which "cospdf" resolves.
 */
export async function bundleImport(clause: string, folder: string): Promise<Bundle> {
  const { outputFiles } = await build({
    stdin: { contents: `export ${clause};`, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    platform: clause.includes("cospdf/node") ? "node" : "browser",
    external: ["quickjs-emscripten-core", "@jitl/*"],
    // The project's tsconfig.json would map the package's own imports to the sources.
    tsconfigRaw: {},
    write: false,
    logLevel: "error",
  });
  const [{ text, contents }] = outputFiles;
  return { code: text, minified: contents.length, gzipped: gzipSync(contents).length };
}
