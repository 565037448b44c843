import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { ASError } from "../as/errors";
import type { AddCommands } from "./command-list";
import { addExamples } from "./examples";
import { printable, type Terminal } from "./terminal";

const enum ExitStatus {
  Done = 0,
  Failed = 1,
  Misused = 2,
  Interrupted = 130,
}

/** Hands over what an action returns. `parseAsync` would do that too, but would make every command asynchronous. */
class Program extends Command {
  constructor(
    name: string | undefined,
    private readonly onResult: (result: unknown) => void,
  ) {
    super(name);
  }

  override createCommand(name?: string): Command {
    return new Program(name, this.onResult);
  }

  override action(work: Parameters<Command["action"]>[0]): this {
    return super.action((...args) => this.onResult(work.apply(this, args)));
  }
}

/** Runs the command line. The exit status is a promise if the command's action returns one. */
export function runCli(
  args: readonly string[],
  terminal: Terminal,
  commands: readonly AddCommands[],
): number | Promise<number> {
  const fail = (message: string): void => terminal.error(`cospdf: ${printable(message.trim())}\n`);
  const statusOf = (error: unknown): number => {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitStatus.Done : ExitStatus.Misused;
    if (!(error instanceof ASError)) throw error;
    fail(error.message);
    if (error.code === "cli:interrupted") return ExitStatus.Interrupted;
    return error.code === "invalid-argument" ? ExitStatus.Misused : ExitStatus.Failed;
  };
  let result: unknown;
  const program = new Program("cospdf", (value) => {
    result = value;
  })
    .description("Read, draw and rewrite PDF files. Pages count from 1.")
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text): void => terminal.out(text),
      writeErr: (text): void => terminal.error(text),
      outputError: (text): void => fail(text.replace(/^error: /, "")),
    });
  for (const addCommands of commands) addCommands(program, terminal);
  addExamples(program);
  try {
    program.parse(args, { from: "user" });
  } catch (error) {
    return statusOf(error);
  }
  return result instanceof Promise ? result.then(() => ExitStatus.Done, statusOf) : ExitStatus.Done;
}
