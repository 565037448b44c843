import { bytesToLatin1, indexOfAscii, matchesAt } from "../../as/bytes";
import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { ByteReader } from "./byte-reader";

export interface Palette {
  bits: number;
  /** One table per column, scaled to 8 bits. */
  columns: Uint8Array[];
}

/** What the boxes of a JP2 or JPX file say (T.800 Annex I). A bare codestream says nothing more. */
export interface Container {
  codestream: Uint8Array;
  /** The EnumCS field of the colour specification. */
  enumeratedSpace?: number;
  iccProfile?: Uint8Array;
  palette?: Palette;
  /** For each channel, its component and any palette column. */
  mapping?: { component: number; column: number | undefined }[];
  definitions?: { channel: number; type: number; association: number }[];
}

/** The markers SOC and SIZ. */
const CODESTREAM_START = "\xff\x4f\xff\x51";
/** Boxes that hold other boxes, which are read as if they followed at the top level. */
const SUPERBOXES = ["jp2h", "jpch", "jplh", "cgrp"];

export function readContainer(data: Uint8Array, task: Task): Container {
  const container: Container = { codestream: data };
  if (matchesAt(data, 0, CODESTREAM_START)) return container;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let position = 0;
  let hasBadBox = false;
  while (position + 16 <= data.length) {
    const type = bytesToLatin1(data, position + 4, position + 8);
    let length = view.getUint32(position) || data.length - position;
    let start = position + 8;
    if (length === 1) {
      length = Number(view.getBigUint64(start));
      start += 8;
    }
    if (type === "jp2c" && matchesAt(data, start, CODESTREAM_START)) {
      // The codestream marks its own end, and the length of its box is often wrong.
      container.codestream = data.subarray(start);
      return container;
    }
    if (SUPERBOXES.includes(type)) {
      position = start;
      continue;
    }
    if (position + length < start) break;
    position += length;
    const box = new ByteReader(data.subarray(start, position), "box");
    if (!hasBadBox) hasBadBox = !task.attempt("bad-image", () => readBox(type, box, container));
  }
  const start = indexOfAscii(data, CODESTREAM_START);
  if (start < 0) throw damaged("The JPEG 2000 data holds no codestream.");
  task.warn("bad-image", "The boxes before a JPEG 2000 codestream are damaged.");
  container.codestream = data.subarray(start);
  return container;
}

function readBox(type: string, box: ByteReader, container: Container): Container {
  if (type === "colr") readColorSpecification(box, container);
  else if (type === "pclr") container.palette ??= readPalette(box);
  else if (type === "cmap") container.mapping ??= readMapping(box);
  else if (type === "cdef") container.definitions ??= readDefinitions(box);
  return container;
}

/** I.5.3.3: the first specification that can be understood counts. */
function readColorSpecification(box: ByteReader, container: Container): void {
  if (container.enumeratedSpace !== undefined || container.iccProfile) return;
  const [method] = box.bytes(3);
  if (method === 1) container.enumeratedSpace = box.unsigned(4);
  else if (method === 2 || method === 3) container.iccProfile = box.bytes();
}

/** I.5.3.4 */
function readPalette(box: ByteReader): Palette {
  const entryCount = box.unsigned(2);
  const depths = box.bytes(box.unsigned(1));
  if (entryCount === 0 || entryCount > 1024 || depths.length === 0) {
    throw damaged("A JPEG 2000 palette is empty or too long.");
  }
  const values = Array.from(depths, (): number[] => []);
  for (let entry = 0; entry < entryCount; entry++) {
    for (let column = 0; column < depths.length; column++) {
      values[column].push(box.unsigned(((depths[column] & 0x7f) >> 3) + 1));
    }
  }
  // Some encoders declare the depth of the indices, and then fill whole bytes.
  const overflows = values.some((column, index) => column.some((value) => value >= 2 ** (depths[index] + 1)));
  const bitsOf = (column: number): number => ((depths[column] | (overflows ? 7 : 0)) & 0x7f) + 1;
  const columns = values.map((column, index) => {
    const range = 2 ** bitsOf(index);
    const shift = depths[index] & 0x80 ? range / 2 : 0;
    return Uint8Array.from(column, (value) => Math.round((((value + shift) % range) * 255) / (range - 1)));
  });
  return { bits: bitsOf(0), columns };
}

/** I.5.3.5 */
function readMapping(box: ByteReader): Container["mapping"] {
  return Array.from({ length: Math.min(box.remaining >> 2, 256) }, () => {
    const component = box.unsigned(2);
    const [usesPalette, column] = box.bytes(2);
    return { component, column: usesPalette ? column : undefined };
  });
}

/** I.5.3.6 */
function readDefinitions(box: ByteReader): Container["definitions"] {
  return Array.from({ length: box.unsigned(2) }, () => ({
    channel: box.unsigned(2),
    type: box.unsigned(2),
    association: box.unsigned(2),
  }));
}
