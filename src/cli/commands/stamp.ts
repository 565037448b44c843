import type { Command } from "commander";
import { stampCommand } from "../../av/commands/stamp";
import { addHandlerCommand } from "../handlers/handler-command";
import { PDF_DESTINATION } from "../handlers/pdf-destination";
import type { Terminal } from "../terminal";

export function addStampCommand(program: Command, terminal: Terminal): void {
  addHandlerCommand(program, terminal, stampCommand(), PDF_DESTINATION);
}
