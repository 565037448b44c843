import type { Bitmap } from "../../as/bitmap";
import { ByteBuffer } from "../../as/byte-buffer";
import { invalidArgument } from "../../as/errors";
import { checkBitmap } from "../png/check-bitmap";
import { hasTransparency, type IndexedImage, indexColors, TRANSPARENT } from "./index-colors";
import { bitsFor, writeLzw } from "./lzw";

export interface GifOptions {
  /** How long each frame of an animation shows, to the nearest 10 ms. The default is 1000. */
  delayMs?: number;
}

const enum Disposal {
  Keep = 1,
  Clear = 2,
}

const MAX_UINT16 = 65535;
const HAS_PALETTE = 0x80;
const EIGHT_BIT_SOURCE = 0x70;
const LOOP_FOREVER = "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00";

function littleEndian16(value: number): number[] {
  return [value & 255, value >> 8];
}

function paletteBits({ palette }: IndexedImage): number {
  return Math.max(bitsFor(palette.length - 1), 1);
}

/** Transparent and unused entries are white, for viewers that ignore transparency. */
function writePalette(image: IndexedImage, output: ByteBuffer): void {
  for (let index = 0; index < 1 << paletteBits(image); index++) {
    const color = image.palette[index] ?? TRANSPARENT;
    for (let shift = 0; shift < 24; shift += 8) output.byte((color >> shift) & 255);
  }
}

function checkFrames(frames: readonly Bitmap[]): void {
  if (frames.length === 0) throw invalidArgument("A GIF image needs at least one frame.");
  const [{ width, height }] = frames;
  for (const frame of frames) {
    checkBitmap(frame, "GIF", MAX_UINT16);
    if (frame.width === width && frame.height === height) continue;
    throw invalidArgument(
      `GIF frames must have one size, not ${width} x ${height} and ${frame.width} x ${frame.height}.`,
    );
  }
}

/** Writes one frame as a still GIF, or several as a looping animation. Alpha below 128 is transparent. */
export function encodeGif(frames: readonly Bitmap[], options: GifOptions = {}): Uint8Array<ArrayBuffer> {
  checkFrames(frames);
  const { delayMs = 1000 } = options;
  if (!(delayMs >= 0 && delayMs <= MAX_UINT16 * 10)) throw invalidArgument(`delayMs must be 0 to ${MAX_UINT16 * 10}.`);
  const isAnimated = frames.length > 1;
  const delay = littleEndian16(isAnimated ? Math.round(delayMs / 10) : 0);
  const size = [...littleEndian16(frames[0].width), ...littleEndian16(frames[0].height)];
  // Some viewers clear a frame to transparent only if it has such an entry itself, so opaque frames get one too.
  const isTransparent = frames.some(hasTransparency);
  const disposal = isAnimated && isTransparent ? Disposal.Clear : Disposal.Keep;

  const output = new ByteBuffer();
  for (const [number, frame] of frames.entries()) {
    const image = indexColors(frame, isTransparent);
    const paletteFlags = HAS_PALETTE | (paletteBits(image) - 1);
    const transparentIndex = image.palette.indexOf(TRANSPARENT);
    const background = Math.max(transparentIndex, 0);
    if (number === 0) {
      output.latin1("GIF89a");
      output.append(Uint8Array.of(...size, paletteFlags | EIGHT_BIT_SOURCE, background, 0));
      writePalette(image, output);
      if (isAnimated) output.latin1(LOOP_FOREVER);
    }
    // The graphic control extension and the image descriptor (GIF89a, clauses 23 and 20).
    output.append(
      Uint8Array.of(0x21, 0xf9, 4, (disposal << 2) | (transparentIndex < 0 ? 0 : 1), ...delay, background, 0),
    );
    output.append(Uint8Array.of(0x2c, 0, 0, 0, 0, ...size, number === 0 ? 0 : paletteFlags));
    if (number > 0) writePalette(image, output);
    writeLzw(image.indices, paletteBits(image), output);
  }
  output.latin1(";");
  return output.toBytes();
}
