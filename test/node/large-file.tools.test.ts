import { execFileSync } from "node:child_process";
import { closeSync, openSync, statSync, writeSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { entry } from "../cos/files";
import { scratchFolder } from "../support/cli";

const PAGES = 2048;
const STREAM_BYTES = 2 ** 20;
const source = (path) => fileURLToPath(new URL(`../../src/${path}`, import.meta.url));

/** Each page has a megabyte of content, which is a hole in the file. */
function writeSparseFile(path) {
  const descriptor = openSync(path, "w");
  let position = 0;
  let table = entry(0, "65535 f");
  const write = (text) => {
    position += writeSync(descriptor, text, position);
  };
  const begin = (number, text) => {
    table += entry(position);
    write(`${number} 0 obj\n${text}`);
  };
  const numbers = Array.from({ length: PAGES }, (_, i) => 3 + 2 * i);
  write("%PDF-1.7\n");
  begin(1, "<</Type/Catalog /Pages 2 0 R>>\nendobj\n");
  begin(2, `<</Type/Pages /Count ${PAGES} /Kids[${numbers.map((number) => `${number} 0 R`).join(" ")}]>>\nendobj\n`);
  for (const [i, number] of numbers.entries()) {
    begin(number, `<</Type/Page /Parent 2 0 R /MediaBox[0 0 ${i + 1} 9] /Contents ${number + 1} 0 R>>\nendobj\n`);
    begin(number + 1, `<</Length ${STREAM_BYTES}>>\nstream\n`);
    position += STREAM_BYTES;
    write("\nendstream\nendobj\n");
  }
  const size = 2 * PAGES + 3;
  write(`xref\n0 ${size}\n${table}trailer\n<</Size ${size} /Root 1 0 R>>\nstartxref\n${position}\n%%EOF\n`);
  closeSync(descriptor);
}

it("the last page of a 2 GB file is read in under 100 MB of memory", async ({ annotate }) => {
  const { file } = scratchFolder();
  writeSparseFile(file("large.pdf"));
  expect(statSync(file("large.pdf")).size).toBeGreaterThan(2 ** 31);
  // The peak comes from /proc, since the one in resourceUsage() includes the parent's from before the fork.
  const contents = `import { readFileSync } from "node:fs";
    import { openFile } from "./index";
    const doc = openFile(process.argv[2], { repair: false });
    const { cos, width } = doc.getPage(doc.numPages - 1);
    const kilobytes = Number(/VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
    console.log(JSON.stringify({ keys: cos.keys(), width, kilobytes }));`;
  buildSync({
    stdin: { contents, resolveDir: source("node") },
    alias: { "#native-zlib": source("node/native-zlib.ts"), "#default-cmaps": source("node/default-cmaps.ts") },
    bundle: true,
    platform: "node",
    format: "esm",
    outfile: file("read.mjs"),
  });
  const { keys, width, kilobytes } = JSON.parse(
    execFileSync(process.execPath, [file("read.mjs"), file("large.pdf")], { encoding: "utf8" }),
  );
  expect([keys, width]).toEqual([["Type", "Parent", "MediaBox", "Contents"], PAGES]);
  await annotate(`Peak resident memory: ${(kilobytes * 1024) / 1e6} MB`);
  expect(kilobytes * 1024).toBeLessThan(100e6);
});
