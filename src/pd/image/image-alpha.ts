import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";
import type { CosStream } from "../../cos/objects/cos-stream";
import { DEVICE_GRAY } from "../color/load-color-space";
import { readSamples, type Size } from "./image-samples";
import { presentPart, reducedSize, reduceSamples } from "./reduce-samples";

/** Opacity, a byte to a pixel. */
export interface AlphaPlane extends Size {
  readonly alpha: Uint8Array;
}

/**
 * Decodes a mask to no more than the wanted size. A stencil paints where its samples are 0, and a grey image where
 * they are high (ISO 32000-2, 8.9.6 and 11.6.5.2).
 */
export function decodeAlpha(stream: CosStream, wanted: Size | undefined, parentTask: Task): AlphaPlane {
  const task = parentTask.about(stream.objectNumber);
  const isStencil = stream.dict.getBoolean("ImageMask") === true;
  const samples = readSamples(stream, stream.dict.has("ColorSpace") ? DEVICE_GRAY : undefined, wanted, task);
  const size = reducedSize(samples, wanted);
  const values = reduceSamples(samples, presentPart(samples, size), task);
  const [low = 0, high = 1] = stream.dict.getNumbers("Decode") ?? [];
  const alpha = new Uint8Array(size.width * size.height);
  const start = (isStencil ? 1 - low : low) * 255 + 0.5;
  const slope = isStencil ? low - high : high - low;
  const { components } = samples;
  for (let i = 0, from = 0; from < values.length; i++, from += components)
    alpha[i] = clamp(start + values[from] * slope, 0, 255);
  return { ...size, alpha };
}
