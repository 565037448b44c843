// Engines side by side, file by file, each in a warm process of its own. `cold` starts a process for each file.
import { spawnSync } from "node:child_process";
import { runnerOf, stopAll } from "./runner.mjs";

export const SPEED_TASKS = {
  thumbnail: { job: "render", argument: 256, peers: ["pdfium", "mupdf", "pdfjs"] },
  page: { job: "render", argument: 1650, peers: ["pdfium", "mupdf", "pdfjs"] },
  text: { job: "text", argument: 20, peers: ["pdfium", "mupdf", "pdfjs", "libpdf"] },
  open: { job: "pages", peers: ["pdfium", "mupdf", "pdfjs", "libpdf", "pdf-lib"] },
  edit: { job: "full", peers: ["mupdf", "libpdf", "pdf-lib"] },
  merge: { job: "merge", peers: ["mupdf", "libpdf", "pdf-lib"] },
  cold: { peers: ["pdfium", "mupdf", "pdfjs"] },
};
const PASSES = 3;
const COLD_FILES = 8;
const sum = (list) => list.reduce((a, b) => a + b, 0);

function coldThumbnail(engine, { path, password }) {
  const script = `import { engines } from ${JSON.stringify(new URL("engines.mjs", import.meta.url))};
    import { readFileSync } from "node:fs";
    await (await engines["${engine}"]()).render(new Uint8Array(readFileSync(${JSON.stringify(path)})), ${JSON.stringify(password)}, 256);
    console.log(process.resourceUsage().maxRSS / 1024);`;
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    timeout: 20_000,
    encoding: "utf8",
  });
  return status === 0 ? { ms: performance.now() - start, peakMb: Number(stdout.trim().split("\n").at(-1)) } : {};
}

/** A row for each engine. The ratios are over the files that both it and cospdf finished. */
export async function measureSpeed(task, allFiles) {
  const { job, argument, peers } = SPEED_TASKS[task];
  const files =
    task === "cold" ? allFiles.filter((_, i) => i % Math.ceil(allFiles.length / COLD_FILES) === 0) : allFiles;
  const results = ["cospdf", ...peers].map((engine) => ({ engine, best: files.map(() => Infinity), peakMb: 0 }));
  for (let pass = 0; pass < PASSES; pass++) {
    for (const result of results) {
      for (const [i, file] of files.entries()) {
        if (pass > 0 && result.best[i] === Infinity) continue;
        const { ms = Infinity, peakMb = 0 } =
          task === "cold"
            ? coldThumbnail(result.engine, file)
            : await runnerOf(result.engine).run(job, file, argument, true);
        result.best[i] = Math.min(result.best[i], ms);
        result.peakMb = Math.max(result.peakMb, peakMb);
      }
    }
  }
  stopAll();
  const ours = results[0].best;
  return results.map(({ engine, best, peakMb }) => {
    const both = [...files.keys()].filter((i) => Number.isFinite(ours[i] + best[i]));
    const total = sum(both.map((i) => best[i])) / sum(both.map((i) => ours[i]));
    const typical = Math.exp(sum(both.map((i) => Math.log(best[i] / ours[i]))) / both.length);
    const finished = best.filter(Number.isFinite);
    return {
      Task: task,
      Engine: engine,
      Files: finished.length,
      "Total ms": Math.round(sum(finished)),
      "Time ratio, total": total.toFixed(2),
      "Time ratio, typical file": typical.toFixed(2),
      "Peak MB": Math.round(peakMb),
    };
  });
}
