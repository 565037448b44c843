// The page's pixels, one to each of the screen's. A page that would have too many is drawn coarsely as a whole, and
// sharply where it is in view.
import type { Rect } from "cospdf";
import { intersect, toDOMMatrix, transformRect } from "../geometry";
import type { PageShape } from "../protocol";
import { byId, paint } from "./dom";
import type { PdfWorker } from "./pdf-worker";

const MAX_PIXELS = 6_000_000;
const MAX_SIDE = 8192;
/** How many pixels are drawn beyond each edge of the view. */
const MARGIN = 128;

export class PagePicture {
  private readonly whole = byId("page-canvas", HTMLCanvasElement);
  private readonly part = byId("part-canvas", HTMLCanvasElement);
  private wholeScale = 0;
  private drawnPart: { scale: number; pixels: Rect } | undefined;

  constructor(
    private readonly worker: PdfWorker,
    private readonly index: number,
    readonly shape: PageShape,
  ) {
    this.whole.width = this.part.width = 0;
  }

  /**
   * @param scale Pixels to a point.
   * @param view What is in view, in pixels from the page's top left corner.
   */
  async draw(scale: number, view: Rect, signal: AbortSignal): Promise<void> {
    const { width, height } = this.shape;
    const wholeScale = Math.min(scale, Math.sqrt(MAX_PIXELS / (width * height)), MAX_SIDE / Math.max(width, height));
    if (wholeScale < scale) await this.drawPart(scale, view, signal);
    if (wholeScale !== this.wholeScale) {
      paint(this.whole, await this.worker.call("render", [this.index, wholeScale], signal));
      this.wholeScale = wholeScale;
    }
    if (wholeScale === scale) {
      this.part.width = 0;
      this.drawnPart = undefined;
    }
  }

  private async drawPart(scale: number, view: Rect, signal: AbortSignal): Promise<void> {
    const [width, height] = [this.shape.width, this.shape.height].map((side) => Math.max(1, Math.round(side * scale)));
    const grown = (by: number): Rect | undefined =>
      intersect([view[0] - by, view[1] - by, view[2] + by, view[3] + by], [0, 0, width, height]);
    const [needed, pixels] = [grown(0), grown(MARGIN)];
    if (!needed || !pixels) return;
    const covered = this.drawnPart?.scale === scale ? intersect(needed, this.drawnPart.pixels) : undefined;
    if (covered?.every((edge, index) => edge === needed[index])) return;

    const toUser = toDOMMatrix(this.shape.toUser).scale(this.shape.width / width, this.shape.height / height);
    paint(this.part, await this.worker.call("render", [this.index, scale, transformRect(pixels, toUser)], signal));
    this.drawnPart = { scale, pixels };
    const [left, top, right, bottom] = pixels;
    Object.assign(this.part.style, {
      left: `${(100 * left) / width}%`,
      top: `${(100 * top) / height}%`,
      width: `${(100 * (right - left)) / width}%`,
      height: `${(100 * (bottom - top)) / height}%`,
    });
  }
}
