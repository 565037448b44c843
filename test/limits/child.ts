// Runs the cases that its arguments name, and prints the outcome and cost of each as a line of JSON.
import { writeSync } from "node:fs";
import { BOMBS } from "./bombs";
import { GRAPHS } from "./graphs";

const [limits, ...names] = process.argv.slice(2);
for (const name of names) {
  const { make, use } = BOMBS[name] ?? GRAPHS[name];
  const file = make();
  const start = process.cpuUsage();
  let outcome = "result";
  try {
    use(file, JSON.parse(limits));
  } catch (error) {
    outcome = error.name === "ASError" ? (error.limit ?? error.code) : error.stack;
  }
  const { user, system } = process.cpuUsage(start);
  writeSync(
    1,
    `${JSON.stringify({ name, outcome, seconds: (user + system) / 1e6, peakMB: process.resourceUsage().maxRSS / 1024 })}\n`,
  );
}
