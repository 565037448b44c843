import { clamp } from "../as/geometry";
import { areaOf, EMPTY_BOX, type PixelBox } from "./pixel-box";
import { multiplyBytes, OPAQUE_WHITE, over } from "./pixels";

/** Gives colours for pixels of the device. */
export interface PixelSource {
  /** Writes `count` pixels of row `y`, from column `x` on, to the start of `out`. */
  fetch(y: number, x: number, count: number, out: Int32Array): void;
}

/** The pixels of a page or of a transparency group (ISO 32000-2, 11.4). They start transparent. */
export class Surface implements PixelSource {
  readonly width: number;
  readonly pixels: Int32Array<ArrayBuffer>;
  /** All that has been painted lies in here. */
  painted: PixelBox = EMPTY_BOX;
  /** Whether each object replaces those before it in the group. */
  isKnockout = false;
  /** Whether the surface began as white paper, or is a group that is not isolated from one that did. */
  liesOnPaper: boolean;
  /** In a group that is not isolated: what was under it, and the alpha that the group has by itself. */
  backdrop: Int32Array | undefined = undefined;
  ownAlpha: Uint8Array | undefined = undefined;

  /** @param parent For a group that is not isolated, the surface that it will be painted on. */
  constructor(
    readonly box: PixelBox,
    private readonly parent?: Surface,
  ) {
    this.width = box.x1 - box.x0;
    this.pixels = new Int32Array(areaOf(box));
    this.liesOnPaper = parent?.liesOnPaper ?? false;
  }

  layPaper(): void {
    this.pixels.fill(OPAQUE_WHITE);
    this.liesOnPaper = true;
  }

  indexOf(x: number, y: number): number {
    return (y - this.box.y0) * this.width + x - this.box.x0;
  }

  fetch(y: number, x: number, count: number, out: Int32Array): void {
    const start = this.indexOf(x, y);
    out.set(this.pixels.subarray(start, start + count));
  }

  /**
   * Puts what lies under a group that is not isolated behind its pixels. Only a blend mode can tell the difference,
   * so this waits for the first one.
   */
  exposeBackdrop(): void {
    const { box, width, pixels, parent } = this;
    if (!parent || this.backdrop) return;
    parent.exposeBackdrop();
    const under = parent.isKnockout ? parent.backdrop : parent.pixels;
    if (!under) return;
    const backdrop = new Int32Array(pixels.length);
    const ownAlpha = new Uint8Array(pixels.length);
    for (let y = box.y0; y < box.y1; y++) {
      const start = parent.indexOf(box.x0, y);
      backdrop.set(under.subarray(start, start + width), this.indexOf(box.x0, y));
    }
    for (let i = 0; i < pixels.length; i++) {
      ownAlpha[i] = pixels[i] >>> 24;
      pixels[i] = over(pixels[i], 256, backdrop[i]);
    }
    this.backdrop = backdrop;
    this.ownAlpha = ownAlpha;
  }

  /** Leaves the group's own share, which compositing onto the parent would otherwise count twice (11.4.8). */
  removeBackdrop(): void {
    const { pixels, backdrop, ownAlpha } = this;
    if (!backdrop || !ownAlpha) return;
    for (let i = 0; i < pixels.length; i++) {
      const alpha = ownAlpha[i];
      let own = alpha << 24;
      for (let shift = 0; shift < 24 && alpha > 0; shift += 8) {
        const showsThrough = multiplyBytes((backdrop[i] >> shift) & 255, 255 - alpha);
        own |= clamp(((pixels[i] >> shift) & 255) - showsThrough, 0, alpha) << shift;
      }
      pixels[i] = own;
    }
  }
}
