import type { CosDict } from "../../cos/objects/containers";
import type { FontDescription } from "./font-description";

/** What one character code stands for. Its measures are in text space, at a font size of 1. */
export interface Glyph {
  /** Counts up from 0 in the order of first use, for caches that are arrays. */
  readonly index: number;
  readonly code: number;
  /** The code's length in bytes. */
  readonly length: number;
  /** In a simple font, the code. */
  readonly cid: number;
  readonly width: number;
  /** How far the text position moves: along x, or along y in a vertical font. */
  readonly advance: number;
  /** In a vertical font, the text position as seen from the glyph's own origin (ISO 32000-2, 9.7.4.3). */
  readonly originX: number;
  readonly originY: number;
}

/** A font as a content stream sees it: codes, widths and text. Outlines are loaded apart, by those who draw. */
export interface Font {
  readonly kind: "simple" | "type3" | "composite";
  readonly cos: CosDict;
  readonly description: FontDescription;
  readonly isVertical: boolean;
  /** The glyph of the code that starts at `position`. Only `bytes` before `end` count. */
  glyphAt(bytes: Uint8Array, position: number, end: number): Glyph;
}
