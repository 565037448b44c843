import { base64ToBytes } from "../as/bytes";
import type { Rect } from "../as/geometry";
import type { StandardFontName } from "./font-names";
import { GLYPH_SETS, METRICS } from "./generated/standard-metrics";
import { OUTLINES } from "./generated/standard-outlines";

export type { StandardFontName };

/** Adobe's measures of a standard font, in thousandths of an em. */
export interface StandardFontMetrics {
  widthOf(glyphName: string): number | undefined;
  readonly ascent: number;
  readonly descent: number;
  /** 0 in Symbol and ZapfDingbats, as is `xHeight`. */
  readonly capHeight: number;
  readonly xHeight: number;
  /** In degrees. */
  readonly italicAngle: number;
  readonly stemV: number;
  readonly bbox: Rect;
}

const decodedOutlines: Partial<Record<StandardFontName, Uint8Array>> = {};
const decodedMetrics: Partial<Record<StandardFontName, StandardFontMetrics>> = {};

/**
 * A font file that stands in for a standard font. The Helveticas are TrueType, with a (3,1) cmap and no glyph names;
 * the others are bare CFF. Callers share the bytes, and must not change them.
 */
export function standardFontData(name: StandardFontName): Uint8Array {
  decodedOutlines[name] ??= base64ToBytes(OUTLINES[name]);
  return decodedOutlines[name];
}

function decodeMetrics(name: StandardFontName): StandardFontMetrics {
  const [glyphSet, ascent, descent, capHeight, xHeight, italicAngle, stemV, xMin, yMin, xMax, yMax, ...widths] =
    JSON.parse(METRICS[name]) as number[];
  const widthByName = new Map(GLYPH_SETS[glyphSet].split(" ").map((glyph, index) => [glyph, widths[index]]));
  const widthOf = (glyphName: string): number | undefined => widthByName.get(glyphName);
  return { widthOf, ascent, descent, capHeight, xHeight, italicAngle, stemV, bbox: [xMin, yMin, xMax, yMax] };
}

export function standardFontMetrics(name: StandardFontName): StandardFontMetrics {
  decodedMetrics[name] ??= decodeMetrics(name);
  return decodedMetrics[name];
}
