import { resolveLimits } from "../../src/as/limits";
import { Task } from "../../src/as/task";

/** A task for calling a decoder or parser directly, and the warnings that it has received. */
export function recordingTask(limits = {}, options = {}) {
  const warnings = [];
  return { task: new Task(resolveLimits(limits), (warning) => warnings.push(warning), options), warnings };
}
