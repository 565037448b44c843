import { ASError, damaged } from "../../as/errors";
import { ByteReader } from "./byte-reader";

/** Samples from (left, top) up to, but without, (right, bottom). Coordinates can pass 2^31. */
export interface Area {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface ComponentSize {
  readonly bits: number;
  readonly isSigned: boolean;
  /** The distance between samples on the reference grid. */
  readonly stepX: number;
  readonly stepY: number;
}

/** The SIZ marker segment (T.800 A.5.1). */
export interface ImageSize {
  readonly area: Area;
  /** The first tile, before it is clipped to the image. */
  readonly firstTile: Area;
  readonly tilesAcross: number;
  readonly tileCount: number;
  readonly components: readonly ComponentSize[];
}

/** Twice the colourants that PDF suggests as the limit for DeviceN. */
export const MAX_COMPONENTS = 64;

export function readImageSize(codestream: Uint8Array): ImageSize {
  const reader = new ByteReader(codestream.subarray(8), "SIZ segment");
  const [right, bottom, left, top, tileWidth, tileHeight, tileLeft, tileTop] = Array.from({ length: 8 }, () =>
    reader.unsigned(4),
  );
  const firstTile = { left: tileLeft, top: tileTop, right: tileLeft + tileWidth, bottom: tileTop + tileHeight };
  if (left >= right || top >= bottom) throw damaged("A JPEG 2000 image has no pixels.");
  if (tileLeft > left || tileTop > top || firstTile.right <= left || firstTile.bottom <= top) {
    throw damaged("The first tile of a JPEG 2000 image misses the image's corner.");
  }
  const count = reader.unsigned(2);
  if (count === 0) throw damaged("A JPEG 2000 image has no components.");
  if (count > MAX_COMPONENTS) {
    throw new ASError("unsupported", `A JPEG 2000 image has ${count} components; at most ${MAX_COMPONENTS} are read.`);
  }
  const components = Array.from({ length: count }, () => readComponent(reader));
  const tilesAcross = Math.ceil((right - tileLeft) / tileWidth);
  const tileCount = tilesAcross * Math.ceil((bottom - tileTop) / tileHeight);
  if (tileCount > 65535) throw damaged("A JPEG 2000 image has more tiles than can be numbered.");
  return { area: { left, top, right, bottom }, firstTile, tilesAcross, tileCount, components };
}

function readComponent(reader: ByteReader): ComponentSize {
  const [depth, stepX, stepY] = reader.bytes(3);
  const bits = (depth & 0x7f) + 1;
  if (bits > 38 || !stepX || !stepY) throw damaged("A JPEG 2000 component has an invalid depth or spacing.");
  return { bits, isSigned: depth > 0x7f, stepX, stepY };
}

/** B.3 */
export function tileArea({ area, firstTile, tilesAcross }: ImageSize, index: number): Area {
  const shiftX = (index % tilesAcross) * (firstTile.right - firstTile.left);
  const shiftY = Math.floor(index / tilesAcross) * (firstTile.bottom - firstTile.top);
  return {
    left: Math.max(firstTile.left + shiftX, area.left),
    top: Math.max(firstTile.top + shiftY, area.top),
    right: Math.min(firstTile.right + shiftX, area.right),
    bottom: Math.min(firstTile.bottom + shiftY, area.bottom),
  };
}

/** The samples in `area` of a coarser grid, whose sample n lies at `n * step + phase` (B.2, B.5). */
export function subsample(area: Area, stepX: number, stepY: number, phaseX = 0, phaseY = 0): Area {
  return {
    left: Math.floor((area.left - phaseX + stepX - 1) / stepX),
    top: Math.floor((area.top - phaseY + stepY - 1) / stepY),
    right: Math.floor((area.right - phaseX + stepX - 1) / stepX),
    bottom: Math.floor((area.bottom - phaseY + stepY - 1) / stepY),
  };
}

export function isEmpty(area: Area): boolean {
  return area.left >= area.right || area.top >= area.bottom;
}
