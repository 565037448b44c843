import { invertBytes } from "../../as/bytes";
import type { Task } from "../../as/task";
import { bitRows, byteRows, reduceByArea, storedRows } from "../../raster/reduce";
import type { Size } from "./image-entries";
import { rowBytesOf, rowOf, type Samples, unpackRow } from "./image-samples";

const BLANK_PROBES = 64;

/** The size to decode to: no larger than is wanted, and no larger than the image. */
export function reducedSize(size: Size, wanted: Size | undefined): Size {
  return {
    width: Math.min(size.width, wanted?.width ?? Infinity),
    height: Math.min(size.height, wanted?.height ?? Infinity),
  };
}

/** Reads rows with each sample scaled to a byte. A row is good until the next is read. */
export function byteRowReader(samples: Samples): (y: number) => Uint8Array {
  const { bits } = samples;
  const length = samples.width * samples.components;
  if (bits === 8) return (y) => rowOf(samples, y);
  const values = new Uint16Array(length);
  const row = new Uint8Array(length);
  const scale = 255 / (2 ** bits - 1);
  return (y) => {
    unpackRow(samples, y, values);
    for (let i = 0; i < length; i++) row[i] = values[i] * scale + 0.5;
    return row;
  };
}

function reduceBilevel(samples: Samples, size: Size, task: Task): Uint8Array {
  const { data, width, rows } = samples;
  const end = rows * rowBytesOf(samples);
  let balance = 0;
  for (let i = 0; i < BLANK_PROBES; i++) balance += data[Math.floor((end * (i + 0.37)) / BLANK_PROBES)] > 127 ? 1 : -1;
  const blank = balance > 0 ? 255 : 0;
  const reduced = reduceByArea(bitRows(width, rows, data, blank), size.width, size.height, task);
  return blank === 0 ? reduced : invertBytes(reduced);
}

/** The samples that there is data for, averaged down to a size, with a byte to each. They may be the stream's own. */
export function reduceSamples(samples: Samples, size: Size, task: Task): Uint8Array {
  const { width, rows, components, bits, data } = samples;
  if (bits === 1 && components === 1) return reduceBilevel(samples, size, task);
  if (bits === 8 && size.width === width && size.height === rows) {
    const length = width * rows * components;
    // A cache weighs a picture by its length, so it must not keep much more alive.
    return data.buffer.byteLength > 2 * length ? data.slice(0, length) : data.subarray(0, length);
  }
  const reader =
    bits === 8 && !samples.streamRow
      ? storedRows(width, rows, components, data)
      : byteRows(width, rows, components, byteRowReader(samples));
  return reduceByArea(reader, size.width, size.height, task);
}

/** The share of a decoded size that has data. */
export function presentPart(samples: Samples, size: Size): Size {
  return { width: size.width, height: Math.ceil((size.height * samples.rows) / samples.height) };
}
