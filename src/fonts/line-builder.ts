import type { CosDoc } from "../cos/cos-doc";
import type { CosDict } from "../cos/objects/containers";
import { BLANK_GLYPH } from "../pd/typesetting/face";
import type { ShapedLine } from "../pd/typesetting/pde-font";
import type { MeasuredGlyph } from "../pd/typesetting/show-line";
import type { FaceEmbedder } from "../pd/typesetting/subset-font";
import type { Cluster } from "./clusters";

/** The word joiner: the /ToUnicode text of a glyph that adds none, since readers guess at a code with no text. */
const NO_TEXT = "\u2060";
/** In ems, and well below the gap that readers take for a space. */
const TOLERANCE = 0.02;

interface Placed {
  readonly id: number;
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

/** Lays clusters down from left to right, and gives their glyphs the texts that make them extract rightly. */
export class LineBuilder implements ShapedLine {
  readonly runs: { font: CosDict; glyphs: MeasuredGlyph[]; actualText?: string }[] = [];
  width = 0;

  constructor(private readonly doc: CosDoc) {}

  add(embedder: FaceEmbedder, cluster: Cluster, isRightToLeft: boolean): void {
    const start = this.width;
    const { text, glyphs } = cluster;
    const [first = NO_TEXT, ...rest] = isRightToLeft ? Array.from(text) : [text || NO_TEXT];
    // Readers disagree on the order of several right-to-left characters in one glyph, so each gets a glyph of its own.
    for (const each of rest.reverse()) this.push(embedder, [{ id: BLANK_GLYPH, text: each, x: start, y: 0 }]);

    const keepsOwnTexts = !isRightToLeft && glyphs.length > 1;
    const placed = (isRightToLeft ? glyphs.toReversed() : glyphs).map((glyph): Placed => {
      const x = this.width + glyph.xOffset;
      this.width += glyph.advance;
      const meaning = keepsOwnTexts ? glyph.text : glyph === glyphs[0] ? first : "";
      return { id: glyph.id, text: meaning || NO_TEXT, x, y: glyph.yOffset };
    });
    if (placed.length === 1 && Math.abs(placed[0].y) <= TOLERANCE) this.push(embedder, placed);
    else this.push(embedder, this.anchored(embedder, placed, start), first);
  }

  /** Readers place /ActualText from the first glyph to the last, so blank ones mark the ends where marks stray. */
  private anchored(embedder: FaceEmbedder, placed: readonly Placed[], start: number): Placed[] {
    const anchor = (glyph: Placed, x: number, wanted: number): Placed[] =>
      Math.hypot(x - wanted, glyph.y) > TOLERANCE ? [{ id: BLANK_GLYPH, text: NO_TEXT, x: wanted, y: 0 }] : [];
    const last = placed[placed.length - 1];
    const end = last.x + embedder.face.advance(last.id);
    return [...anchor(placed[0], placed[0].x, start), ...placed, ...anchor(last, end, this.width)];
  }

  private push(embedder: FaceEmbedder, placed: readonly Placed[], actualText?: string): void {
    for (const [index, { id, text, x, y }] of placed.entries()) {
      const { font, code } = embedder.encode(this.doc, id, text);
      const glyph = { code, x, y, width: embedder.face.advance(id) };
      const last = this.runs.at(-1);
      const continues = index > 0 || (actualText === undefined && last?.actualText === undefined);
      if (last?.font === font && continues) last.glyphs.push(glyph);
      else if (actualText === undefined) this.runs.push({ font, glyphs: [glyph] });
      else this.runs.push({ font, glyphs: [glyph], actualText: index === 0 ? actualText : "" });
    }
  }
}
