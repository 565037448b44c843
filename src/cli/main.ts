#!/usr/bin/env node
import { systemCode } from "../node/file-errors";
import { runCli } from "./program";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error) => {
  if (systemCode(error) !== "EPIPE") throw error;
});

process.exitCode = runCli(process.argv.slice(2), {
  out: (data): void => void process.stdout.write(data),
  error: (text): void => void process.stderr.write(text),
});
