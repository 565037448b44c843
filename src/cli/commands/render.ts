import type { Command } from "commander";
import { renderCommand } from "../../av/commands/render";
import { addHandlerCommand } from "../handlers/handler-command";
import { PICTURE_DESTINATION } from "../handlers/picture-destination";
import type { Terminal } from "../terminal";

export function addRenderCommand(program: Command, terminal: Terminal): void {
  addHandlerCommand(program, terminal, renderCommand(), PICTURE_DESTINATION);
}
