#!/usr/bin/env node
import { isatty } from "node:tty";
import { systemCode } from "../node/file-errors";
import { loadCommands } from "./command-list";
import { runCli } from "./program";
import { askSecret } from "./standard-streams";
import type { Terminal } from "./terminal";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error) => {
  if (systemCode(error) !== "EPIPE") throw error;
});

const terminal: Terminal = {
  out: (data): void => void process.stdout.write(data),
  error: (text): void => void process.stderr.write(text),
  get columns(): number | undefined {
    return isatty(2) && process.env.TERM !== "dumb" ? process.stderr.columns || 80 : undefined;
  },
  askSecret: isatty(0) && isatty(2) ? askSecret : undefined,
};

const args = process.argv.slice(2);
process.exitCode = await runCli(args, terminal, await loadCommands(args[0]));
