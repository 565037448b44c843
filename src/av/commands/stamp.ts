import { invalidArgument } from "../../as/errors";
import { PDDoc } from "../../pd/document/pd-doc";
import type { PDPage } from "../../pd/page/pd-page";
import { addWatermark, POSITIONS } from "../../pdfedit/draw/watermark";
import { within } from "../check-params";
import type { AVSequenceContext } from "../context";
import { type AVCommandHandler, type AVWork, defineCommand } from "../handler";
import type { AVParams } from "../parameters";

const PARAMETERS = {
  text: {
    type: "string",
    description: "text, in which {page} and {pages} are the page's number and the number of pages",
  },
  image: { type: "file", description: "a JPEG or PNG file" },
  pdf: { type: "file", description: "a PDF, whose first page is used" },
  pages: { type: "pages", description: "the pages to stamp, such as 1,3,5-8 (default: all)" },
  position: { type: "string", choices: POSITIONS, default: "center", description: "where on the page" },
  margin: { type: "number", description: "points from the page's edges" },
  rotation: { type: "number", description: "degrees anticlockwise" },
  scale: { type: "number", above: 0, description: "a factor on its natural size" },
  opacity: { type: "number", min: 0, max: 1, description: "from 0 to 1, which is solid" },
  under: { type: "boolean", description: "put it under the page's content" },
  font: { type: "font", description: "a standard font's name, or a TrueType or OpenType file" },
  fontSize: { type: "number", above: 0, description: "the text's size in points" },
  color: { type: "color", description: "the text's colour, such as c00" },
} as const;

function stamp(pages: readonly PDPage[], context: AVSequenceContext<AVParams<typeof PARAMETERS>>): void {
  const { text, image, pdf, position, margin, rotation, scale, opacity, under, font, fontSize, color } = context.params;
  const bytes = pdf === undefined ? undefined : context.readFile(pdf);
  addWatermark(pages, {
    ...{ position, margin, rotation, scale, opacity, under, fontSize, color },
    font: context.font(font),
    image: image === undefined ? undefined : context.readFile(image),
    // It is in memory and is not closed, since its streams may be read as late as the save.
    page: bytes && within(String(pdf), () => PDDoc.open(bytes).getPage(0)),
    text:
      text &&
      ((page): string => text.replaceAll("{page}", `${page.index + 1}`).replaceAll("{pages}", `${page.doc.numPages}`)),
  });
}

export function stampCommand(): AVCommandHandler {
  return defineCommand({
    name: "stamp",
    title: "Stamp pages",
    description: "put text, an image or another PDF's page on pages",
    parameters: PARAMETERS,
    check({ text, image, pdf }, label): void {
      if ([text, image, pdf].filter((given) => given !== undefined).length !== 1)
        throw invalidArgument(`Give one of ${label("text")}, ${label("image")} and ${label("pdf")}.`);
    },
    // A broken image or a character that the font lacks is one error, not one for each file.
    preflightSequence: (context): void => stamp([PDDoc.create().addPage()], context),
    *work(context): AVWork {
      const pages = context.pageIndices(context.params.pages ?? "1-").map((index) => context.doc.getPage(index));
      // In one step, so that all pages share one copy of the image.
      stamp(pages, context);
      context.save();
      yield;
    },
  });
}
