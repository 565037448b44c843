import type { CosDict } from "../../cos/objects/containers";
import type { PDDoc } from "../document/pd-doc";

/** @internal One glyph of shaped text. Its measures are in ems. */
export interface ShapedGlyph {
  /** Its code in the run's font. */
  readonly code: Uint8Array;
  /** Its origin, from the start of the line. */
  readonly x: number;
  readonly y: number;
}

/** @internal Glyphs of one font dictionary, from left to right. */
export interface ShapedRun {
  /** An indirect font dictionary of the document. */
  readonly font: CosDict;
  readonly glyphs: readonly ShapedGlyph[];
  /** Set where the glyphs' own text, read in this order, would not give the text back. */
  readonly actualText?: string;
}

/** @internal */
export interface ShapedLine {
  readonly runs: readonly ShapedRun[];
  /** In ems. */
  readonly width: number;
}

/** A font to write new text in. `embedFont` from "cospdf/fonts" makes one from a font file. */
export abstract class PDEFont {
  /** How far letters reach above the baseline, in ems. */
  abstract readonly ascent: number;
  /** How far they reach below it, in ems: less than zero. */
  abstract readonly descent: number;

  /** Whether the font can show every character of the text. */
  abstract covers(text: string): boolean;

  /** @internal The width of one line in ems, as `shape` would give it. It changes no document. */
  abstract measure(line: string): number;

  /**
   * @internal Sets one line, and adds to the document what its glyphs need. Throws `missing-glyph`, before it changes
   * anything, for a character that it cannot show.
   */
  abstract shape(doc: PDDoc, line: string): ShapedLine;
}
