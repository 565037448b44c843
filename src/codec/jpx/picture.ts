import type { Task } from "../../as/task";
import type { Channel } from "./channels";
import { yccToRgb } from "./color-transforms";
import { type Area, type ComponentSize, type ImageSize, subsample } from "./image-size";

/** How the samples of a component become one byte of each pixel. */
interface ChannelFormat {
  readonly component: number;
  readonly size: ComponentSize;
  /** All the samples that the component has. */
  readonly extent: Area;
  /** A sample becomes `(sample + shift) * scale`, which then indexes `table` if there is one. */
  readonly shift: number;
  readonly scale: number;
  readonly table: Uint8Array | undefined;
}

/** The interleaved 8-bit output, which tiles write their rows into. */
export class Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8ClampedArray;
  private readonly area: Area;
  private readonly formats: ChannelFormat[];

  constructor(
    size: ImageSize,
    channels: readonly Channel[],
    reduction: number,
    keepIndices: boolean,
    private readonly task: Task,
  ) {
    const area = subsample(size.area, reduction, reduction);
    const byteCount = (area.right - area.left) * (area.bottom - area.top) * channels.length;
    task.enforce("maxStreamBytes", byteCount < 2 ** 31 ? byteCount : Infinity, "A decoded JPEG 2000 image");
    this.area = area;
    this.width = (area.right - area.left) | 0;
    this.height = (area.bottom - area.top) | 0;
    this.pixels = new Uint8ClampedArray(byteCount);
    this.formats = channels.map((channel, index) =>
      formatOf(channel, size.components[channel.component], area, keepIndices && index === 0),
    );
  }

  uses(component: number): boolean {
    return this.formats.some((format) => format.component === component);
  }

  /** Writes row `y` of the samples that a tile has of a component, which cover `area` of that component's grid. */
  writeRow(component: number, area: Area, y: number, samples: Float64Array, start: number): void {
    const { formats, pixels } = this;
    for (let channel = 0; channel < formats.length; channel++) {
      const format = formats[channel];
      if (format.component !== component) continue;
      if (format.size.stepX > 1 || format.size.stepY > 1) {
        this.writeSparseRow(channel, area, y, samples, start);
        continue;
      }
      const position = this.positionOf(area.left, y, channel);
      const end = (start + area.right - area.left) | 0;
      if (format.table) writeLookedUp(samples, start, end, format, format.table, pixels, position, formats.length);
      else writeScaled(samples, start, end, format, pixels, position, formats.length);
    }
  }

  convertFromYcc(): void {
    const rowSize = this.width * this.formats.length;
    for (let y = 0; y < this.height; y++) {
      if ((y & 15) === 0) this.task.checkpoint();
      yccToRgb(this.pixels, y * rowSize, (y + 1) * rowSize, this.formats.length);
    }
  }

  private positionOf(x: number, y: number, channel: number): number {
    return (((y - this.area.top) * this.width + x - this.area.left) * this.formats.length + channel) | 0;
  }

  /** Repeats each sample to the right and downwards. The first ones also fill any gap at the image's edges. */
  private writeSparseRow(channel: number, area: Area, y: number, samples: Float64Array, start: number): void {
    const { pixels, width } = this;
    const pixelSize = this.formats.length;
    const { size, extent, shift, scale, table } = this.formats[channel];
    const left = area.left === extent.left ? this.area.left : area.left * size.stepX;
    const top = y === extent.top ? this.area.top : y * size.stepY;
    const count = (Math.min(area.right * size.stepX, this.area.right) - left) | 0;
    const bottom = Math.min((y + 1) * size.stepY, this.area.bottom);
    const first = this.positionOf(left, top, channel);
    const end = first + count * pixelSize;
    let repeatsLeft = ((area.left + 1) * size.stepX - left) | 0;
    for (let position = first, index = start; position < end; position += pixelSize) {
      const value = (samples[index] + shift) * scale;
      pixels[position] = table ? lookUp(table, value) : value;
      if (--repeatsLeft === 0) {
        repeatsLeft = size.stepX;
        index++;
      }
    }
    for (let row = 1; row < bottom - top; row++) {
      const distance = row * width * pixelSize;
      for (let position = first; position < end; position += pixelSize) pixels[position + distance] = pixels[position];
    }
  }
}

/** Signed samples are shifted like unsigned ones (G.1), which puts their zero at mid-grey; indices are not. */
function formatOf({ component, palette }: Channel, size: ComponentSize, area: Area, isIndex: boolean): ChannelFormat {
  const maximum = 2 ** size.bits - 1;
  const shift = size.isSigned && (isIndex || palette) ? 0 : 2 ** (size.bits - 1);
  const table =
    palette ??
    (size.bits < 8
      ? Uint8Array.from({ length: maximum + 1 }, (_, value) => (isIndex ? value : Math.round((value * 255) / maximum)))
      : undefined);
  const extent = subsample(area, size.stepX, size.stepY);
  return { component, size, extent, shift, scale: table || isIndex ? 1 : 255 / maximum, table };
}

function lookUp(table: Uint8Array, value: number): number {
  if (value >= table.length - 1) return table[table.length - 1];
  return table[value > 0 ? (value + 0.5) | 0 : 0];
}

function writeScaled(
  samples: Float64Array,
  start: number,
  end: number,
  { shift, scale }: ChannelFormat,
  pixels: Uint8ClampedArray,
  first: number,
  pixelSize: number,
): void {
  // Clamping an integer is much cheaper than clamping and rounding a fraction.
  const bias = shift * scale + 0.5;
  for (let i = start, position = first; i < end; i++, position += pixelSize) {
    pixels[position] = (samples[i] * scale + bias) | 0;
  }
}

function writeLookedUp(
  samples: Float64Array,
  start: number,
  end: number,
  { shift }: ChannelFormat,
  table: Uint8Array,
  pixels: Uint8ClampedArray,
  first: number,
  pixelSize: number,
): void {
  for (let i = start, position = first; i < end; i++, position += pixelSize) {
    pixels[position] = lookUp(table, samples[i] + shift);
  }
}
