import type { Plane } from "./plane";
import { Upsampler } from "./upsampler";

/** The YCbCr matrix of JFIF, times 65536. */
const enum Weight {
  RedFromCr = 91881,
  GreenFromCb = 22554,
  GreenFromCr = 46802,
  BlueFromCb = 116130,
}

function clampByte(value: number): number {
  return value < 0 ? 0 : Math.min(value, 255);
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
    // Pixels of three bytes are written four bytes at a time.
    this.view = new DataView(new ArrayBuffer(length + 1));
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
      for (let i = this.isYcc ? 3 : 0; i < sources.length; i++) this.copyRow(sources[i], y, start + i);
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
    const step = sources.length;
    // YCCK is the YCbCr of the complements of cyan, magenta and yellow.
    const complement = step === 4 ? 0xffffff : 0;
    const lumas = sources[0].samples;
    const blues = sources[1].samples;
    const reds = sources[2].samples;
    const lumaAt = sources[0].rowAt(y) | 0;
    const blueAt = sources[1].rowAt(y) | 0;
    const redAt = sources[2].rowAt(y) | 0;
    for (let x = 0, to = start; x < width; x++, to += step) {
      const luma = (lumas[(lumaAt + x) | 0] << 16) + 0x8000;
      const cb = blues[(blueAt + x) | 0] - 128;
      const cr = reds[(redAt + x) | 0] - 128;
      const red = (luma + Math.imul(cr, Weight.RedFromCr)) >> 16;
      const green = (luma - Math.imul(cb, Weight.GreenFromCb) - Math.imul(cr, Weight.GreenFromCr)) >> 16;
      const blue = (luma + Math.imul(cb, Weight.BlueFromCb)) >> 16;
      const pixel =
        (red | green | blue) >> 8 === 0
          ? red | (green << 8) | (blue << 16)
          : clampByte(red) | (clampByte(green) << 8) | (clampByte(blue) << 16);
      view.setInt32(to, pixel ^ complement, true);
    }
  }
}
