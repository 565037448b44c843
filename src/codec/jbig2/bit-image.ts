/** The combination operators, numbered as in T.88, 7.4.1.5. */
export const enum Operator {
  Or,
  And,
  Xor,
  Xnor,
  Replace,
}

/** A bitmap with eight pixels to a byte and 1 for black. The bits that pad a row are always 0. */
export class BitImage {
  readonly stride: number;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly data: Uint8Array,
  ) {
    this.stride = (width + 7) >> 3;
  }

  /** 0 outside the image. */
  pixel(x: number, y: number): number {
    if (x < 0 || x >= this.width || y < 0 || y >= this.height) return 0;
    return (this.data[y * this.stride + (x >> 3)] >> (~x & 7)) & 1;
  }

  /** Sixteen pixels, of which bit 15 is the one at x. Those outside the image are 0. */
  window(x: number, y: number): number {
    if (x <= -16 || x >= this.width || y < 0 || y >= this.height) return 0;
    const { data, stride } = this;
    const column = x >> 3;
    const at = y * stride + column;
    const first = column >= 0 ? data[at] : 0;
    const second = column >= -1 && column + 1 < stride ? data[at + 1] : 0;
    const third = column + 2 < stride ? data[at + 2] : 0;
    return (((first << 16) | (second << 8) | third) >> (8 - (x & 7))) & 0xffff;
  }

  /** Makes every row from `firstRow` on black. */
  fillBlack(firstRow = 0): void {
    const { data, stride } = this;
    if (stride === 0) return;
    data.fill(0xff, firstRow * stride);
    const lastByte = 0xff80 >> ((this.width - 1) & 7);
    for (let at = (firstRow + 1) * stride - 1; at < data.length; at += stride) data[at] = lastByte;
  }

  /** Combines `source` into this image with its top left corner at (x, y). Returns a measure of the work done. */
  draw(source: BitImage, x: number, y: number, operator: Operator): number {
    const left = Math.max(x, 0);
    const right = Math.min(x + source.width, this.width);
    const top = Math.max(y, 0);
    const bottom = Math.min(y + source.height, this.height);
    if (left >= right || top >= bottom) return 0;

    const isInside = right - left === source.width && bottom - top === source.height;
    if (isInside && operator === Operator.Or) return this.overlay(source, x, y);

    const { data, stride } = this;
    const { data: sourceData, stride: sourceStride } = source;
    const count = ((right - 1) >> 3) - (left >> 3) + 1;
    const headMask = 0xff >> (left & 7);
    const tailMask = 0xff80 >> ((right - 1) & 7);
    const shift = x & 7;
    const firstColumn = (left >> 3) - (x >> 3);
    for (let row = top | 0; row < bottom; row++) {
      const from = ((row - y) | 0) * sourceStride + firstColumn;
      let to = row * stride + (left >> 3);
      let bits = firstColumn > 0 ? sourceData[from - 1] : 0;
      let mask = headMask;
      for (let i = 0; i < count; i++, to++) {
        bits = (bits << 8) | (firstColumn + i < sourceStride ? sourceData[from + i] : 0);
        if (i === count - 1) mask &= tailMask;
        data[to] = combine(data[to], bits >> shift, mask, operator);
        mask = 0xff;
      }
    }
    return (count + 1) * (bottom - top);
  }

  /** The way that nearly all text is drawn: by OR, and wholly inside. */
  private overlay(source: BitImage, x: number, y: number): number {
    const { data, stride } = this;
    const { data: sourceData, stride: sourceStride, height } = source;
    const shift = x & 7;
    const tailMask = 0xff80 >> ((source.width - 1) & 7);
    for (let row = 0, from = 0, start = y * stride + (x >> 3); row < height; row++, start += stride) {
      let to = start;
      let bits = 0;
      for (let i = 1; i < sourceStride; i++) {
        bits = (bits << 8) | sourceData[from++];
        data[to++] |= bits >> shift;
      }
      bits = (bits << 8) | (sourceData[from++] & tailMask & 255);
      data[to] |= bits >> shift;
      const rest = (bits << (8 - shift)) & 255;
      if (rest !== 0) data[to + 1] |= rest;
    }
    return (sourceStride + 2) * height;
  }
}

function combine(target: number, source: number, mask: number, operator: Operator): number {
  switch (operator) {
    case Operator.Or:
      return target | (source & mask);
    case Operator.And:
      return target & (source | ~mask);
    case Operator.Xor:
      return target ^ (source & mask);
    case Operator.Xnor:
      return target ^ (~source & mask);
    default:
      return (target & ~mask) | (source & mask);
  }
}
