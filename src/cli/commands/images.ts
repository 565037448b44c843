import { lstatSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { damaged, invalidArgument, isRecoverable } from "../../as/errors";
import { CosArray } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import { withFile } from "../../node/file-errors";
import type { PDDoc } from "../../pd/document/pd-doc";
import { imageEntry } from "../../pd/image/image-entries";
import { PDImage } from "../../pd/image/pd-image";
import { outputFolder, pageIndices } from "../arguments";
import { fileCommand, type InputFlags, withDocument, writeOutput } from "../files";
import { asTable, printable, printJson, type Terminal } from "../terminal";

interface ImagesFlags extends InputFlags {
  pages?: string;
  json?: boolean;
  output?: string;
  png?: boolean;
  force?: boolean;
}

interface FoundImage {
  readonly image: PDImage;
  /** From 1. */
  readonly page: number;
  /** Such as "p001-01". */
  readonly name: string;
}

const HEADINGS = ["Page", "Width", "Height", "Colour space", "Bits", "Filter", "Object"];

/** Each image once, under the first of the pages that lists it. */
function findImages(doc: PDDoc, ranges: string | undefined): FoundImage[] {
  const indices = ranges === undefined ? doc.pages.keys() : pageIndices(ranges, doc.numPages);
  const padded = (number: number, digits: number, most: number): string =>
    String(number).padStart(Math.max(digits, String(most).length), "0");
  const seen = new Set<CosStream>();
  return [...indices].flatMap((index) => {
    const images = PDImage.allIn(doc.getPage(index)).filter(({ cos }) => !seen.has(cos));
    for (const { cos } of images) seen.add(cos);
    const page = index + 1;
    const prefix = `p${padded(page, 3, doc.numPages)}`;
    return images.map((image, i) => ({ image, page, name: `${prefix}-${padded(i + 1, 2, images.length)}` }));
  });
}

function describeImage({ image, page }: FoundImage): Record<string, string | number | null> {
  const { cos, width, height, isStencil } = image;
  const space = imageEntry(cos.dict, "ColorSpace");
  const family = space instanceof CosArray ? space.direct(0) : space;
  const bits = isStencil ? 1 : imageEntry(cos.dict, "BitsPerComponent");
  return {
    page,
    width,
    height,
    colorSpace: isStencil ? "Stencil" : typeof family === "string" ? family : null,
    bits: typeof bits === "number" ? bits : null,
    filter: cos.filters.at(-1) ?? null,
    objectNumber: cos.objectNumber ?? null,
  };
}

/** An image that cannot be decoded costs only itself. */
function writeImages(input: string, folder: string, found: FoundImage[], flags: ImagesFlags, terminal: Terminal): void {
  const files = found.map(({ image, name }) => {
    const format = flags.png ? "png" : image.fileFormat;
    return { image, format, path: join(folder, `${name}.${format === "jpeg" ? "jpg" : "png"}`) };
  });
  withFile("write", folder, () => mkdirSync(folder, { recursive: true }));
  const taken = files.find(({ path }) => withFile("write", path, () => lstatSync(path, { throwIfNoEntry: false })));
  if (taken && !flags.force) throw invalidArgument(`${taken.path} exists. To replace it, use --force.`);
  let failures = 0;
  for (const { image, format, path } of files) {
    try {
      writeOutput(input, path, image.toFile({ format }).bytes);
      terminal.out(`${printable(path)}\n`);
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      failures++;
      terminal.error(`cospdf: ${printable(`Object ${image.cos.objectNumber}: ${error.message}`)}\n`);
    }
  }
  if (failures > 0) throw damaged(`${failures} of ${files.length} images could not be decoded.`);
}

export function addImagesCommand(program: Command, terminal: Terminal): void {
  fileCommand(program, "images", "list the images, or write them as files")
    .option("--pages <ranges>", "such as 1,3,5-8 (default: all)")
    .option("--json", "print the list as JSON")
    .option("-o, --output <folder>", "write each image there, as p001-01.jpg and so on", outputFolder)
    .option("--png", "write JPEG images as PNG too")
    .option("--force", "replace files that exist")
    .action((file: string, flags: ImagesFlags) => {
      const { output, json } = flags;
      if (output === undefined && (flags.png || flags.force))
        throw invalidArgument("--png and --force need -o FOLDER.");
      if (output !== undefined && json) throw invalidArgument("--json is for the list, and cannot go with -o.");
      withDocument(file, flags, terminal, (doc) => {
        const found = findImages(doc, flags.pages);
        const cellsOf = (each: FoundImage): string[] =>
          Object.values(describeImage(each)).map((value) => printable(String(value ?? "-")));
        if (output !== undefined) writeImages(file, output, found, flags, terminal);
        else if (json) printJson(terminal, found.map(describeImage));
        else terminal.out(asTable([HEADINGS, ...found.map(cellsOf)]));
      });
    });
}
