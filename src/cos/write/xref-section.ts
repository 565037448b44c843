import { encodeFlate } from "../../codec/flate";
import { applyPrediction } from "../../codec/predictor";
import { CosArray, CosDict } from "../objects/containers";
import type { Slot } from "../objects/cos-object";
import { CosStream } from "../objects/cos-stream";
import { writeDigits } from "../syntax/serializer";
import type { Output } from "./output";

/** The types of ISO 32000-2, table 18. */
export const enum XrefType {
  Free,
  Plain,
  Compressed,
}

export interface XrefEntry {
  readonly number: number;
  readonly type: XrefType;
  /** The offset, the object stream's number, or the next free number. */
  readonly place: number;
  /** The generation, or the index in the object stream. */
  readonly detail: number;
}

/** Past this, an offset does not fit the ten digits of a table, and only a stream can hold it. */
export const LARGEST_TABLE_OFFSET = 9_999_999_999;

/** Sorts entries by number, and chains the free ones from object 0, which it adds (7.5.4). */
export function withFreeList(entries: readonly XrefEntry[]): XrefEntry[] {
  const sorted = [{ number: 0, type: XrefType.Free, place: 0, detail: 65535 }, ...entries].sort(
    (a, b) => a.number - b.number,
  );
  for (let i = sorted.length - 1, next = 0; i >= 0; i--) {
    if (sorted[i].type !== XrefType.Free) continue;
    sorted[i] = { ...sorted[i], place: next };
    next = sorted[i].number;
  }
  return sorted;
}

/** The first number and the count of each run of consecutive numbers. */
function runsOf(entries: readonly XrefEntry[]): [first: number, count: number][] {
  const runs: [number, number][] = [];
  for (let i = 0; i < entries.length; i++) {
    const { number } = entries[i];
    if (i > 0 && entries[i - 1].number === number - 1) runs[runs.length - 1][1]++;
    else runs.push([number, 1]);
  }
  return runs;
}

/** Writes `xref` and its subsections, for entries in order of number. */
export function writeXrefTable(out: Output, entries: readonly XrefEntry[]): void {
  out.text("xref\n");
  let index = 0;
  for (const [first, count] of runsOf(entries)) {
    out.text(`${first} ${count}\n`);
    for (const end = index + count; index < end; index++) {
      const { type, place, detail } = entries[index];
      writeDigits(out.buffer, Math.floor(place / 1e5), 5);
      writeDigits(out.buffer, place % 1e5, 5);
      out.buffer.latin1(" ");
      writeDigits(out.buffer, detail, 5);
      out.text(type === XrefType.Plain ? " n \n" : " f \n");
    }
  }
}

function bytesFor(largest: number): number {
  let width = 1;
  while (largest >= 256 ** width) width++;
  return width;
}

/** A cross-reference stream (7.5.8) for entries in order of number, with the trailer's entries in its dictionary. */
export function createXrefStream(entries: readonly XrefEntry[], trailer: ReadonlyMap<string, Slot>): CosStream {
  const placeWidth = bytesFor(entries.reduce((largest, entry) => Math.max(largest, entry.place), 0));
  const detailWidth = bytesFor(entries.reduce((largest, entry) => Math.max(largest, entry.detail), 0));
  const columns = 1 + placeWidth + detailWidth;
  const rows = new Uint8Array(entries.length * columns);
  const put = (end: number, width: number, value: number): void => {
    for (let i = 1, rest = value; i <= width; i++, rest = Math.floor(rest / 256)) rows[end - i] = rest % 256;
  };
  for (const [i, { type, place, detail }] of entries.entries()) {
    rows[i * columns] = type;
    put(i * columns + 1 + placeWidth, placeWidth, place);
    put((i + 1) * columns, detailWidth, detail);
  }
  const slots = new Map<string, Slot>([
    ["Type", "XRef"],
    ...trailer,
    ["W", CosArray.over([1, placeWidth, detailWidth])],
    ["Index", CosArray.over(runsOf(entries).flat())],
    ["Filter", "FlateDecode"],
    ["DecodeParms", new CosDict({ Predictor: 12, Columns: columns })],
  ]);
  const data = encodeFlate(applyPrediction(rows, { predictor: 12, colors: 1, bitsPerComponent: 8, columns }));
  return new CosStream(CosDict.over(slots), data);
}
