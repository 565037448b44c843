// Prints the table of docs/runtimes.md, for the build in dist.
import { bundleImport, IMPORTS } from "./bundle-sizes";
import { projectPath } from "./data/write-module";

const kilobytes = (bytes: number): string => `${Math.ceil(bytes / 1000)} kB`;

console.log("| Import | Minified | And gzipped |\n|---|--:|--:|");
for (const clause of IMPORTS) {
  const { minified, gzipped } = await bundleImport(clause, projectPath("."));
  console.log(`| \`${clause}\` | ${kilobytes(minified)} | ${kilobytes(gzipped)} |`);
}
