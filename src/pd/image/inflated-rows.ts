import type { Task } from "../../as/task";
import { decodeFlate, FlateReader } from "../../codec/flate";
import { type Prediction, undoPrediction, unpredictedReader } from "../../codec/predictor";
import { filterChain, predictionOf } from "../../cos/filters";
import type { CosStream } from "../../cos/objects/cos-stream";

/** Data that lies in a file as it is needed stays there. */
function partReader(stream: CosStream): (start: number, length: number) => Uint8Array {
  const { data } = stream;
  if (!(data instanceof Uint8Array) && !data.isEncrypted)
    return (start, length) => data.readStored(start, Math.min(length, data.length() - start));
  const bytes = stream.raw();
  return (start, length) => bytes.subarray(start, start + length);
}

/** Undefined unless Flate is the only filter. */
function flatePrediction(stream: CosStream): Prediction | undefined {
  const chain = filterChain(stream.dict);
  if (chain.length !== 1 || chain[0].name !== "FlateDecode") return undefined;
  return predictionOf(chain[0].parameters);
}

/** Inflates a Flate image straight into storage of its size. Undefined if the stream has other filters. */
export function inflatedImage(stream: CosStream, rowBytes: number, height: number, task: Task): Uint8Array | undefined {
  const prediction = flatePrediction(stream);
  if (!prediction) return undefined;
  task.checkpoint();
  const expectedBytes = rowBytes * height > 0 ? (rowBytes + 1) * height : undefined;
  return undoPrediction(decodeFlate(stream.raw(), task, expectedBytes), prediction, task);
}

/**
 * Reads the rows of a Flate image from the top down, holding one at a time. Rows without data are zeros.
 * Undefined if the stream has other filters, or is unusual in some way that only decoding it whole allows for.
 */
export function inflatedRows(
  stream: CosStream,
  rowBytes: number,
  height: number,
  task: Task,
): ((y: number) => Uint8Array) | undefined {
  const prediction = flatePrediction(stream);
  const flate = prediction && FlateReader.open(partReader(stream), task);
  const reader = flate && unpredictedReader(flate, prediction, rowBytes, task);
  if (!reader) return undefined;
  const row = new Uint8Array(rowBytes);
  let rowsRead = 0;
  let hasEnded = false;
  return (y) => {
    for (; rowsRead <= y; rowsRead++) {
      const length = hasEnded ? 0 : reader.read(row);
      row.fill(0, length);
      if (hasEnded || length === rowBytes) continue;
      hasEnded = true;
      task.warn("bad-image", `An image has data for ${rowsRead + Math.sign(length)} of its ${height} rows.`);
    }
    return row;
  };
}
