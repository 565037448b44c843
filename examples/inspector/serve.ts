// Builds the inspector into dist/ beside this file, and serves that on loopback: npm run inspector [-- --port 8000]
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { type BuildOptions, build, context } from "esbuild";
import { makeSample } from "./sample";

const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
const folder = fileURLToPath(new URL(".", import.meta.url));
const outdir = `${folder}dist`;
const common = {
  absWorkingDir: folder,
  bundle: true,
  minify: true,
  format: "iife",
  // esbuild gives this warning only because the library is not in node_modules here.
  logOverride: { "ignored-bare-import": "silent" },
} satisfies BuildOptions;

const worker = await build({ ...common, entryPoints: ["worker/main.ts"], write: false });
await build({
  ...common,
  entryPoints: { index: "index.html", page: "page/main.ts", style: "style/main.css" },
  loader: { ".html": "copy" },
  define: {
    WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
    SAMPLE_PDF: JSON.stringify(Buffer.from(makeSample()).toString("base64")),
  },
  outdir,
});

const server = await context({});
const address = await server.serve({ servedir: outdir, host: "127.0.0.1", ...(port && { port: Number(port) }) });
console.log(`The inspector is at http://127.0.0.1:${address.port}/ until you press Ctrl+C.`);
