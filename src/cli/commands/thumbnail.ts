import { parse } from "node:path";
import type { Command } from "commander";
import { thumbnail } from "../../render/thumbnail/thumbnail";
import { wholeNumber } from "../arguments";
import { fileCommand, type InputFlags, withDocument, writeOutput } from "../files";
import { printable, type Terminal } from "../terminal";

interface ThumbnailFlags extends InputFlags {
  output?: string;
  size?: number;
}

export function addThumbnailCommand(program: Command, terminal: Terminal): void {
  fileCommand(program, "thumbnail", "make a small picture of a page")
    .option("-o, --output <file>", "the file to write")
    .option("--size <pixels>", "the longer side", wholeNumber)
    .action((file: string, flags: ThumbnailFlags) => {
      const { output = `${parse(file).name}.png`, size = 256 } = flags;
      withDocument(file, flags, terminal, (doc) => {
        writeOutput(file, output, thumbnail(doc, { size }));
        terminal.out(`${printable(output)}\n`);
      });
    });
}
