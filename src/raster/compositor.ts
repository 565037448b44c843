import type { Rect } from "../as/geometry";
import type { Blender } from "./blend";
import { type FineMask, STEP_BITS, STEPS } from "./fine-mask";
import type { Mask, SpanSink } from "./mask";
import { boxAround, intersectBoxes, type PixelBox } from "./pixel-box";
import { cover, mix, multiplyBytes, OPAQUE_WHITE, over, scalePixel, toWeight } from "./pixels";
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

function layOver(colors: Int32Array, count: number, pixels: Int32Array, start: number): void {
  let common = -1;
  let i = 0;
  for (; i + 4 <= count; i += 4) common &= colors[i] & colors[i + 1] & colors[i + 2] & colors[i + 3];
  for (; i < count; i++) common &= colors[i];
  if (common >> 24 === -1 && count > 32) {
    pixels.set(colors.subarray(0, count), start);
    return;
  }
  for (i = 0; i < count; i++) {
    const color = colors[i];
    if (color >> 24 === -1) pixels[start + i] = color;
    else if (color !== 0) pixels[start + i] = over(color, 256, pixels[start + i]);
  }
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
  /** Whether painting is just "over", whether that is with no mask, and whether it is also of one colour. */
  private isOver = true;
  private isUnmasked = true;
  private isPlain = true;
  private onWhite: Int32Array | undefined = undefined;
  private tintColor = 0;
  private tintAlpha = -1;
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
    this.isUnmasked = this.isOver && !clipMask && !softMask;
    this.isPlain = this.isUnmasked && !this.source;
    return this;
  }

  run(y: number, x: number, count: number, coverage: number): void {
    this.meter.spend(count);
    if (this.source && this.isUnmasked && (coverage & this.alpha) === 255) {
      this.source.fetch(y, x, count, this.colors);
      layOver(this.colors, count, this.target.pixels, this.target.indexOf(x, y));
      return;
    }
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
    const { box, data, width } = mask;
    const left = Math.max(x + box.x0, clip.x0);
    const count = Math.min(x + box.x1, clip.x1) - left;
    const top = Math.max(y + box.y0, clip.y0);
    const bottom = Math.min(y + box.y1, clip.y1);
    if (count <= 0 || bottom <= top) return;
    let from = mask.indexOf(left - x, top - y);
    if (!this.isPlain) {
      for (let row = top; row < bottom; row++, from += width) this.span(row, left, count, data, from);
      return;
    }
    this.meter.spend(count * (bottom - top));
    const { target, color, alpha } = this;
    const { pixels } = target;
    const onWhite = this.tints();
    for (let row = top, to = target.indexOf(left, top); row < bottom; row++, from += width, to += target.width) {
      for (let i = 0; i < count; i++) {
        const coverage = data[from + i];
        const under = pixels[to + i];
        if (under === OPAQUE_WHITE) pixels[to + i] = onWhite[coverage];
        else pixels[to + i] = cover(color, multiplyBytes(coverage, alpha), under);
      }
    }
  }

  /** Paints a fine mask, moved by steps. */
  fineMask({ box, data, start, stride }: FineMask, x: number, y: number, clip: PixelBox): void {
    const left = Math.max((x + box.x0) >> STEP_BITS, clip.x0);
    const count = Math.min((x + box.x1 + STEPS - 1) >> STEP_BITS, clip.x1) - left;
    const top = Math.max((y + box.y0) >> STEP_BITS, clip.y0);
    const bottom = Math.min((y + box.y1 + STEPS - 1) >> STEP_BITS, clip.y1);
    if (count <= 0 || bottom <= top) return;
    this.meter.spend(count * (bottom - top));
    const { target, color, shapes } = this;
    const { pixels } = target;
    const isSolid = this.isPlain && this.alpha === 255;
    let from = start + ((top + 1) * STEPS - 1 - y - box.y0) * stride + (left + 1) * STEPS - 1 - x - box.x0;
    for (let row = top, to = target.indexOf(left, top); row < bottom; row++, from += stride * STEPS) {
      if (isSolid)
        for (let i = 0; i < count; i++) pixels[to + i] = cover(color, data[from + i * STEPS], pixels[to + i]);
      else {
        for (let i = 0; i < count; i++) shapes[i] = data[from + i * STEPS];
        this.paintShapes(row, left, count);
      }
      to += target.width;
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

  /** What the colour makes of white, for each coverage. */
  private tints(): Int32Array {
    const { color, alpha } = this;
    this.onWhite ??= new Int32Array(256);
    const { onWhite } = this;
    if (color !== this.tintColor || alpha !== this.tintAlpha) {
      for (let i = 0; i < 256; i++) onWhite[i] = cover(color, multiplyBytes(i, alpha), OPAQUE_WHITE);
      this.tintColor = color;
      this.tintAlpha = alpha;
    }
    return onWhite;
  }

  private paintColor(start: number, count: number, coverages: Uint8Array, offset: number): void {
    const { pixels } = this.target;
    const { color, alpha } = this;
    for (let i = 0; i < count; i++) {
      const coverage = coverages[offset + i];
      if (coverage === 0) continue;
      pixels[start + i] = cover(color, alpha === 255 ? coverage : multiplyBytes(coverage, alpha), pixels[start + i]);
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
