import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";
import { type ColorTransform, OPAQUE } from "../../codec/color/color-transform";
import type { MeshColoring } from "../../pd/shading/shading";
import type { ColorRamp } from "../../pd/shading/shading-colors";

/** Colours runs of pixels whose channels change at a steady rate. */
export class SpanWriter {
  /** The channels at a span's first pixel, and their change from one pixel to the next. The caller sets them. */
  readonly first: Float64Array;
  readonly step: Float64Array;
  private readonly ramp: ColorRamp | undefined;
  private readonly table: Int32Array | undefined;
  private readonly transform: ColorTransform | undefined;
  private readonly samples: Uint8Array;
  private readonly unsignedPixels: Uint32Array;

  /** @param meshSize In pixels. */
  constructor(
    coloring: MeshColoring,
    private readonly pixels: Int32Array,
    longestSpan: number,
    meshSize: number,
    private readonly task: Task,
  ) {
    this.first = new Float64Array(coloring.channels);
    this.step = new Float64Array(coloring.channels);
    this.ramp = coloring.ramp;
    this.table = coloring.ramp?.table(Math.max(meshSize, 128));
    this.transform = coloring.transform;
    this.samples = new Uint8Array(coloring.transform ? longestSpan * coloring.channels : 0);
    this.unsignedPixels = new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length);
  }

  write(offset: number, count: number): void {
    if (this.ramp && this.table) this.writeRamp(this.ramp, this.table, offset, count);
    else if (this.transform) this.writeComponents(this.transform, offset, count);
    else this.writeRgb(offset, count);
  }

  /** In 16.16 fixed point. The steps are rounded toward 0, so no channel overshoots. */
  private writeRgb(offset: number, count: number): void {
    const { pixels, first, step } = this;
    const redStep = (step[0] * 65536) | 0;
    const greenStep = (step[1] * 65536) | 0;
    const blueStep = (step[2] * 65536) | 0;
    let red = (first[0] * 65536 + 32768) | 0;
    let green = (first[1] * 65536 + 32768) | 0;
    let blue = (first[2] * 65536 + 32768) | 0;
    for (let i = offset, end = offset + count; i < end; i++) {
      pixels[i] = (red >> 16) | ((green >> 8) & 0xff00) | (blue & 0xff0000) | OPAQUE;
      red = (red + redStep) | 0;
      green = (green + greenStep) | 0;
      blue = (blue + blueStep) | 0;
    }
  }

  private writeRamp(ramp: ColorRamp, table: Int32Array, offset: number, count: number): void {
    const { pixels } = this;
    const scale = (table.length - 1) / 255;
    const step = this.step[0] * scale;
    let position = this.first[0] * scale + 0.5;
    for (let i = offset, end = offset + count; i < end; i++, position += step) {
      const index = position | 0;
      pixels[i] = table[index] || ramp.fill(table, index, this.task);
    }
  }

  private writeComponents(transform: ColorTransform, offset: number, count: number): void {
    const { samples, first } = this;
    const channels = first.length;
    for (let channel = 0; channel < channels; channel++) {
      const step = this.step[channel];
      let value = first[channel] + 0.5;
      for (let i = channel; i < count * channels; i += channels, value += step) samples[i] = clamp(value, 0, 255);
    }
    this.task.checkpoint();
    transform.convertPixels(samples, count, this.unsignedPixels, offset);
  }
}
