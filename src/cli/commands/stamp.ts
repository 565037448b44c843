import { readFileSync } from "node:fs";
import { type Command, Option } from "commander";
import type { Color } from "../../as/color";
import { invalidArgument } from "../../as/errors";
import { withFile } from "../../node/file-errors";
import { openFile } from "../../node/open-file";
import type { FontChoice } from "../../pd/typesetting/resolve-font";
import { addWatermark, POSITIONS, type WatermarkPosition } from "../../pdfedit/draw/watermark";
import { anyNumber, pageIndices, positiveNumber } from "../arguments";
import { type InputFlags, type OutputFlags, rewriteCommand, saveDocument, withDocument } from "../files";
import { fontChoice } from "../font-choice";
import type { Terminal } from "../terminal";

interface StampFlags extends InputFlags, OutputFlags {
  text?: string;
  image?: string;
  pdf?: string;
  pages?: string;
  position?: WatermarkPosition;
  margin?: number;
  rotate?: number;
  scale?: number;
  opacity?: number;
  under?: boolean;
  font?: string;
  size?: number;
  color?: Color;
}

export function addStampCommand(program: Command, terminal: Terminal): void {
  rewriteCommand(program, "stamp", "put text, an image or another PDF's page on pages")
    .option("--text <text>", "text, in which {page} and {pages} are the page's number and the number of pages")
    .option("--image <file>", "a JPEG or PNG file")
    .option("--pdf <file>", "a PDF, whose first page is used")
    .option("--pages <ranges>", "the pages to stamp, such as 1,3,5-8 (default: all)")
    .addOption(new Option("--position <place>", "where on the page (default: center)").choices(POSITIONS))
    .option("--margin <points>", "from the page's edges", anyNumber)
    .option("--rotate <degrees>", "anticlockwise", anyNumber)
    .option("--scale <factor>", "of its natural size", positiveNumber)
    .option("--opacity <0-1>", "1 is solid", anyNumber)
    .option("--under", "put it under the page's content")
    .option("--font <font>", "a standard font's name, or a TrueType or OpenType file")
    .option("--size <points>", "the text's size", positiveNumber)
    .option("--color <color>", "the text's colour, such as '#c00'")
    .action((file: string, flags: StampFlags) => {
      const { text, image: imagePath, pdf, position, margin, rotate, scale, opacity, under, size, color } = flags;
      if ([text, imagePath, pdf].filter((given) => given !== undefined).length !== 1)
        throw invalidArgument("Give one of --text, --image and --pdf.");
      const image = imagePath === undefined ? undefined : withFile("read", imagePath, () => readFileSync(imagePath));
      const font: FontChoice | undefined = fontChoice(flags.font);
      const source = pdf === undefined ? undefined : openFile(pdf);
      try {
        withDocument(file, flags, terminal, (doc) => {
          const pages = pageIndices(flags.pages ?? "1-", doc.numPages).map((index) => doc.getPage(index));
          addWatermark(pages, {
            ...{ image, page: source?.getPage(0), position, margin, rotate, scale, opacity, under, font, size, color },
            text:
              text &&
              ((page): string =>
                text.replaceAll("{page}", `${page.index + 1}`).replaceAll("{pages}", `${doc.numPages}`)),
          });
          saveDocument(doc, file, flags, {});
        });
      } finally {
        source?.close();
      }
    });
}
