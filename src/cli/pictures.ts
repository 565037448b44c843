// What the commands that draw pages share: the choice of pages, the drawing flags and the files written.
import { statSync } from "node:fs";
import { extname, parse } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { type Color, parseColor } from "../as/color";
import { invalidArgument } from "../as/errors";
import { systemFonts } from "../node/system-fonts";
import type { PDDoc } from "../pd/document/pd-doc";
import type { DrawOptions } from "../render/render-page";
import type { ImageFormat } from "../render/thumbnail/encode-image";
import { pageIndices, wholeNumber } from "./arguments";
import { fileCommand, type InputFlags, withDocument, writeOutput } from "./files";
import { printable, type Terminal } from "./terminal";

export interface PictureFlags extends InputFlags {
  output?: string;
  page?: number;
  pages?: string;
  allPages?: boolean;
  format?: ImageFormat;
  quality?: number;
  delay?: number;
  background?: Color;
  annotations: boolean;
  layer?: Record<string, boolean>;
  systemFonts: boolean;
}

/** How a command makes its files. Pages count from 0. */
export interface Painter {
  stills(doc: PDDoc, pages: readonly number[], format: ImageFormat): Iterable<{ page: number; bytes: Uint8Array }>;
  animation(doc: PDDoc, pages: readonly number[]): Uint8Array;
}

const FORMATS: Readonly<Record<string, ImageFormat>> = {
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".gif": "gif",
};

/** The "#" may be left out, since a shell takes it for the start of a comment. */
export function color(text: string): Color {
  const value = (/^[\da-f]+$/i.test(text) ? `#${text}` : text) as Color;
  try {
    parseColor(value, "");
  } catch {
    throw new InvalidArgumentError("Expected a colour such as 336699, white, black or transparent.");
  }
  return value;
}

export function fourNumbers(text: string): [number, number, number, number] {
  const numbers = text.split(",").map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  if (numbers.length !== 4 || !numbers.every(Number.isFinite)) {
    throw new InvalidArgumentError("Expected four numbers with commas between them.");
  }
  return [numbers[0], numbers[1], numbers[2], numbers[3]];
}

function addLayer(text: string, earlier: Record<string, boolean> = {}): Record<string, boolean> {
  const match = /^(.*)=(on|off)$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Expected NAME=on or NAME=off.");
  return { ...earlier, [match[1]]: match[2] === "on" };
}

/** A command that reads one PDF and writes pictures of its pages. */
export function pictureCommand(program: Command, name: string, description: string): Command {
  return fileCommand(program, name, description)
    .option("-o, --output <file>", "a .png, .jpg or .gif file (default: the input's name, in the current folder)")
    .addOption(
      new Option("--page <number>", "the page to draw (default: 1)")
        .argParser(wholeNumber)
        .conflicts(["pages", "allPages"]),
    )
    .addOption(
      new Option("--pages <ranges>", "such as 1,3,5-last: numbered files, or one animated GIF").conflicts("allPages"),
    )
    .option("--all-pages", "the same for every page")
    .addOption(new Option("--format <format>", "(default: by the output's extension)").choices(["png", "jpeg", "gif"]))
    .option("--quality <1-100>", "of a JPEG (default: 85)", wholeNumber)
    .option("--delay <ms>", "how long each page of an animation shows (default: 1000)", wholeNumber)
    .option("--background <color>", "the paper's colour, such as ffeecc or transparent", color)
    .option("--no-annotations", "leave out annotations and form fields")
    .option("--layer <name=on|off>", "show or hide a layer; may be repeated", addLayer)
    .option("--no-system-fonts", "do not use this computer's fonts for those that are not embedded");
}

export function drawOptions({ background, annotations, layer }: PictureFlags): DrawOptions {
  return { background, annotations, layers: layer };
}

function formatOf(output: string, chosen: ImageFormat | undefined): ImageFormat {
  const extension = extname(output).toLowerCase();
  const format = extension === "" ? chosen : FORMATS[extension];
  if (!format) throw invalidArgument(`The name ${output} must end with .png, .jpg, .jpeg or .gif.`);
  if (chosen && chosen !== format) throw invalidArgument(`--format ${chosen} does not suit the name ${output}.`);
  return format;
}

/** The numbers have one length, so that the names sort in page order. */
function numberedName(output: string, page: number, pageCount: number): string {
  const extension = extname(output);
  const number = String(page + 1).padStart(Math.max(String(pageCount).length, 3), "0");
  return `${output.slice(0, output.length - extension.length)}-${number}${extension}`;
}

/** Draws the pages that the flags choose, and prints the path of each file written. */
export function writePictures(input: string, flags: PictureFlags, terminal: Terminal, painter: Painter): void {
  const { output = `${parse(input).name}.${flags.format === "jpeg" ? "jpg" : (flags.format ?? "png")}` } = flags;
  const format = formatOf(output, flags.format);
  const isSeries = flags.allPages || flags.pages !== undefined;
  const isAnimation = isSeries && format === "gif";
  if (flags.quality !== undefined && format !== "jpeg") throw invalidArgument("--quality is only for a JPEG.");
  if (flags.delay !== undefined && !isAnimation) {
    throw invalidArgument("--delay is only for an animation: a GIF with --pages or --all-pages.");
  }
  const write = (path: string, bytes: Uint8Array): void => {
    writeOutput(input, path, bytes);
    // A device may be standard output itself, where the path would spoil the picture.
    if (statSync(path).isFile()) terminal.out(`${printable(path)}\n`);
  };
  const work = (doc: PDDoc): void => {
    // This explains a file without pages better than a range can.
    doc.getPage(0);
    const ranges = flags.allPages ? "1-last" : (flags.pages ?? flags.page?.toString());
    const pages = ranges === undefined ? [0] : pageIndices(ranges, doc.numPages);
    if (isAnimation) {
      write(output, painter.animation(doc, pages));
      return;
    }
    for (const { page, bytes } of painter.stills(doc, [...new Set(pages)], format)) {
      write(isSeries ? numberedName(output, page, doc.numPages) : output, bytes);
    }
  };
  withDocument(input, flags, terminal, work, { fallbackFont: flags.systemFonts ? systemFonts() : undefined });
}
