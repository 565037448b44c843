// node enqueue.js SEQUENCE.json INPUT_FOLDER OUTPUT_FOLDER
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Queue } from "bullmq";
import { AVSequence } from "cospdf";
import { findBatchInputs } from "cospdf/node";
import { connect, QUEUE_NAME } from "./connection.js";

// A job starts its own threads, which is worth doing for a few seconds of work.
const FILES_PER_JOB = Number(process.env.FILES_PER_JOB ?? 200);

if (process.argv.length !== 5) {
  console.error("Usage: node enqueue.js SEQUENCE.json INPUT_FOLDER OUTPUT_FOLDER");
  process.exit(2);
}
const [sequencePath, inputFolder, outputFolder] = process.argv.slice(2).map((path) => resolve(path));
// A sequence holds no password, so none gets into Redis.
const sequence = AVSequence.parse(readFileSync(sequencePath)).toJSON();
const folders = { inputFolder, outputFolder, baseFolder: dirname(sequencePath) };

const connection = connect();
const queue = new Queue(QUEUE_NAME, {
  connection,
  defaultJobOptions: { attempts: 4, backoff: { type: "exponential", delay: 1000 }, removeOnComplete: { age: 86_400 } },
});

let count = 0;
const files = [];
const flush = () => queue.add("batch", { sequence, folders, files: files.splice(0) });
for (const path of findBatchInputs(inputFolder, { outputFolder })) {
  count++;
  if (files.push(path) >= FILES_PER_JOB) await flush();
}
if (files.length > 0) await flush();
console.log(`${count} files are queued.`);
await queue.close();
await connection.quit();
