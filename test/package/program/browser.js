// Runs in a page, and again in the worker that the page starts.
import { exercise, runInQuickJs } from "./exercise.js";

const violations = [];
addEventListener("securitypolicyviolation", (event) => violations.push(event.blockedURI));

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

async function run(part) {
  // The policy does not bind the task in which the debugger calls.
  await pause(0);
  const result = { ...(part === "all" && exercise()), script: await runInQuickJs() };
  // Violations are reported in tasks of their own.
  await pause(50);
  return { ...result, violations };
}

function runInWorker(part) {
  return new Promise((resolve, reject) => {
    const worker = new Worker(import.meta.url, { type: "module", name: part });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  });
}

if (typeof document === "undefined") run(self.name).then(postMessage, reportError);
else globalThis.runInBoth = (part) => Promise.all([runInWorker(part), run(part)]);
