import type { Command } from "commander";
import { flattenCommand, rotateCommand, setInfoCommand } from "../../av/commands/editing";
import { addHandlerCommand } from "../handlers/handler-command";
import { PDF_DESTINATION } from "../handlers/pdf-destination";
import type { Terminal } from "../terminal";

export function addEditingCommands(program: Command, terminal: Terminal): void {
  for (const make of [rotateCommand, flattenCommand, setInfoCommand])
    addHandlerCommand(program, terminal, make(), PDF_DESTINATION);
}
