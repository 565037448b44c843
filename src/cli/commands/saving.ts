import type { Command } from "commander";
import { decryptCommand, encryptCommand, optimizeCommand } from "../../av/commands/saving";
import { statIfThere } from "../../node/batch/paths";
import { addHandlerCommand, type SingleRun } from "../handlers/handler-command";
import { PDF_DESTINATION } from "../handlers/pdf-destination";
import { printable, type Terminal } from "../terminal";

function saveAndTellSize(single: SingleRun): void {
  const { input, settings, doc, terminal } = single;
  const before = doc.cos.store.file?.reader.length;
  PDF_DESTINATION.deliver(single);
  const output = settings.output ?? input;
  const stats = output === "-" ? undefined : statIfThere(output);
  if (stats?.isFile()) terminal.out(`${printable(output)}: ${stats.size} bytes, from ${before}\n`);
}

export function addSavingCommands(program: Command, terminal: Terminal): void {
  addHandlerCommand(program, terminal, optimizeCommand(), { ...PDF_DESTINATION, deliver: saveAndTellSize });
  addHandlerCommand(program, terminal, encryptCommand(), PDF_DESTINATION);
  addHandlerCommand(program, terminal, decryptCommand(), PDF_DESTINATION);
}
