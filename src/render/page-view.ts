import { invalidArgument } from "../as/errors";
import { concat, isEmptyRect, type Matrix, type Rect, scaling, transformRect, translation } from "../as/geometry";
import { isNumbers, positive } from "../as/options";
import { type PDPage, toRotation } from "../pd/page/pd-page";

/** What part of a page is drawn, and how large. Give a box, `dpi` or `scale`; the default is a pixel to a point. */
export interface ViewOptions {
  /** In pixels. The page keeps its shape, and is fitted into whichever of `width` and `height` are given. */
  width?: number;
  height?: number;
  dpi?: number;
  /** Pixels to a point. */
  scale?: number;
  /** The part to draw, in the coordinates of the page's boxes. The default is the crop box. */
  region?: Rect;
  /** Degrees clockwise, a multiple of 90, on top of the page's own rotation. */
  rotation?: number;
}

/** @internal */
export interface PageView {
  readonly width: number;
  readonly height: number;
  /** From default user space to pixels. */
  readonly matrix: Matrix;
}

const TURNS: readonly Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [0, 1, -1, 0, 0, 0],
  [-1, 0, 0, -1, 0, 0],
  [0, -1, 1, 0, 0, 0],
];

function scaleOf({ width, height, dpi, scale }: ViewOptions, pageWidth: number, pageHeight: number): number {
  if ([width ?? height, dpi, scale].filter((value) => value !== undefined).length > 1) {
    throw invalidArgument("Give only one of these: width and height, dpi, or scale.");
  }
  if (dpi !== undefined) return positive(dpi, "dpi") / 72;
  if (width === undefined && height === undefined) return positive(scale ?? 1, "scale");
  const room = (side: number | undefined, name: string): number =>
    side === undefined ? Infinity : Math.floor(positive(side, name));
  return Math.min(room(width, "width") / pageWidth, room(height, "height") / pageHeight);
}

/** @internal The sides are rounded to whole pixels, and the page fills them exactly. */
export function viewOf(page: PDPage, options: ViewOptions): PageView {
  const { region = page.cropBox, rotation = 0 } = options;
  if (!isNumbers(region, 4) || isEmptyRect(options.region ?? page.cropBox)) {
    throw invalidArgument("region must be [left, bottom, right, top], with some area.");
  }
  const turned = concat(page.displayMatrix, TURNS[toRotation(rotation, "rotation") / 90]);
  const [left, top, right, bottom] = transformRect(turned, region as Rect);
  const scale = scaleOf(options, right - left, bottom - top);
  const [width, height] = [right - left, bottom - top].map((side) => Math.max(1, Math.round(side * scale) || 0));
  const matrix = concat(
    concat(turned, translation(-left, -top)),
    scaling(width / (right - left), height / (bottom - top)),
  );
  return { width, height, matrix };
}
