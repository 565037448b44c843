// Measures `cospdf thumbnail FOLDER` in the built package: run `npm run build` first, and keep the machine quiet.
//   npx tsx bench/batch.ts speed FOLDER [ROUNDS]       one core against two (Linux: it uses taskset)
//   npx tsx bench/batch.ts memory FILE.pdf [COUNT...]  peak memory over that many copies, in one folder
// COSPDF_CLI names another build's cli.js.
import { spawnSync } from "node:child_process";
import { copyFileSync, linkSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const cli = process.env.COSPDF_CLI ?? fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "cospdf-bench-"));
const probe = join(scratch, "probe.cjs");
/** Below what file systems allow for one file. */
const LINKS_PER_COPY = 1000;

interface Measures {
  seconds: number;
  files: number;
  peakMb: number;
}

function measure(folder: string, jobs: number, prefix: string[] = []): Measures {
  const output = join(scratch, "out");
  rmSync(output, { recursive: true, force: true });
  const [command, ...args] = [...prefix, process.execPath, "-r", probe, cli, "thumbnail", folder, "-o", output];
  const start = performance.now();
  const { stderr } = spawnSync(command, [...args, "--jobs", `${jobs}`], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  const [, files, peakKb] = /(\d+) done.*\npeak (\d+)/.exec(stderr) ?? [];
  if (!files) throw new Error(`The run failed: ${stderr}`);
  return { seconds, files: Number(files), peakMb: Number(peakKb) / 1024 };
}

function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** One thread that is free to roam has a second core for its compiler and collector, so that is shown too. */
function speed(folder: string, rounds: number): void {
  const setups = [
    { name: "1 job on 1 core", jobs: 1, cores: "0" },
    { name: "1 job on 2 cores", jobs: 1, cores: "0,1" },
    { name: "2 jobs on 2 cores", jobs: 2, cores: "0,1" },
  ].map((setup) => ({ ...setup, rates: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { jobs, cores, rates } of setups) {
      const { files, seconds } = measure(folder, jobs, ["taskset", "-c", cores]);
      rates.push(files / seconds);
    }
  }
  for (const { name, rates } of setups) {
    // A shared machine's speed drifts, so a run is compared with the one-core run of its own round.
    const gains = rates.map((rate, round) => rate / setups[0].rates[round]);
    const range = `${Math.min(...gains).toFixed(2)} to ${Math.max(...gains).toFixed(2)}`;
    console.log(`${name}: ${median(rates).toFixed(1)} files/s, ${median(gains).toFixed(2)} times one core (${range})`);
  }
}

function memory(file: string, counts: readonly number[]): void {
  for (const count of counts) {
    const folder = join(scratch, `in-${count}`);
    mkdirSync(folder);
    for (let i = 0; i < count; i++) {
      if (i % LINKS_PER_COPY === 0) copyFileSync(file, join(folder, `${i}.pdf`));
      else linkSync(join(folder, `${i - (i % LINKS_PER_COPY)}.pdf`), join(folder, `${i}.pdf`));
    }
    const { files, seconds, peakMb } = measure(folder, 2);
    console.log(`${files} files: peak ${peakMb.toFixed(0)} MB resident, ${seconds.toFixed(1)} s`);
  }
}

try {
  const report = `process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `if (require("node:worker_threads").isMainThread) ${report};`);
  const [mode, path, ...numbers] = process.argv.slice(2);
  if (mode === "speed" && path) speed(path, Number(numbers[0] ?? 3));
  else if (mode === "memory" && path) memory(path, numbers.length > 0 ? numbers.map(Number) : [2000, 20_000]);
  else console.error("Usage: batch.ts speed FOLDER [ROUNDS] | memory FILE.pdf [COUNT...]");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
