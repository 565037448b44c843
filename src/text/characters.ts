// The glyphs of a page, placed in default user space. A place is measured along the baseline and across it, so that
// one set of rules serves level, rotated and vertical text.

import type { Paint } from "../content/paint";
import type { CosDict } from "../cos/objects/containers";
import type { Glyph } from "../pd/font/font";
import type { LoadedFont } from "../pd/font/load-font";
import type { StructurePlace } from "./collect/structure";

/** A unit vector in which text advances. Nearly equal directions are one object. */
export interface Direction {
  readonly x: number;
  readonly y: number;
}

/** Content that the structure tree can refer to: an MCID of a page or a form, or with -1 a whole form. */
export interface Sequence {
  readonly owner: CosDict;
  readonly mcid: number;
}

/** What the glyphs of one text-showing operator share. */
export interface Span {
  readonly font: LoadedFont;
  readonly direction: Direction;
  /** The baseline's distance to the left of the origin, looking in `direction`: for level text, its y. */
  readonly across: number;
  /** The same without the text rise: the baseline of the line that it belongs to. */
  readonly line: number;
  /** The height of the em square. */
  readonly size: number;
  /** The em square's upright side, as parts along and across. In vertical writing, its level side. */
  readonly upAlong: number;
  readonly upAcross: number;
  /** The length along the baseline of an em's advance. */
  readonly emLength: number;
  /** The top and the bottom of the text, in multiples of the upright side. */
  readonly ascent: number;
  readonly descent: number;
  readonly paint: Paint;
  readonly isInvisible: boolean;
  readonly isArtifact: boolean;
  /** 0 for the page's own content, then one number for each annotation. */
  readonly source: number;
  readonly place: StructurePlace | undefined;
  readonly sequence: Sequence | undefined;
}

export interface Character {
  text: string;
  /** A sum of `Trait` bits. */
  traits: number;
  /** Its extent along the baseline. */
  start: number;
  end: number;
  readonly span: Span;
  /** Its index among the page's glyphs, in the order that they are drawn. */
  readonly offset: number;
  /** Undefined for replacement text, and for a space that stands for a gap. */
  readonly glyph: Glyph | undefined;
}

/** Characters that stand side by side on one baseline. */
export interface Run {
  characters: Character[];
  /** The span of its largest character. */
  span: Span;
  /** The extent of what is not white space. */
  start: number;
  end: number;
  /** The lowest and the highest offset. */
  first: number;
  last: number;
}
