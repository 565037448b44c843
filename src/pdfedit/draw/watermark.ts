import { invalidArgument } from "../../as/errors";
import { concat, type Rect, scaling, transformRect, translation } from "../../as/geometry";
import { checkOptionNames, finite, oneOf, positive } from "../../as/options";
import { CosName } from "../../cos/objects/scalars";
import { PDDoc } from "../../pd/document/pd-doc";
import type { PDImage } from "../../pd/image/pd-image";
import { PDPage } from "../../pd/page/pd-page";
import type { FontInput } from "../../pd/typesetting/resolve-font";
import type { PaintInput } from "../elements/pde-paint";
import { imagePicture, type Picture, pagePicture, showPicture } from "./draw-pictures";
import { textDrawing } from "./draw-text";
import { type Drawing, type PaintOptions, paint, requirePage, rotation } from "./paint";

export type WatermarkPosition =
  "topLeft" | "top" | "topRight" | "left" | "center" | "right" | "bottomLeft" | "bottom" | "bottomRight";

/** Give one of `text`, `image` and `page`. */
export interface WatermarkOptions extends Omit<PaintOptions, "tag"> {
  /** A function gives each page its own, such as its number. */
  text?: string | ((page: PDPage) => string);
  /** A PDImage, or the bytes of a JPEG or PNG file. */
  image?: PDImage | Uint8Array | ArrayBuffer;
  /** A page of any document, such as a letterhead. */
  page?: PDPage;
  /** The default is "center". */
  position?: WatermarkPosition;
  /** From the page's edges, in points. The default is 24 for text and images, and 0 for a page. */
  margin?: number;
  /** Moves it from its position, in points to the right and up. */
  offset?: readonly [x: number, y: number];
  /** Degrees anticlockwise. */
  rotation?: number;
  /** A factor on its natural size. By default it is made smaller only if it would not fit between the margins. */
  scale?: number;
  font?: FontInput;
  /** Of text, in points. The default is 48 in the centre and 12 elsewhere. */
  fontSize?: number;
  color?: PaintInput;
}

/** @internal */
export const POSITIONS: readonly WatermarkPosition[] = [
  "bottomLeft",
  "bottom",
  "bottomRight",
  "left",
  "center",
  "right",
  "topLeft",
  "top",
  "topRight",
];
const NAMES =
  "text image page position margin offset rotation scale font fontSize color opacity blendMode under layer".split(" ");

/** A drawing in its own space, with the box that it takes there. */
type Mark = Omit<Drawing, "matrix"> & { readonly box: Rect };

function pictureMark(picture: Picture): Mark {
  const { width, height, toUnitSquare } = picture;
  return {
    box: [0, 0, width, height],
    draw: (builder, placer) =>
      showPicture(picture, builder.add("cm", ...concat(toUnitSquare, scaling(width, height))), placer),
  };
}

function textMark(page: PDPage, text: string, { font, color, fontSize }: WatermarkOptions, place: number): Mark {
  const column = place % 3;
  const alignment = (["left", "center", "right"] as const)[column];
  return textDrawing(page.doc, text, {
    font,
    color,
    alignment,
    fontSize: fontSize ?? (POSITIONS[place] === "center" ? 48 : 12),
  });
}

function place(page: PDPage, mark: Mark, options: WatermarkOptions, position: number): void {
  const margin = finite(options.margin ?? (options.page ? 0 : 24), "margin");
  const [offsetX, offsetY] = [0, 1].map((axis) =>
    finite(options.offset === undefined ? 0 : options.offset?.[axis], "offset"),
  );
  const turn = rotation(options.rotation ?? 0);
  const [left, bottom, right, top] = transformRect(turn, mark.box);
  const [roomX, roomY] = [page.width - 2 * margin, page.height - 2 * margin];
  const fitting = Math.min(1, roomX / (right - left), roomY / (top - bottom));
  const scale = positive(options.scale ?? (fitting > 0 ? fitting : 1), "scale");
  const x = margin + ((roomX - (right - left) * scale) * (position % 3)) / 2 - left * scale + offsetX;
  const y = margin + ((roomY - (top - bottom) * scale) * Math.floor(position / 3)) / 2 - bottom * scale + offsetY;
  const artifact = { Type: new CosName("Pagination"), Subtype: new CosName("Watermark") };
  paint(page, options, { ...mark, artifact, matrix: concat(concat(turn, scaling(scale, scale)), translation(x, y)) });
}

/** Puts text, an image or a page on every page, or on some. It is marked as an artifact, which screen readers pass over. */
export function addWatermark(target: PDDoc | PDPage | Iterable<PDPage>, options: WatermarkOptions): void {
  if (typeof options?.page === "number" || "pages" in Object(options))
    throw invalidArgument(
      "addWatermark's first argument says which pages get it. The option page is a PDPage to draw.",
    );
  checkOptionNames(options, NAMES, "watermark");
  const { text, image, page: source } = options;
  if ([text, image, source].filter((given) => given !== undefined).length !== 1)
    throw invalidArgument("A watermark needs just one of text, image and page.");
  const position = POSITIONS.indexOf(oneOf(options.position ?? "center", POSITIONS, "position"));
  const listed =
    target instanceof PDDoc
      ? target.pages
      : target instanceof PDPage || !(Symbol.iterator in Object(target))
        ? [target as PDPage]
        : target;
  const pages = new Map(Array.from(listed, (page) => [requirePage(page, "addWatermark").cos, page]));
  const pictures = new Map<PDDoc, Mark>();
  const markFor = (page: PDPage): Mark => {
    if (text !== undefined) return textMark(page, typeof text === "function" ? text(page) : text, options, position);
    const { doc } = page;
    if (!pictures.has(doc))
      pictures.set(
        doc,
        pictureMark(
          image ? imagePicture(doc, image) : pagePicture(doc, requirePage(source as PDPage, "addWatermark"), true),
        ),
      );
    return pictures.get(doc) as Mark;
  };
  // All are made first, so that a character which the font lacks leaves every page as it was.
  const marks = Array.from(pages.values(), (page) => [page, markFor(page)] as const);
  for (const [page, mark] of marks) place(page, mark, options, position);
}
