import type { Task } from "../as/task";
import { OPAQUE, unitToByte } from "../codec/color/color-transform";
import { CosArray } from "../cos/objects/containers";
import { CosObjBase, type Direct } from "../cos/objects/cos-object";
import { derive } from "../pd/derive";
import { parseFunction } from "../pd/function/parse-function";
import { scalePixel, toWeight, unpremultiply } from "../raster/pixels";
import type { PixelSource } from "../raster/surface";

const CURVE = { weigh: (): number => 512 };

let identity: Uint8Array | undefined;

/** A function of one value as a table of bytes. Anything that is not a function counts as the identity. */
export function transferCurve(source: Direct, task: Task): Uint8Array {
  identity ??= new Uint8Array(256).map((_, i) => i);
  const inputs = identity;
  if (!(source instanceof CosObjBase)) return inputs;
  return derive(CURVE, source, () => {
    const transfer = task.attempt("bad-color", () => parseFunction(source, task));
    if (!transfer) return inputs;
    const input = new Float64Array(transfer.inputs);
    const output = new Float64Array(transfer.outputs);
    return inputs.map((byte) => {
      transfer.evaluate(input.fill(byte / 255), output);
      return unitToByte(output[0]);
    });
  });
}

/** Passes a paint through the graphics state's transfer functions (ISO 32000-2, 10.5). */
export function applyTransfer(transfer: Direct, paint: number | PixelSource, task: Task): number | PixelSource {
  const [red, green, blue] = [0, 1, 2].map((i) =>
    transferCurve(transfer instanceof CosArray ? transfer.direct(i) : transfer, task),
  );
  const convert = (pixel: number): number => {
    const color = unpremultiply(pixel);
    const opaque = red[color & 255] | (green[(color >> 8) & 255] << 8) | (blue[(color >> 16) & 255] << 16) | OPAQUE;
    return scalePixel(opaque, toWeight(pixel >>> 24));
  };
  if (typeof paint === "number") return convert(paint);
  return {
    fetch(y: number, x: number, count: number, out: Int32Array): void {
      paint.fetch(y, x, count, out);
      for (let i = 0; i < count; i++) out[i] = convert(out[i]);
    },
  };
}
