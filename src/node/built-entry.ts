import { existsSync } from "node:fs";
import { ASError } from "../as/errors";

/** The URL of an entry of the build, which lies beside the chunk that holds this code unless a bundler has moved it. */
export function builtEntry(name: "batch-worker" | "js"): string {
  // In a CommonJS bundle there is none.
  const here: string | undefined = import.meta.url;
  const url = here?.startsWith("file:") ? new URL(`${name}.js`, here) : undefined;
  if (url && existsSync(url)) return url.href;
  const remedy = "Keep cospdf out of the bundle, as with esbuild's --external:cospdf.";
  throw new ASError("unsupported", `A batch needs the package's file ${name}.js, which is not there. ${remedy}`);
}
