import type { Plane } from "./plane";
import { Upsampler } from "./upsampler";

/** The YCbCr matrix of JFIF, times 65536. */
const enum Weight {
  RedFromCr = 91881,
  GreenFromCb = 22554,
  GreenFromCr = 46802,
  BlueFromCb = 116130,
}

const NEUTRAL = 0x80808080 | 0;

function clampByte(value: number): number {
  return value < 0 ? 0 : Math.min(value, 255);
}

/** The pixel for the low byte of each word. */
function toRgb(lumas: number, blues: number, reds: number): number {
  const luma = ((lumas & 255) << 16) + 0x8000;
  const cb = (blues & 255) - 128;
  const cr = (reds & 255) - 128;
  const red = (luma + Math.imul(cr, Weight.RedFromCr)) >> 16;
  const green = (luma - Math.imul(cb, Weight.GreenFromCb) - Math.imul(cr, Weight.GreenFromCr)) >> 16;
  const blue = (luma + Math.imul(cb, Weight.BlueFromCb)) >> 16;
  return (red | green | blue) >> 8 === 0
    ? red | (green << 8) | (blue << 16)
    : clampByte(red) | (clampByte(green) << 8) | (clampByte(blue) << 16);
}

/** Interleaves the planes' rows as they become ready, converting YCbCr to RGB or YCCK to CMYK if asked. */
export class PixelWriter {
  readonly data: Uint8Array;
  private readonly view: DataView;
  private readonly sources: Upsampler[];
  private nextRow = 0;

  constructor(
    planes: readonly Plane[],
    private readonly width: number,
    private readonly height: number,
    private readonly isYcc: boolean,
  ) {
    const length = width * height * planes.length;
    // Colours are converted four pixels at a time.
    this.view = new DataView(new ArrayBuffer(length + 12));
    this.data = new Uint8Array(this.view.buffer, 0, length);
    this.sources = planes.map((plane) => new Upsampler(plane, width, height));
  }

  /** Writes what the planes allow once they are ready down to a row. The last row waits, as it blends with the next. */
  advance(readyRows: number): void {
    const { sources, width } = this;
    const end = readyRows >= this.height ? this.height : readyRows - 1;
    for (let y = this.nextRow; y < end; y++) {
      const start = y * width * sources.length;
      if (this.isYcc) this.convertRow(y, start);
      else for (let i = 0; i < sources.length; i++) this.copyRow(sources[i], y, start + i);
    }
    this.nextRow = end;
  }

  private copyRow(source: Upsampler, y: number, start: number): void {
    const { data, width } = this;
    const { samples } = source;
    const step = this.sources.length;
    const from = source.rowAt(y);
    if (step === 1) data.set(samples.subarray(from, from + width), start);
    else for (let x = 0, to = start; x < width; x++, to += step) data[to] = samples[from + x];
  }

  private convertRow(y: number, start: number): void {
    const { view, width, sources } = this;
    const hasBlack = sources.length === 4;
    const lumas = sources[0].view;
    const blues = sources[1].view;
    const reds = sources[2].view;
    const blacks = sources[sources.length - 1].view;
    const lumaAt = sources[0].rowAt(y) | 0;
    const blueAt = sources[1].rowAt(y) | 0;
    const redAt = sources[2].rowAt(y) | 0;
    const blackAt = hasBlack ? sources[3].rowAt(y) | 0 : 0;
    let lastLuma = 0;
    let lastBlue = NEUTRAL;
    let lastRed = NEUTRAL;
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let x = 0, to = start; x < width; x += 4) {
      const luma = lumas.getInt32(lumaAt + x, true);
      const blue = blues.getInt32(blueAt + x, true);
      const red = reds.getInt32(redAt + x, true);
      // Paper and flat colour repeat.
      if (((luma ^ lastLuma) | (blue ^ lastBlue) | (red ^ lastRed)) !== 0) {
        lastLuma = luma;
        lastBlue = blue;
        lastRed = red;
        first = toRgb(luma, blue, red);
        second = toRgb(luma >> 8, blue >> 8, red >> 8);
        third = toRgb(luma >> 16, blue >> 16, red >> 16);
        fourth = toRgb(luma >> 24, blue >> 24, red >> 24);
      }
      if (hasBlack) {
        // YCCK is the YCbCr of the complements of cyan, magenta and yellow.
        const black = blacks.getInt32(blackAt + x, true);
        view.setInt32(to, (first ^ 0xffffff) | (black << 24), true);
        view.setInt32(to + 4, (second ^ 0xffffff) | ((black >> 8) << 24), true);
        view.setInt32(to + 8, (third ^ 0xffffff) | ((black >> 16) << 24), true);
        view.setInt32(to + 12, (fourth ^ 0xffffff) | ((black >> 24) << 24), true);
        to += 16;
      } else {
        view.setInt32(to, first | (second << 24), true);
        view.setInt32(to + 4, (second >> 8) | (third << 16), true);
        view.setInt32(to + 8, (third >> 16) | (fourth << 8), true);
        to += 12;
      }
    }
  }
}
