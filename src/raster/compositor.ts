import type { Rect } from "../as/geometry";
import type { Blender } from "./blend";
import type { Mask, SpanSink } from "./mask";
import { boxAround, intersectBoxes, type PixelBox } from "./pixel-box";
import { mix, multiplyBytes, over, scalePixel, toWeight } from "./pixels";
import type { PixelSource, Surface } from "./surface";
import type { WorkMeter } from "./work-meter";

/** A pixel that is blended or knocked out takes this many times as long as a plain one. */
const GENERAL_WORK = 4;

/** How a shape is painted. Its masks must cover every pixel that is painted with it. */
export interface Brush {
  /** An opaque pixel, or a source of pixels. */
  readonly paint: number | PixelSource;
  /** From 0 to 255. */
  readonly alpha: number;
  readonly alphaIsShape: boolean;
  readonly blender: Blender | undefined;
  readonly clipMask: Mask | undefined;
  readonly softMask: Mask | undefined;
}

/** Paints coverage onto a surface with a brush. */
export class Compositor implements SpanSink {
  private color = 0;
  private source: PixelSource | undefined = undefined;
  private alpha = 255;
  private alphaIsShape = false;
  private blender: Blender | undefined = undefined;
  private clipMask: Mask | undefined = undefined;
  private softMask: Mask | undefined = undefined;
  /** Whether painting is just "over", and whether that is also of one colour with no mask. */
  private isOver = true;
  private isPlain = true;
  private readonly shapes: Uint8Array;
  private readonly colors: Int32Array;

  constructor(
    private readonly target: Surface,
    private readonly meter: WorkMeter,
  ) {
    this.shapes = new Uint8Array(target.width);
    this.colors = new Int32Array(target.width);
  }

  use({ paint, alpha, alphaIsShape, blender, clipMask, softMask }: Brush): this {
    this.color = typeof paint === "number" ? paint : 0;
    this.source = typeof paint === "number" ? undefined : paint;
    this.alpha = alpha;
    this.alphaIsShape = alphaIsShape;
    this.blender = blender;
    this.clipMask = clipMask;
    this.softMask = softMask;
    if (blender) this.target.exposeBackdrop();
    this.isOver = !blender && !this.target.isKnockout && !this.target.ownAlpha;
    this.isPlain = this.isOver && !this.source && !clipMask && !softMask;
    return this;
  }

  run(y: number, x: number, count: number, coverage: number): void {
    this.meter.spend(count);
    if (!this.isPlain) {
      this.shapes.fill(coverage, 0, count);
      this.paintShapes(y, x, count);
      return;
    }
    const { pixels } = this.target;
    const { color } = this;
    const start = this.target.indexOf(x, y);
    const weight = toWeight(multiplyBytes(coverage, this.alpha));
    if (weight === 256 && count > 16) pixels.fill(color, start, start + count);
    else for (let i = start; i < start + count; i++) pixels[i] = mix(color, weight, pixels[i], 256 - weight);
  }

  span(y: number, x: number, count: number, coverages: Uint8Array, offset: number): void {
    this.meter.spend(count);
    if (this.isPlain) {
      this.paintColor(this.target.indexOf(x, y), count, coverages, offset);
      return;
    }
    const { shapes } = this;
    for (let i = 0; i < count; i++) shapes[i] = coverages[offset + i];
    this.paintShapes(y, x, count);
  }

  /** Paints a mask, moved by whole pixels. */
  mask(mask: Mask, x: number, y: number, clip: PixelBox): void {
    const { box, data } = mask;
    const left = Math.max(x + box.x0, clip.x0);
    const count = Math.min(x + box.x1, clip.x1) - left;
    const bottom = Math.min(y + box.y1, clip.y1);
    for (let row = Math.max(y + box.y0, clip.y0); row < bottom && count > 0; row++) {
      this.span(row, left, count, data, mask.indexOf(left - x, row - y));
    }
  }

  /** A rectangle with level sides needs no scan conversion. */
  rect(rect: Rect, clip: PixelBox): void {
    const { x0, y0, x1, y1 } = intersectBoxes(boxAround(rect), clip);
    const leftShare = Math.min(rect[2], x0 + 1) - Math.max(rect[0], x0);
    const rightShare = Math.min(rect[2], x1) - Math.max(rect[0], x1 - 1);
    for (let y = y0; y < y1; y++) {
      const coverage = (Math.min(rect[3], y + 1) - Math.max(rect[1], y)) * 255;
      this.run(y, x0, 1, (coverage * leftShare + 0.5) | 0);
      if (x1 - x0 > 2) this.run(y, x0 + 1, x1 - x0 - 2, (coverage + 0.5) | 0);
      if (x1 - x0 > 1) this.run(y, x1 - 1, 1, (coverage * rightShare + 0.5) | 0);
    }
  }

  box({ x0, y0, x1, y1 }: PixelBox): void {
    for (let y = y0; y < y1; y++) this.run(y, x0, x1 - x0, 255);
  }

  private paintColor(start: number, count: number, coverages: Uint8Array, offset: number): void {
    const { pixels } = this.target;
    const { color, alpha } = this;
    for (let i = 0; i < count; i++) {
      const coverage = coverages[offset + i];
      if (coverage === 0) continue;
      const weight = toWeight(alpha === 255 ? coverage : multiplyBytes(coverage, alpha));
      pixels[start + i] = mix(color, weight, pixels[start + i], 256 - weight);
    }
  }

  private paintShapes(y: number, x: number, count: number): void {
    const { shapes, colors, source, target } = this;
    const start = target.indexOf(x, y);
    this.clipMask?.apply(y, x, count, shapes, 0);
    if (this.isOver) this.softMask?.apply(y, x, count, shapes, 0);
    if (source) source.fetch(y, x, count, colors);
    if (!this.isOver) this.paintInGeneral(y, x, count);
    else if (source) this.paintColors(start, count);
    else this.paintColor(start, count, shapes, 0);
  }

  private paintColors(start: number, count: number): void {
    const { shapes, colors, alpha } = this;
    const { pixels } = this.target;
    for (let i = 0; i < count; i++) {
      const color = colors[i];
      const coverage = alpha === 255 ? shapes[i] : multiplyBytes(shapes[i], alpha);
      if ((coverage & (color >>> 24)) === 255) pixels[start + i] = color;
      else if (color !== 0 && coverage !== 0) pixels[start + i] = over(color, toWeight(coverage), pixels[start + i]);
    }
  }

  /** With a blend mode, or in a group that is knockout or not isolated (ISO 32000-2, 11.4.8). */
  private paintInGeneral(y: number, x: number, count: number): void {
    const { shapes, colors, blender, softMask, target } = this;
    const { pixels, backdrop, ownAlpha, isKnockout } = target;
    this.meter.spend(count * GENERAL_WORK);
    const maskStart = softMask?.indexOf(x, y) ?? 0;
    for (let i = 0, at = target.indexOf(x, y); i < count; i++, at++) {
      const color = this.source ? colors[i] : this.color;
      if (shapes[i] === 0 || color === 0) continue;
      const opacity = softMask ? multiplyBytes(this.alpha, softMask.data[maskStart + i]) : this.alpha;
      const shape = this.alphaIsShape ? multiplyBytes(shapes[i], opacity) : shapes[i];
      const strength = !isKnockout ? multiplyBytes(opacity, shapes[i]) : this.alphaIsShape ? 255 : opacity;
      const thinned = scalePixel(color, toWeight(strength));
      const under = isKnockout ? (backdrop?.[at] ?? 0) : pixels[at];
      const result = blender ? blender.composite(thinned, under) : over(thinned, 256, under);
      pixels[at] = isKnockout ? mix(result, toWeight(shape), pixels[at], 256 - toWeight(shape)) : result;
      if (!ownAlpha) continue;
      const alpha = thinned >>> 24;
      ownAlpha[at] = isKnockout
        ? multiplyBytes(alpha, shape) + multiplyBytes(ownAlpha[at], 255 - shape)
        : alpha + multiplyBytes(ownAlpha[at], 255 - alpha);
    }
  }
}
