import { statSync } from "node:fs";
import type { Command } from "commander";
import { type InputFlags, type OutputFlags, rewriteCommand, saveDocument, withDocument } from "../files";
import { printable, type Terminal } from "../terminal";

interface OptimizeFlags extends InputFlags, OutputFlags {
  linearize?: boolean;
  objectStreams: boolean;
}

export function addOptimizeCommand(program: Command, terminal: Terminal): void {
  rewriteCommand(
    program,
    "optimize",
    "make a file smaller without loss: drop unused objects, merge duplicates, compress",
  )
    .option("--linearize", "order the file for fast viewing on the web")
    .option("--no-object-streams", "keep the file readable by viewers older than PDF 1.5")
    .action((file: string, flags: OptimizeFlags) => {
      withDocument(file, flags, terminal, (doc) => {
        const before = doc.cos.store.file?.reader.length;
        const { linearize, objectStreams } = flags;
        const output = saveDocument(doc, file, flags, { optimize: true, objectStreams, linearize });
        const stats = statSync(output);
        if (stats.isFile()) terminal.out(`${printable(output)}: ${stats.size} bytes, from ${before}\n`);
      });
    });
}
