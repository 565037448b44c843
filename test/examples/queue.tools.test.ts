import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, it, onTestFinished } from "vitest";
import { readPng } from "../render/thumbnail/pages";
import { builtPackage } from "../support/built";
import { scratchFolder } from "../support/cli";

const built = builtPackage();
const sample = readFileSync(new URL("../../corpus/sample.pdf", import.meta.url));

/** A copy of the example, with the build in place of a second one that npm would make. */
function installExample(folder) {
  cpSync(new URL("../../examples/queue", import.meta.url), folder, {
    recursive: true,
    filter: (path) => !path.endsWith("node_modules"),
  });
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  delete manifest.dependencies.cospdf;
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_.*prefix/.test(name)));
  execFileSync("npm", ["install", "--prefer-offline", "--no-audit", "--ignore-scripts"], { cwd: folder, env });
  symlinkSync(built.folder, join(folder, "node_modules/cospdf"), "junction");
}

function launch(command, args, options) {
  const child = spawn(command, args, { ...options, stdio: ["ignore", "pipe", "ignore"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, lines: createInterface(child.stdout) };
}

async function startRedis(cwd) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  const { child, lines } = launch("redis-server", ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""], { cwd });
  await new Promise((resolve, reject) => {
    lines.on("line", (line) => /ready to accept/i.test(line) && resolve());
    child.on("error", reject).on("exit", () => reject(new Error("redis-server has ended.")));
  });
  return `redis://127.0.0.1:${port}`;
}

it("finds every output after a worker is killed and a file is missing for a while", async () => {
  const { folder, file } = scratchFolder();
  const cwd = file("example");
  installExample(cwd);
  const names = Array.from({ length: 60 }, (_, i) => `box${i % 3}/report-${Math.floor(i / 3)}`);
  for (const box of [0, 1, 2]) mkdirSync(file(`in/box${box}`), { recursive: true });
  for (const name of names) file(`in/${name}.pdf`, sample);
  file("in/broken.pdf", "not a PDF");
  const env = { ...process.env, REDIS_URL: await startRedis(folder), FILES_PER_JOB: "20", LOCK_MS: "2000" };
  const queued = execFileSync(process.execPath, ["enqueue.js", "sequence.json", file("in"), file("out")], { cwd, env });
  expect(`${queued}`).toBe("61 files are queued.\n");

  const late = file("in/box2/report-7.pdf");
  rmSync(late);
  const [victim, survivor] = [0, 1].map(() => launch(process.execPath, ["worker.js"], { cwd, env }));
  victim.lines.once("line", () => victim.child.kill("SIGKILL"));
  const results = [];
  survivor.lines.on("line", (line) => {
    results.push(JSON.parse(line));
    if (results.at(-1).input === late && results.at(-1).error) writeFileSync(late, sample);
  });

  const required = createRequire(join(cwd, "worker.js"));
  const connection = new (required("ioredis").Redis)(env.REDIS_URL);
  const queue = new (required("bullmq").Queue)("cospdf", { connection });
  try {
    await expect.poll(() => queue.getCompletedCount(), { timeout: 120_000, interval: 200 }).toBe(4);
    const jobs = await queue.getCompleted();
    expect(jobs.some((job) => job.stalledCounter > 0)).toBe(true);
    expect(jobs.flatMap((job) => job.returnvalue.failures)).toMatchObject([{ code: "not-pdf" }]);
  } finally {
    await queue.close();
    await connection.quit();
  }
  expect(victim.child.signalCode).toBe("SIGKILL");
  expect(results.filter(({ input }) => input === late).map(({ status }) => status)).toEqual(["failed", "done"]);
  const written = readdirSync(file("out"), { recursive: true }).filter((path) => /^box\d\/./.test(path));
  expect(written.sort()).toEqual(names.flatMap((name) => [`${name}.png`, `${name}.txt`]).sort());
  for (const name of names) {
    expect(readPng(readFileSync(file(`out/${name}.png`))).size).toEqual([181, 256]);
    expect(readFileSync(file(`out/${name}.txt`), "utf8").split("\f")).toHaveLength(4);
  }
});
