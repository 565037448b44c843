import { bytesToLatin1, concatBytes, matchesAt } from "../../as/bytes";
import { ASError, damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { decodeFlate } from "../flate";
import { ColorType, crc32, SIGNATURE } from "./format";
import { type PngHeader, restoreSamples } from "./samples";

export interface PngImage extends PngHeader {
  /** For a palette image: red, green and blue of each entry. */
  readonly palette: Uint8Array | undefined;
  /** For a palette image with tRNS: the alpha of the first entries. The rest are opaque. */
  readonly paletteAlpha: Uint8Array | undefined;
  /** For a grey or RGB image with tRNS: the samples of the colour that is transparent. */
  readonly colorKey: readonly number[] | undefined;
  /** Unfiltered, de-interlaced rows of `rowBytes` each, packed as in a PDF image. */
  readonly samples: Uint8Array;
}

/** PNG, 11.2.1. */
const LAYOUTS = [
  { type: ColorType.Gray, channels: 1, depths: [1, 2, 4, 8, 16] },
  { type: ColorType.Rgb, channels: 3, depths: [8, 16] },
  { type: ColorType.Palette, channels: 1, depths: [1, 2, 4, 8] },
  { type: ColorType.GrayAlpha, channels: 2, depths: [8, 16] },
  { type: ColorType.Rgba, channels: 4, depths: [8, 16] },
];

type Chunks = Record<"IHDR" | "PLTE" | "tRNS" | "IDAT", Uint8Array[]>;

function readChunks(data: Uint8Array, task: Task): Chunks {
  if (!matchesAt(data, 0, SIGNATURE)) throw damaged("The data does not start with the PNG signature.");
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const chunks: Chunks = { IHDR: [], PLTE: [], tRNS: [], IDAT: [] };
  let hasBadChecksum = false;
  for (let at = SIGNATURE.length; at + 8 <= data.length; ) {
    task.checkpoint();
    const type = bytesToLatin1(data, at + 4, at + 8);
    const end = at + 8 + view.getUint32(at);
    if (type === "IEND") break;
    if (type === "CgBI") throw new ASError("unsupported", "Apple's CgBI variant of PNG is not supported.");
    if (Object.hasOwn(chunks, type)) {
      if (end > at + 8) chunks[type as keyof Chunks].push(data.subarray(at + 8, end));
      hasBadChecksum ||= end + 4 <= data.length && crc32(data.subarray(at + 4, end)) !== view.getUint32(end);
    }
    at = end + 4;
  }
  if (hasBadChecksum) task.warn("bad-image", "A PNG chunk has a wrong checksum.");
  return chunks;
}

function readHeader(body: Uint8Array | undefined, task: Task): PngHeader {
  if (!body || body.length < 13) throw damaged("The PNG header is missing or cut short.");
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  const width = view.getUint32(0);
  const height = view.getUint32(4);
  const [bitDepth, colorType, compression, filtering, interlacing] = body.subarray(8);
  const layout = LAYOUTS.find(({ type }) => type === colorType);
  if (width === 0 || height === 0) throw damaged(`A PNG image has a size of ${width} x ${height}.`);
  if (!layout?.depths.includes(bitDepth)) throw damaged(`PNG has no colour type ${colorType} of ${bitDepth} bits.`);
  if (compression !== 0 || filtering !== 0 || interlacing > 1) {
    throw damaged("A PNG image has an unknown compression, filter or interlace method.");
  }
  const { channels } = layout;
  const rowBytes = Math.ceil((width * channels * bitDepth) / 8);
  task.enforce("maxPixels", width * height, "A PNG image");
  task.enforce("maxStreamBytes", rowBytes * height, "A PNG image");
  return { width, height, bitDepth, colorType, channels, rowBytes, interlaced: interlacing === 1 };
}

function readColorKey(body: Uint8Array | undefined, { channels, bitDepth }: PngHeader): number[] | undefined {
  if (!body || channels % 2 === 0 || body.length < 2 * channels) return undefined;
  return Array.from({ length: channels }, (_, i) => ((body[2 * i] << 8) | body[2 * i + 1]) & ((1 << bitDepth) - 1));
}

/** A byte of samples that all choose the palette's lightest entry. */
function lightestByte(palette: Uint8Array, bitDepth: number): number {
  const lightness = Array.from(
    { length: Math.min(palette.length / 3, 1 << bitDepth) },
    (_, index) => palette[3 * index] + palette[3 * index + 1] + palette[3 * index + 2],
  );
  return (lightness.indexOf(Math.max(...lightness)) * 255) / ((1 << bitDepth) - 1);
}

/** Reads a PNG file as far as its own samples. Rows that the file lacks are white. */
export function readPng(data: Uint8Array, task: Task): PngImage {
  const { IHDR, PLTE, tRNS, IDAT } = readChunks(data, task);
  const header = readHeader(IHDR[0], task);
  const isIndexed = header.colorType === ColorType.Palette;
  const entries = Math.min(Math.floor((PLTE[0]?.length ?? 0) / 3), 256);
  if (isIndexed && entries === 0) throw damaged("A PNG palette image has no palette.");
  if (IDAT.length === 0) throw damaged("The PNG file has no image data.");
  const palette = isIndexed ? PLTE[0].subarray(0, entries * 3) : undefined;
  const filtered = decodeFlate(IDAT.length === 1 ? IDAT[0] : concatBytes(IDAT), task);
  return {
    ...header,
    palette,
    paletteAlpha: isIndexed ? tRNS[0]?.subarray(0, entries) : undefined,
    colorKey: isIndexed ? undefined : readColorKey(tRNS[0], header),
    samples: restoreSamples(filtered, header, palette ? lightestByte(palette, header.bitDepth) : 255, task),
  };
}
