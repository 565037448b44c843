import type { Bitmap } from "../../as/bitmap";
import { choosePalette, isGray } from "./choose-palette";

/** Stands among the colours for pixels with an alpha below 128. */
export const TRANSPARENT = -1;

const PALETTE_SIZE = 256;
const CACHE_CELLS = 1 << 18;

export interface IndexedImage {
  /** Red in the lowest byte, then green, then blue; or `TRANSPARENT`. */
  readonly palette: number[];
  readonly indices: Uint8Array;
}

function packColors({ data }: Bitmap): Int32Array {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const colors = new Int32Array(data.length / 4);
  for (let i = 0; i < colors.length; i++) {
    const pixel = view.getInt32(i * 4, true);
    colors[i] = pixel < 0 ? pixel & 0xffffff : TRANSPARENT;
  }
  return colors;
}

function indexExactly(colors: Int32Array): IndexedImage | undefined {
  const known = new Map<number, number>();
  const indices = new Uint8Array(colors.length);
  let index = 0;
  for (let i = 0; i < colors.length; i++) {
    if (i === 0 || colors[i] !== colors[i - 1]) {
      index = known.get(colors[i]) ?? known.size;
      if (index === PALETTE_SIZE) return undefined;
      if (index === known.size) known.set(colors[i], index);
    }
    indices[i] = index;
  }
  return { palette: [...known.keys()], indices };
}

/** A grey gets a grey, so that text takes on no tint. */
function findNearest(palette: Int32Array, color: number): number {
  const wantsGray = isGray(color);
  let nearest = 0;
  let least = 1 << 30;
  for (let index = 0; index < palette.length; index++) {
    const entry = palette[index];
    const red = (entry & 255) - (color & 255);
    const green = ((entry >> 8) & 255) - ((color >> 8) & 255);
    const blue = (entry >> 16) - (color >> 16);
    const distance = Math.imul(red, red) + Math.imul(green, green) + Math.imul(blue, blue);
    if (distance >= least || (wantsGray && !isGray(entry))) continue;
    nearest = index;
    least = distance;
  }
  return nearest;
}

function indexApproximately(colors: Int32Array, reservesTransparent: boolean): IndexedImage {
  const palette = choosePalette(colors, reservesTransparent ? PALETTE_SIZE - 1 : PALETTE_SIZE);
  const entries = Int32Array.from(palette);
  // For 6 bits of each channel, and after those for each grey: the nearest entry plus 1.
  const cache = new Uint16Array(CACHE_CELLS + 256);
  const indices = new Uint8Array(colors.length);
  for (let i = 0; i < colors.length; i++) {
    const color = colors[i];
    if (color === TRANSPARENT) {
      indices[i] = entries.length;
      continue;
    }
    const cell = isGray(color)
      ? CACHE_CELLS + (color & 255)
      : ((color >> 2) & 0x3f) | ((color >> 4) & 0xfc0) | ((color >> 6) & 0x3f000);
    cache[cell] ||= findNearest(entries, color) + 1;
    indices[i] = cache[cell] - 1;
  }
  return { palette, indices };
}

/**
 * The bitmap in at most 256 colours: its own, if they are that few.
 * @param wantsTransparent Adds a transparent entry, unless that alone would spoil an exact palette.
 * It must be true if the bitmap has transparent pixels.
 */
export function indexColors(bitmap: Bitmap, wantsTransparent: boolean): IndexedImage {
  const colors = packColors(bitmap);
  const image = indexExactly(colors) ?? indexApproximately(colors, wantsTransparent);
  const { palette } = image;
  if (wantsTransparent && palette.length < PALETTE_SIZE && !palette.includes(TRANSPARENT)) palette.push(TRANSPARENT);
  return image;
}

export function hasTransparency({ data }: Bitmap): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] < 128) return true;
  return false;
}
