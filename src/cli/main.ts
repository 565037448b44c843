#!/usr/bin/env node
import { systemCode } from "../node/file-errors";
import { loadCommands } from "./command-list";
import { runCli } from "./program";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error) => {
  if (systemCode(error) !== "EPIPE") throw error;
});

const args = process.argv.slice(2);
process.exitCode = await runCli(
  args,
  {
    out: (data): void => void process.stdout.write(data),
    error: (text): void => void process.stderr.write(text),
  },
  await loadCommands(args[0]),
);
