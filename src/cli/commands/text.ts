import type { Command } from "commander";
import { textCommand } from "../../av/commands/text";
import { writeOutput } from "../files";
import { addHandlerCommand } from "../handlers/handler-command";
import type { Terminal } from "../terminal";

export function addTextCommand(program: Command, terminal: Terminal): void {
  addHandlerCommand(program, terminal, textCommand(), {
    outputHelp: "the file to write (default: the standard output)",
    deliver({ input, settings: { output = "-" }, run }): void {
      if (output === "-") run(({ bytes }) => terminal.out(bytes));
      else writeOutput(input, output, (sink) => run(({ bytes }) => sink.write(bytes)));
    },
  });
}
