import type { Task } from "../../as/task";
import { FlateReader } from "../../codec/flate";
import { type ByteReader, unpredictedReader } from "../../codec/predictor";
import { filterChain } from "../../cos/filters";
import type { CosStream } from "../../cos/objects/cos-stream";

/** Data that lies in a file as it is needed stays there. */
function partReader(stream: CosStream): (start: number, length: number) => Uint8Array {
  const { data } = stream;
  if (!(data instanceof Uint8Array) && !data.isEncrypted)
    return (start, length) => data.readStored(start, Math.min(length, data.length() - start));
  const bytes = stream.raw();
  return (start, length) => bytes.subarray(start, start + length);
}

function sampleReader(stream: CosStream, rowBytes: number, task: Task): ByteReader | undefined {
  const chain = filterChain(stream.dict);
  if (chain.length !== 1 || chain[0].name !== "FlateDecode") return undefined;
  const { parameters } = chain[0];
  const prediction = {
    predictor: parameters?.getNumber("Predictor") ?? 1,
    colors: parameters?.getNumber("Colors") ?? 1,
    bitsPerComponent: parameters?.getNumber("BitsPerComponent") ?? 8,
    columns: parameters?.getNumber("Columns") ?? 1,
  };
  const flate = FlateReader.open(partReader(stream), task);
  return flate && unpredictedReader(flate, prediction, rowBytes, task);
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
  const reader = sampleReader(stream, rowBytes, task);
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
