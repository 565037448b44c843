import type { Command } from "commander";
import type { PDDoc } from "../../pd/document/pd-doc";
import { fileCommand, type InputFlags, withDocument } from "../files";
import { printable, printJson, type Terminal } from "../terminal";

const round = (points: number): number => Math.round(points * 100) / 100;

function summarize(doc: PDDoc): Record<string, unknown> {
  const { info, cos, numPages } = doc;
  const first = numPages > 0 ? doc.getPage(0) : undefined;
  return {
    title: info.title,
    author: info.author,
    subject: info.subject,
    keywords: info.keywords,
    creator: info.creator,
    producer: info.producer,
    created: info.created?.toISOString(),
    modified: info.modified?.toISOString(),
    version: doc.version,
    pages: numPages,
    firstPage: first && { width: round(first.width), height: round(first.height), rotation: first.rotation },
    tagged: cos.root.has("StructTreeRoot"),
    revisions: cos.revisions.length,
    encryption: cos.encryption ?? null,
  };
}

function asLines(doc: PDDoc): string[] {
  const { encryption } = doc.cos;
  const denied = Object.entries(encryption?.permissions ?? {}).flatMap(([name, allowed]) => (allowed ? [] : [name]));
  const first = doc.numPages > 0 ? doc.getPage(0) : undefined;
  const summary = summarize(doc);
  const shown = {
    ...summary,
    firstPage:
      first &&
      `${round(first.width)} x ${round(first.height)} pt${first.rotation ? `, rotated ${first.rotation}` : ""}`,
    tagged: summary.tagged ? "yes" : "no",
    encryption: encryption
      ? `${encryption.algorithm}${denied.length > 0 ? `; not allowed: ${denied.join(", ")}` : ""}`
      : "none",
  };
  return Object.entries(shown).flatMap(([key, value]) => {
    const label = key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    return value === undefined || value === "" ? [] : [`${`${label}:`.padEnd(19)}${printable(String(value))}\n`];
  });
}

export function addInfoCommand(program: Command, terminal: Terminal): void {
  fileCommand(program, "info", "print the title, page count, version and encryption")
    .option("--json", "print JSON, with the warnings in it")
    .action((file: string, flags: InputFlags & { json?: boolean }) => {
      withDocument(file, { ...flags, quiet: flags.quiet || flags.json }, terminal, (doc) => {
        if (flags.json) printJson(terminal, { ...summarize(doc), warnings: doc.warnings });
        else terminal.out(asLines(doc).join(""));
      });
    });
}
