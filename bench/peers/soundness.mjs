// Is a file that cospdf saved sound to qpdf, and does MuPDF find everything still in it?
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ask } from "./agreement.mjs";
import { imageDistance } from "./compare.mjs";
import { TITLE } from "./engines.mjs";
import { runnerOf } from "./runner.mjs";

export const WRITING_JOBS = ["full", "incremental", "compact", "linearize", "merge", "rewrite"];

/** Many sound files have sloppy linearization hints, which any save leaves behind. */
const HINT_WARNING = /hint|shared|lineariz|first page section|succeeded with warnings/;

const check = ({ path, password }) =>
  spawnSync("qpdf", [`--password=${password ?? ""}`, "--check", path], { encoding: "latin1", timeout: 20_000 });

function isSound(file) {
  const { status, stderr } = check(file);
  return (
    status === 0 ||
    (status === 3 &&
      stderr
        .replaceAll(file.path, "")
        .trim()
        .split("\n")
        .every((line) => HINT_WARNING.test(line)))
  );
}

async function faultOf(job, file, before, saved) {
  const { value: bytes, error } = await runnerOf("cospdf").run(job, file);
  if (error) return error;
  writeFileSync(saved.path, bytes);
  const { status, stdout, stderr } = check(saved);
  if (status !== 0) return `qpdf: ${stderr.split("\n")[0].replace(saved.path, "")}`;
  if (job === "linearize" && !stdout.includes("File is linearized")) return "not linearized";
  if (job === "compact" && !Buffer.from(bytes).includes("/ObjStm")) return "no object stream";
  const source = readFileSync(file.path);
  if (job === "incremental" && !source.equals(bytes.subarray(0, source.length)))
    return "the original bytes are not kept";
  const { value: after } = await runnerOf("mupdf").run("inventory", saved);
  if (after?.pages !== before.pages) return `${after?.pages} pages of ${before.pages}`;
  if (job !== "merge" && (after.title !== TITLE || after.encrypted !== before.encrypted))
    return "title or encryption wrong";
  // A merge may drop what belongs to no page.
  const lost = Object.keys(before.counts).filter(
    (kind) => after.counts[kind] < before.counts[kind] * (job === "merge" ? 0.9 : 1),
  );
  if (lost.length > 0) return `lost ${lost.join(", ")}`;
  const [was, is] = [await ask("mupdf", "render", file), await ask("mupdf", "render", saved)];
  return !was.value || (is.value && imageDistance(was.value, is.value) <= 0.01)
    ? undefined
    : "the first page looks different";
}

/** It judges the files that qpdf finds sound and MuPDF opens. */
export async function measureSoundness(job, files, onMiss) {
  const folder = mkdtempSync(join(tmpdir(), "cospdf-bench-"));
  let [judged, right] = [0, 0];
  try {
    for (const file of files.filter(isSound)) {
      const { value: before } = await runnerOf("mupdf").run("inventory", file);
      if (!before?.pages) continue;
      const fault = await faultOf(job, file, before, { path: join(folder, "saved.pdf"), password: file.password });
      judged++;
      if (fault) onMiss(file, fault);
      else right++;
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return [{ Job: job, Files: judged, cospdf: `${((100 * right) / judged).toFixed(1)}%` }];
}
