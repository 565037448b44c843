// The thread that `npm run fuzz` watches. It sends each input before running it, since it may never come back.
import { parentPort, workerData } from "node:worker_threads";
import fc from "fast-check";
import { DOCUMENTS, TARGETS } from "./targets";

/** Each target has turns of about this length, so that quick ones get more inputs. Whole documents get longer ones. */
const TURN_MS = 100;

function run(target, bytes, choice) {
  parentPort.postMessage({ input: { target, bytes, choice } });
  try {
    TARGETS[target].run(bytes, choice);
  } catch (error) {
    parentPort.postMessage({ fault: String(error?.stack ?? error) });
  }
}

const cpuMs = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
const { replay, only } = workerData;
if (replay) run(replay.target, replay.bytes, replay.choice);
for (let { seed } = workerData; !replay; ) {
  for (const target of only ?? Object.keys(TARGETS)) {
    const end = cpuMs() + TURN_MS * (DOCUMENTS.includes(target) ? 8 : 1);
    while (cpuMs() < end)
      for (const [bytes, choice] of fc.sample(TARGETS[target].input, { seed: seed++, numRuns: 5 }))
        run(target, bytes, choice);
  }
}
