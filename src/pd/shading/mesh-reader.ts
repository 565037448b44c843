import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import type { CosDict } from "../../cos/objects/containers";
import type { CosStream } from "../../cos/objects/cos-stream";
import type { ColorSpace } from "../color/color-space";
import { type PdfFunction, readNumbers } from "../function/pdf-function";
import { readBits } from "../function/read-bits";
import type { MeshColoring } from "./shading";
import { ColorRamp, ShadingColors } from "./shading-colors";

function readWidth(dict: CosDict, key: string, fallback = 0): number {
  const bits = dict.getNumber(key) ?? fallback;
  if (!Number.isInteger(bits) || bits < 1 || bits > 32) throw damaged(`A mesh shading has no valid /${key}.`);
  return bits;
}

/** The least value and the step of each field, from pairs as in /Decode. */
function toScales(decode: readonly number[], bits: number): Float64Array {
  return Float64Array.from(decode, (value, i) => (i & 1 ? (value - decode[i - 1]) / (2 ** bits - 1) : value));
}

/** Reads the flags, points and colours of a mesh's stream (ISO 32000-2, 8.7.4.5.5). */
export class MeshReader {
  readonly flagBits: number;
  readonly pointBits: number;
  readonly colorBits: number;
  readonly channels: number;
  /** Only device colours may be converted before they are interpolated, and indices must be (8.7.4.4). */
  private readonly mode: "ramp" | "rgb" | "components";
  private readonly data: Uint8Array;
  private readonly pointScales: Float64Array;
  private readonly colorScales: Float64Array;
  private readonly color: Float64Array;
  private position = 0;

  constructor(
    stream: CosStream,
    hasFlags: boolean,
    private readonly space: ColorSpace,
    private readonly tint: PdfFunction | undefined,
    task: Task,
  ) {
    const { dict } = stream;
    const { family, ranges } = space;
    const components = tint ? 1 : space.components;
    const coordinateBits = readWidth(dict, "BitsPerCoordinate");
    const componentBits = readWidth(dict, "BitsPerComponent");
    const decode = readNumbers(dict, "Decode");
    if (decode.length < 4) throw damaged("A mesh shading has no valid /Decode.");
    const colorDecode = Array.from({ length: 2 * components }, (_, i) => decode[4 + i] ?? (tint ? i : ranges[i]));
    const isRgb = family === "DeviceGray" || family === "DeviceRGB" || family === "DeviceCMYK" || family === "Indexed";

    this.flagBits = hasFlags ? readWidth(dict, "BitsPerFlag", 8) : 0;
    this.pointBits = 2 * coordinateBits;
    this.colorBits = components * componentBits;
    this.mode = isRgb && !tint ? "rgb" : components === 1 ? "ramp" : "components";
    this.channels = this.mode === "rgb" ? 3 : components;
    this.pointScales = toScales(decode.slice(0, 4), coordinateBits);
    this.colorScales = toScales(colorDecode, componentBits);
    this.color = new Float64Array(components);
    this.data = stream.decode(task).bytes;
  }

  get bitsLeft(): number {
    return this.data.length * 8 - this.position;
  }

  /** Whether more is left than the line end or the zeros that some writers put after the data. */
  get hasLeftovers(): boolean {
    return this.data.subarray(this.position / 8).some((byte) => byte !== 0 && byte !== 10 && byte !== 13);
  }

  peekFlag(): number {
    return readBits(this.data, this.position, this.flagBits) & 3;
  }

  readFlag(): number {
    return this.read(this.flagBits) & 3;
  }

  readPoint(points: Float64Array, index: number): void {
    const { pointScales, pointBits } = this;
    points[2 * index] = pointScales[0] + pointScales[1] * this.read(pointBits >> 1);
    points[2 * index + 1] = pointScales[2] + pointScales[3] * this.read(pointBits >> 1);
  }

  readColor(values: Float32Array, index: number): void {
    const { color, colorScales, space } = this;
    const bits = this.colorBits / color.length;
    const start = index * this.channels;
    for (let i = 0; i < color.length; i++) color[i] = colorScales[2 * i] + colorScales[2 * i + 1] * this.read(bits);
    if (this.mode === "rgb") {
      const rgb = space.toRgb(color);
      for (let i = 0; i < 3; i++) values[start + i] = (rgb >> (16 - 8 * i)) & 255;
    } else if (this.mode === "ramp") {
      values[start] = color[0];
    } else {
      const { ranges } = space;
      for (let i = 0; i < color.length; i++) {
        values[start + i] = (255 * (color[i] - ranges[2 * i])) / (ranges[2 * i + 1] - ranges[2 * i]) || 0;
      }
    }
  }

  skipPadding(): void {
    this.position = Math.ceil(this.position / 8) * 8;
  }

  /** Call it once, with all the values. Those for a ramp are scaled here, so that it spans just the part in use. */
  finishColoring(values: Float32Array): MeshColoring {
    const { channels } = this;
    if (this.mode === "rgb") return { channels };
    if (this.mode === "components") return { channels, transform: this.space.transform };
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < values.length; i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    const scale = most > least ? 255 / (most - least) : 0;
    for (let i = 0; i < values.length; i++) values[i] = (values[i] - least) * scale;
    return { channels, ramp: new ColorRamp(new ShadingColors(this.space, this.tint), least, most) };
  }

  private read(bits: number): number {
    const value = readBits(this.data, this.position, bits);
    this.position += bits;
    return value;
  }
}
