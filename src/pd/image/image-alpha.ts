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
 * Decodes a mask to no more than the wanted size.
 * @param kind A stencil paints where its samples are 0, and a soft mask where they are high (ISO 32000-2, 8.9.6).
 */
export function decodeAlpha(
  stream: CosStream,
  kind: "stencil" | "soft",
  wanted: Size | undefined,
  parentTask: Task,
): AlphaPlane {
  const task = parentTask.about(stream.objectNumber);
  const samples = readSamples(stream, kind === "soft" ? DEVICE_GRAY : undefined, wanted, task);
  const size = reducedSize(samples, wanted);
  const values = reduceSamples(samples, presentPart(samples, size), task);
  const [low = 0, high = 1] = stream.dict.getNumbers("Decode") ?? [];
  const isInverted = kind === "stencil" || stream.dict.getBoolean("ImageMask") === true;
  const alpha = new Uint8Array(size.width * size.height);
  const start = (isInverted ? 1 - low : low) * 255 + 0.5;
  const slope = isInverted ? low - high : high - low;
  const { components } = samples;
  for (let i = 0, from = 0; from < values.length; i++, from += components)
    alpha[i] = clamp(start + values[from] * slope, 0, 255);
  return { ...size, alpha };
}
