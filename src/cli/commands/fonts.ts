import type { Command } from "commander";
import { PDFont } from "../../pd/font/pd-font";
import { fileCommand, type InputFlags, withDocument } from "../files";
import { asTable, printable, printJson, type Terminal } from "../terminal";

const HEADINGS = ["Name", "Type", "Encoding", "Embedded", "Subset", "ToUnicode", "Object"];

function describeFont(font: PDFont): Record<string, string | number | boolean | null> {
  return {
    name: font.name,
    subtype: (font.descendant ?? font).subtype,
    encoding: font.encodingName,
    embedded: font.isEmbedded,
    subset: font.isSubset,
    toUnicode: font.cos.has("ToUnicode"),
    objectNumber: font.cos.objectNumber ?? null,
  };
}

export function addFontsCommand(program: Command, terminal: Terminal): void {
  fileCommand(program, "fonts", "list the fonts, and whether each is embedded")
    .option("--json", "print JSON")
    .action((file: string, flags: InputFlags & { json?: boolean }) => {
      withDocument(file, flags, terminal, (doc) => {
        const fonts = PDFont.allIn(doc).map(describeFont);
        const cellOf = (value: unknown): string =>
          typeof value === "boolean" ? (value ? "yes" : "no") : printable(String(value ?? "")) || "-";
        if (flags.json) printJson(terminal, fonts);
        else terminal.out(asTable([HEADINGS, ...fonts.map((font) => Object.values(font).map(cellOf))]));
      });
    });
}
