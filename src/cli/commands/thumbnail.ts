import type { Command } from "commander";
import { thumbnailCommand } from "../../av/commands/thumbnail";
import { addHandlerCommand } from "../handlers/handler-command";
import { PICTURE_DESTINATION } from "../handlers/picture-destination";
import type { Terminal } from "../terminal";

export function addThumbnailCommand(program: Command, terminal: Terminal): void {
  addHandlerCommand(program, terminal, thumbnailCommand(), PICTURE_DESTINATION);
}
