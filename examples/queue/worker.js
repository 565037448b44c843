// node worker.js, once on each machine. It prints a line of JSON for each file.
import { UnrecoverableError, Worker } from "bullmq";
import { runBatch } from "cospdf/node";
import { connect, QUEUE_NAME } from "./connection.js";

// How soon the job of a dead worker goes to another.
const LOCK_MS = Number(process.env.LOCK_MS ?? 30_000);
// These may pass next time. A damaged file will not.
const WORTH_A_RETRY = ["io", "timeout", "batch:crashed"];

async function runJob(job) {
  const { sequence, folders, files } = job.data;
  const options = { ...folders, password: process.env.COSPDF_PASSWORD };
  const failures = [];
  let count = 0;
  try {
    // A retry skips what is up to date, and two workers that do the same file write the same outputs, each whole.
    for await (const result of runBatch(sequence, files, options)) {
      console.log(JSON.stringify(result));
      if (result.error) failures.push({ input: result.input, ...result.error });
      await job.updateProgress((100 * ++count) / files.length);
    }
  } catch (error) {
    throw error.code === "invalid-argument" ? new UnrecoverableError(error.message) : error;
  }
  const passing = failures.filter(({ code }) => WORTH_A_RETRY.includes(code));
  if (passing.length > 0) throw new Error(passing.map(({ input, message }) => `${input}: ${message}`).join("\n"));
  return { files: files.length, failures };
}

const connection = connect();
// PDFs are handled in other threads, so this one is always free to renew the job's lock.
const worker = new Worker(QUEUE_NAME, runJob, {
  connection,
  lockDuration: LOCK_MS,
  stalledInterval: LOCK_MS,
  maxStalledCount: 3,
});
worker.on("failed", (job, error) => console.error(`Job ${job?.id} failed: ${error.message}`));
worker.on("error", (error) => console.error(error.message));

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, async () => {
    await worker.close();
    await connection.quit();
  });
}
