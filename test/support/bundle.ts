import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";

/** One file that plain Node can run, which starts faster than the sources and is not changed by edits to them. */
export function bundle(entry: string, folder: string) {
  const outfile = join(folder, "bundle.mjs");
  // fontkit reads files of its own, so it stays where it is.
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    external: ["fontkit"],
    format: "esm",
    platform: "node",
    logLevel: "error",
    alias: { "#native-zlib": "./src/node/native-zlib.ts", "#default-cmaps": "./src/node/default-cmaps.ts" },
  });
  return outfile;
}
