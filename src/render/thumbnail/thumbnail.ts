import type { ByteInput } from "../../as/byte-source";
import { invalidArgument } from "../../as/errors";
import { checkOptionNames, integerIn } from "../../as/options";
import type { PDDoc } from "../../pd/document/pd-doc";
import { PDPage } from "../../pd/page/pd-page";
import { encodeAnimation } from "./animation";
import { DocumentAccess, OPEN_OPTIONS } from "./document-access";
import { imageEncoder } from "./encode-image";
import { layOut } from "./lay-out";
import type { ThumbnailOptions, ThumbnailsOptions } from "./options";
import { styleOf } from "./style";

type Pages = NonNullable<ThumbnailOptions["pages"]>;

const SHARED_OPTIONS: readonly (keyof ThumbnailsOptions)[] = [
  "pages",
  "format",
  "quality",
  "size",
  "landscapeSize",
  "frame",
  "frameColor",
  "normalize",
  "rotateLandscape",
  "canvas",
  "template",
  "landscapeTemplate",
  "preset",
  "background",
  "annotations",
  "layers",
  "timeoutMs",
  "signal",
];

const MAX_PAGE_INDEX = 2 ** 31 - 1;
const MAX_DELAY_MS = 655_350;

function checkPages(pages: Pages): void {
  if (pages === "all" || (Array.isArray(pages) && pages.every((page) => Number.isInteger(page) && page >= 0))) return;
  throw invalidArgument('pages must be "all" or an array of page indices, which count from 0.');
}

/** A document without pages still gives index 0, so that `getPage` says what is wrong with it. */
function indicesOf(pages: Pages, doc: PDDoc): readonly number[] {
  return pages === "all" ? Array.from({ length: Math.max(doc.numPages, 1) }, (_, index) => index) : pages;
}

function checkPageChoice({ page, pages, format, delayMs }: ThumbnailOptions, isGivenPage: boolean): void {
  if (isGivenPage && (page ?? pages) !== undefined) {
    throw invalidArgument(`${page === undefined ? "pages" : "page"} needs a document, but the input is one page.`);
  }
  if (page !== undefined) integerIn(page, 0, MAX_PAGE_INDEX, "page");
  if (delayMs !== undefined) integerIn(delayMs, 0, MAX_DELAY_MS, "delayMs");
  if (pages === undefined) {
    if (delayMs !== undefined) throw invalidArgument('delayMs is for an animation: give pages and format: "gif".');
    return;
  }
  checkPages(pages);
  if (page !== undefined) throw invalidArgument("Give either page or pages.");
  if (format !== "gif") {
    throw invalidArgument('pages makes an animation, and needs format: "gif". For an image of each, use thumbnails().');
  }
}

/**
 * A small picture of a page, as an image file: by default a PNG of the first page, fitted into 256 x 256 pixels.
 * Bytes or a source are opened and closed again. A document stays open.
 */
export function thumbnail(input: ByteInput | PDDoc | PDPage, options: ThumbnailOptions = {}): Uint8Array<ArrayBuffer> {
  checkOptionNames(options, ["page", "delayMs", ...SHARED_OPTIONS, ...OPEN_OPTIONS], "thumbnail");
  checkPageChoice(options, input instanceof PDPage);
  const encode = imageEncoder(options);
  const access = new DocumentAccess(input instanceof PDPage ? input.doc : input, options);
  const { task } = access;
  const style = styleOf(options, task.limits);
  try {
    const { doc } = access;
    if (options.pages === undefined) {
      return encode(layOut(input instanceof PDPage ? input : doc.getPage(options.page ?? 0), style, task).draw());
    }
    const frames = indicesOf(options.pages, doc).map((index) => layOut(doc.getPage(index), style, task));
    return encodeAnimation(frames, options.delayMs, task);
  } finally {
    access.release();
  }
}

/**
 * A thumbnail of each page, made when it is asked for. Bytes or a source are opened for the first, and closed when
 * the loop ends or is left. `timeoutMs` runs from this call to the last thumbnail.
 */
export function thumbnails(
  input: ByteInput | PDDoc,
  options: ThumbnailsOptions = {},
): IterableIterator<{ pageIndex: number; bytes: Uint8Array<ArrayBuffer> }> {
  if (input instanceof PDPage) throw invalidArgument("thumbnails takes a document. For one page, use thumbnail().");
  checkOptionNames(options, [...SHARED_OPTIONS, ...OPEN_OPTIONS], "thumbnails");
  const { pages = "all" } = options;
  checkPages(pages);
  const encode = imageEncoder(options);
  const access = new DocumentAccess(input, options);
  const style = styleOf(options, access.task.limits);

  function* generate(): ReturnType<typeof thumbnails> {
    try {
      for (const page of indicesOf(pages, access.doc)) {
        const bytes = encode(layOut(access.doc.getPage(page), style, access.task).draw());
        access.passOnWarnings();
        yield { pageIndex: page, bytes };
      }
    } finally {
      access.release();
    }
  }
  return generate();
}
