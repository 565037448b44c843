// Lossless images: PNG files and bitmaps.
import type { Bitmap } from "../../as/bitmap";
import { type PngImage, readPng } from "../../codec/png/read-png";
import { readSample } from "../../codec/png/samples";
import type { CosDoc } from "../../cos/cos-doc";
import type { CosValue } from "../../cos/objects/cos-object";
import type { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import type { Size } from "./image-entries";

/** Packed rows that each start on a byte. */
interface Plane extends Size {
  readonly samples: Uint8Array;
  readonly channels: number;
  readonly bitDepth: number;
  readonly palette?: Uint8Array | undefined;
}

/** PNG's filters, chosen row by row (ISO 32000-2, table 10). */
const PNG_PREDICTOR = 15;

function colorSpaceOf({ channels, bitDepth, palette }: Plane): CosValue {
  if (!palette) return new CosName(channels === 1 ? "DeviceGray" : "DeviceRGB");
  // An index past the palette is then black in every viewer.
  const table = new Uint8Array(3 << bitDepth);
  table.set(palette.subarray(0, table.length));
  return [new CosName("Indexed"), new CosName("DeviceRGB"), (1 << bitDepth) - 1, table];
}

function writePlane(doc: CosDoc, plane: Plane, alpha?: Plane): CosStream {
  const { width, height, channels, bitDepth } = plane;
  const entries = {
    Type: new CosName("XObject"),
    Subtype: new CosName("Image"),
    Width: width,
    Height: height,
    BitsPerComponent: bitDepth,
    ColorSpace: colorSpaceOf(plane),
    SMask: alpha?.samples.some((byte) => byte !== 255) ? writePlane(doc, alpha) : undefined,
  };
  const parameters = { Predictor: PNG_PREDICTOR, Colors: channels, BitsPerComponent: bitDepth, Columns: width };
  const isContinuous = bitDepth >= 8 && !plane.palette;
  const filter = isContinuous ? ({ name: "FlateDecode", parameters } as const) : "FlateDecode";
  return doc.createStream(plane.samples, { entries, filters: [filter] });
}

/** Writes samples of 8 or 16 bits whose last channel is alpha. */
function writeWithAlpha(doc: CosDoc, { width, height, samples, channels, bitDepth }: Plane): CosStream {
  const alphaBytes = bitDepth / 8;
  const colorBytes = (channels - 1) * alphaBytes;
  const colors = new Uint8Array(width * height * colorBytes);
  const alpha = new Uint8Array(width * height * alphaBytes);
  for (let from = 0, toColor = 0, toAlpha = 0; toAlpha < alpha.length; ) {
    for (let i = 0; i < colorBytes; i++) colors[toColor++] = samples[from++];
    for (let i = 0; i < alphaBytes; i++) alpha[toAlpha++] = samples[from++];
  }
  const layout = { width, height, bitDepth };
  return writePlane(
    doc,
    { ...layout, channels: channels - 1, samples: colors },
    { ...layout, channels: 1, samples: alpha },
  );
}

/** A tRNS chunk as a plane. Viewers draw that better than a colour key, which some cannot match at 16 bits. */
function transparencyOf(png: PngImage): Plane | undefined {
  const { width, height, channels, bitDepth, rowBytes, samples, paletteAlpha, colorKey } = png;
  if (!paletteAlpha && !colorKey) return undefined;
  const alpha = new Uint8Array(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to++) {
      if (paletteAlpha) alpha[to] = paletteAlpha[readSample(samples, y * rowBytes, x, bitDepth)] ?? 255;
      for (let c = 0; colorKey && c < channels; c++)
        if (readSample(samples, y * rowBytes, x * channels + c, bitDepth) !== colorKey[c]) alpha[to] = 255;
    }
  }
  return { width, height, channels: 1, bitDepth: 8, samples: alpha };
}

export function embedPng(doc: CosDoc, bytes: Uint8Array): CosStream {
  const png = readPng(bytes, doc.store.task());
  return png.channels % 2 === 0 ? writeWithAlpha(doc, png) : writePlane(doc, png, transparencyOf(png));
}

export function embedBitmap(doc: CosDoc, { width, height, data }: Bitmap): CosStream {
  const samples = new Uint8Array(data.buffer, data.byteOffset, data.length);
  return writeWithAlpha(doc, { width, height, samples, channels: 4, bitDepth: 8 });
}
