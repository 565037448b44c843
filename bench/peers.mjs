// Measures the built package beside other engines, on any folder of PDFs. docs/performance.md explains the figures.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { measureAgreement, READING_JOBS } from "./peers/agreement.mjs";
import { stopAll } from "./peers/runner.mjs";
import { measureSoundness, WRITING_JOBS } from "./peers/soundness.mjs";
import { measureSpeed, SPEED_TASKS } from "./peers/speed.mjs";

const MEASURES = {
  speed: [Object.keys(SPEED_TASKS), measureSpeed],
  agreement: [Object.keys(READING_JOBS), measureAgreement],
  soundness: [WRITING_JOBS, measureSoundness],
};

const { values, positionals } = parseArgs({ allowPositionals: true, options: { passwords: { type: "string" } } });
const [folder, kind, ...chosen] = positionals;
if (
  !folder ||
  !existsSync(folder) ||
  (kind && !Object.hasOwn(MEASURES, kind)) ||
  chosen.some((job) => !MEASURES[kind][0].includes(job))
) {
  console.error("Usage: node bench/peers.mjs FOLDER [KIND [JOB...]] [--passwords FILE.json]");
  for (const [name, [jobs]] of Object.entries(MEASURES)) console.error(`  ${name}: ${jobs.join(" ")}`);
  console.error('The passwords are by file name, as in { "locked.pdf": "secret" }.');
  process.exit(2);
}

const passwords = new Map(Object.entries(values.passwords ? JSON.parse(readFileSync(values.passwords, "utf8")) : {}));
const files = readdirSync(folder, { recursive: true })
  .filter((name) => /\.pdf$/i.test(name))
  .sort()
  .map((name) => ({ name, path: resolve(join(folder, name)), password: passwords.get(basename(name)) }));
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

for (const [jobs, measure] of kind ? [MEASURES[kind]] : Object.values(MEASURES)) {
  const rows = [];
  for (const job of chosen.length > 0 ? chosen : jobs)
    rows.push(...(await measure(job, files, (file, fault) => console.error(`${job}: ${file.name}: ${fault}`))));
  const headings = Object.keys(rows[0]);
  for (const cells of [headings, headings.map(() => "---"), ...rows.map(Object.values)]) printRow(cells);
  console.log();
}
stopAll();
