import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";
import { rgbToPixel } from "../../codec/color/color-transform";
import type { CosDict } from "../../cos/objects/containers";
import { lookUp, type Picture, withoutPalette } from "../../raster/image-sampler";
import { asBytes, asUnsigned, mix, scalePixel, toWeight } from "../../raster/pixels";
import { byteRows, reduceByArea } from "../../raster/reduce";
import type { ColorSpace } from "../color/color-space";
import { decodeArray, type Size } from "./image-entries";
import { rowOf, type Samples, unpackRow } from "./image-samples";
import { byteRowReader, presentPart, reduceSamples } from "./reduce-samples";

const PIXELS_PER_STEP = 2 ** 16;
/** Below this many pixels, converting each is less work than making a palette. */
const FEWEST_FOR_PALETTE = 2 ** 10;

/** Turns an image's samples into pixels: /Decode, the colour space and a colour key (ISO 32000-2, 8.9.5 and 8.9.6.4). */
export class ImageColors {
  private readonly decode: readonly number[];
  private readonly colorKey: readonly number[] | undefined;
  /** For each component, from a sample's byte to the byte that the colour transform takes. Undefined if the same. */
  private readonly curves: Uint8Array | undefined;

  constructor(
    dict: CosDict,
    private readonly space: ColorSpace,
    private readonly samples: Samples,
    private readonly task: Task,
  ) {
    const { components, ranges } = space;
    const given = decodeArray(dict);
    const usual = space.family === "Indexed" ? [0, 2 ** samples.bits - 1] : ranges;
    this.decode = given && given.length >= 2 * components ? given : usual;
    const key = dict.has("SMask") ? undefined : dict.getNumbers("Mask");
    this.colorKey = key && key.length >= 2 * components ? key : undefined;
    if (space.family === "Indexed" || ranges.every((value, i) => value === this.decode[i])) return;
    this.curves = new Uint8Array(256 * components).map((_, i) => {
      const at = 2 * (i >> 8);
      const value = this.decode[at] + ((i & 255) / 255) * (this.decode[at + 1] - this.decode[at]);
      return clamp(((value - ranges[at]) / (ranges[at + 1] - ranges[at])) * 255 + 0.5, 0, 255);
    });
  }

  /** The image, averaged down to a size. Where it can, it converts colours after reducing. */
  picture(size: Size, usesAlpha: boolean): Picture {
    const { samples, space, task } = this;
    const { width, height } = size;
    const present = presentPart(samples, size);
    const isLarge = width * height >= FEWEST_FOR_PALETTE && present.height === height;
    const palette = isLarge || (samples.bits === 1 && samples.components === 1) ? this.levels(size) : undefined;
    if (palette && isLarge) return { width, height, pixels: reduceSamples(samples, size, task), palette };

    const pixels = new Int32Array(width * height);
    if (palette)
      pixels.set(withoutPalette({ ...present, pixels: reduceSamples(samples, present, task), palette }).pixels);
    else if (space.family === "Indexed" || this.colorKey || usesAlpha) this.writeRowByRow(present, pixels, usesAlpha);
    else this.writeReduced(present, pixels);
    // The rest of a scan stays blank: zeros would be black.
    if (present.height < height && samples.bits > 1) pixels.fill(this.zeroPixel, width * present.height);
    return { width, height, pixels };
  }

  /** The pixel for each byte that `reduceSamples` gives. Undefined if one such byte does not tell a pixel. */
  private levels(size: Size): Int32Array | undefined {
    const { samples } = this;
    if (samples.components > 1) return undefined;
    const levels = new Int32Array(256);
    if (samples.bits === 1) {
      const [off, on] = this.palette();
      for (let share = 0; share < 256; share++) levels[share] = mix(on, toWeight(share), off, 256 - toWeight(share));
      return levels;
    }
    if (this.space.family === "Indexed" || this.colorKey) {
      const isAsStored = samples.bits === 8 && size.width === samples.width && size.height === samples.rows;
      return isAsStored && this.space.family === "Indexed" ? this.palette() : undefined;
    }
    const bytes = new Uint8Array(256);
    for (let value = 0; value < 256; value++) bytes[value] = value;
    this.convert(bytes, 256, levels, 0);
    return levels;
  }

  private writeReduced(size: Size, out: Int32Array): void {
    const { samples, task } = this;
    const reduced = reduceSamples(samples, size, task);
    for (let done = 0, count = size.width * size.height; done < count; done += PIXELS_PER_STEP) {
      task.checkpoint();
      this.convert(reduced.subarray(done * samples.components), Math.min(PIXELS_PER_STEP, count - done), out, done);
    }
  }

  /** The pixel whose samples are all 0, which is what viewers show where the data has run out. */
  private get zeroPixel(): number {
    return rgbToPixel(this.space.toRgb(this.decode.filter((_, i) => i % 2 === 0)));
  }

  /** The pixel of each value of an image with one component. */
  private palette(): Int32Array {
    const { decode, colorKey } = this;
    const last = 2 ** Math.min(this.samples.bits, 8) - 1;
    const palette = new Int32Array(last + 1);
    const color = [0];
    for (let value = 0; value <= last; value++) {
      if (colorKey && value >= colorKey[0] && value <= colorKey[1]) continue;
      color[0] = decode[0] + (value * (decode[1] - decode[0])) / last;
      palette[value] = rgbToPixel(this.space.toRgb(color));
    }
    return palette;
  }

  /** Indices, keys and alpha mean nothing once averaged, so each row becomes pixels first. */
  private writeRowByRow(size: Size, out: Int32Array, usesAlpha: boolean): void {
    const { width, rows } = this.samples;
    const row = new Int32Array(width);
    const readRow = this.space.family === "Indexed" ? this.indexedRowReader(row) : this.directRowReader(row, usesAlpha);
    const bytes = asBytes(row);
    const rowAt = (y: number): Uint8Array => {
      readRow(y);
      return bytes;
    };
    if (size.width < width || size.height < rows) {
      asBytes(out).set(reduceByArea(byteRows(width, rows, 4, rowAt), size.width, size.height, this.task));
      return;
    }
    for (let y = 0; y < rows; y++) {
      readRow(y);
      out.set(row, y * width);
    }
  }

  private indexedRowReader(row: Int32Array): (y: number) => void {
    const { samples } = this;
    const { components } = samples;
    const palette = this.palette();
    if (samples.bits === 8 && components === 1)
      return (y): void => lookUp(palette, rowOf(samples, y), 0, 1, row.length, row);
    const values = new Uint16Array(row.length * components);
    return (y): void => {
      unpackRow(samples, y, values);
      for (let x = 0; x < row.length; x++) row[x] = palette[Math.min(values[x * components], palette.length - 1)];
    };
  }

  private directRowReader(row: Int32Array, usesAlpha: boolean): (y: number) => void {
    const { samples, colorKey } = this;
    const { components } = samples;
    const rowAt = byteRowReader(samples);
    const values = new Uint16Array(colorKey ? row.length * components : 0);
    return (y): void => {
      const bytes = rowAt(y);
      this.convert(bytes, row.length, row, 0);
      if (usesAlpha)
        for (let x = 0; x < row.length; x++) row[x] = scalePixel(row[x], toWeight(bytes[(x + 1) * components - 1]));
      if (!colorKey) return;
      unpackRow(samples, y, values);
      for (let x = 0; x < row.length; x++) {
        let matches = true;
        for (let c = 0; c < this.space.components && matches; c++) {
          matches = values[x * components + c] >= colorKey[2 * c] && values[x * components + c] <= colorKey[2 * c + 1];
        }
        if (matches) row[x] = 0;
      }
    };
  }

  private convert(bytes: Uint8Array, count: number, out: Int32Array, offset: number): void {
    const { curves, space } = this;
    const stride = this.samples.components;
    const { components } = space;
    let colors = bytes;
    if (curves || stride !== components) {
      colors = new Uint8Array(count * components);
      for (let i = 0, to = 0; i < count; i++) {
        for (let c = 0; c < components; c++)
          colors[to++] = curves ? curves[(c << 8) + bytes[i * stride + c]] : bytes[i * stride + c];
      }
    }
    space.transform.convertPixels(colors, count, asUnsigned(out), offset);
  }
}
