import { invertBytes } from "../../as/bytes";
import { clamp } from "../../as/geometry";
import type { Task } from "../../as/task";
import type { CosStream } from "../../cos/objects/cos-stream";
import { DEVICE_GRAY } from "../color/load-color-space";
import { decodeArray, imageEntry, isStencil, type Size } from "./image-entries";
import { readSamples } from "./image-samples";
import { presentPart, reducedSize, reduceSamples } from "./reduce-samples";

/** Opacity, a byte to a pixel. The bytes may be the stream's own. */
export interface AlphaPlane extends Size {
  readonly alpha: Uint8Array;
}

/**
 * Decodes a mask to no more than the wanted size. A stencil paints where its samples are 0, and a grey image where
 * they are high (ISO 32000-2, 8.9.6 and 11.6.5.2).
 */
export function decodeAlpha(stream: CosStream, wanted: Size | undefined, parentTask: Task): AlphaPlane {
  const task = parentTask.about(stream.objectNumber);
  const { dict } = stream;
  const samples = readSamples(stream, imageEntry(dict, "ColorSpace") === null ? undefined : DEVICE_GRAY, wanted, task);
  const size = reducedSize(samples, wanted);
  const values = reduceSamples(samples, presentPart(samples, size), task);
  const [first = 0, second = 1] = decodeArray(dict) ?? [];
  // A stencil is either inverted or not, and viewers tell which by the first number alone.
  const [low, high] = !isStencil(dict) ? [first, second] : first > 0 ? [0, 1] : [1, 0];
  const count = size.width * size.height;
  const isWhole = samples.components === 1 && values.length === count;
  if (isWhole && low === 0 && high === 1) return { ...size, alpha: values };
  if (isWhole && low === 1 && high === 0) return { ...size, alpha: invertBytes(values.slice()) };
  const alpha = new Uint8Array(count);
  const start = low * 255 + 0.5;
  const slope = high - low;
  const { components } = samples;
  for (let i = 0, from = 0; from < values.length; i++, from += components)
    alpha[i] = clamp(start + values[from] * slope, 0, 255);
  return { ...size, alpha };
}
