import { hypot } from "../../as/math";
import { int8, int16, uint16 } from "../big-endian";
import type { GlyphPoints } from "./glyph-points";

const enum Flag {
  WordArguments = 0x1,
  ArgumentsAreOffsets = 0x2,
  HasScale = 0x8,
  MoreComponents = 0x20,
  HasXAndYScale = 0x40,
  HasTwoByTwo = 0x80,
  UseMyMetrics = 0x200,
  ScaledOffset = 0x800,
  UnscaledOffset = 0x1000,
}

/** One record of a composite glyph. */
export class Component {
  readonly glyph: number;
  /** The position after the record. */
  readonly end: number;
  private readonly flags: number;
  private readonly transformStart: number;

  constructor(
    private readonly glyf: Uint8Array,
    private readonly start: number,
  ) {
    const flags = uint16(glyf, start);
    const scales = flags & Flag.HasScale ? 1 : flags & Flag.HasXAndYScale ? 2 : flags & Flag.HasTwoByTwo ? 4 : 0;
    this.flags = flags;
    this.glyph = uint16(glyf, start + 2);
    this.transformStart = start + (flags & Flag.WordArguments ? 8 : 6);
    this.end = this.transformStart + scales * 2;
  }

  get isLast(): boolean {
    return !(this.flags & Flag.MoreComponents);
  }

  get givesMetrics(): boolean {
    return (this.flags & Flag.UseMyMetrics) !== 0;
  }

  /**
   * Puts the component's points, from `first` on, in their place in the composite, whose points start at `parentFirst`.
   * Returns false if it is anchored to a point that does not exist.
   */
  place(points: GlyphPoints, parentFirst: number, first: number): boolean {
    const { xs, ys, count } = points;
    if (first === count) return true;
    const [a, b, c, d] = this.transform();
    let dx = this.argument(0);
    let dy = this.argument(1);
    let isPlaced = true;
    if (!(this.flags & Flag.ArgumentsAreOffsets)) {
      const mask = this.flags & Flag.WordArguments ? 0xffff : 0xff;
      const anchor = parentFirst + (dx & mask);
      const own = first + (dy & mask);
      isPlaced = anchor < first && own < count;
      dx = isPlaced ? xs[anchor] - (a * xs[own] + c * ys[own]) : 0;
      dy = isPlaced ? ys[anchor] - (b * xs[own] + d * ys[own]) : 0;
    } else if ((this.flags & (Flag.ScaledOffset | Flag.UnscaledOffset)) === Flag.ScaledOffset) {
      // Rasterisers stretch the offset, but neither turn nor mirror it.
      dx *= hypot(a, c);
      dy *= hypot(b, d);
    }
    for (let point = first; point < count; point++) {
      const x = xs[point];
      const y = ys[point];
      xs[point] = a * x + c * y + dx;
      ys[point] = b * x + d * y + dy;
    }
    return isPlaced;
  }

  private argument(index: number): number {
    const { glyf, start } = this;
    return this.flags & Flag.WordArguments ? int16(glyf, start + 4 + index * 2) : int8(glyf, start + 4 + index);
  }

  private transform(): [a: number, b: number, c: number, d: number] {
    if (this.flags & Flag.HasScale) return [this.scale(0), 0, 0, this.scale(0)];
    if (this.flags & Flag.HasXAndYScale) return [this.scale(0), 0, 0, this.scale(1)];
    if (this.flags & Flag.HasTwoByTwo) return [this.scale(0), this.scale(1), this.scale(2), this.scale(3)];
    return [1, 0, 0, 1];
  }

  private scale(index: number): number {
    return int16(this.glyf, this.transformStart + index * 2) / 16384;
  }
}
