import type { PDDoc } from "../pd/document/pd-doc";
import { bundledEmbedder } from "../pd/typesetting/bundled-characters";
import { missingGlyph, normalizeLine } from "../pd/typesetting/characters";
import { PDEFont, type ShapedLine } from "../pd/typesetting/pde-font";
import { findClusters } from "./clusters";
import { type Item, itemize } from "./itemize";
import { LineBuilder } from "./line-builder";
import { type LaidGlyph, Shaper } from "./shaper";

const LEAST_BOLD_WEIGHT = 600;

interface LaidItem extends Item<Shaper> {
  readonly glyphs: readonly LaidGlyph[];
}

/** A user's font, followed by its fallbacks and then by the bundled font. */
export class EmbeddedFont extends PDEFont {
  readonly ascent: number;
  readonly descent: number;
  private bundled: Shaper | undefined;

  constructor(readonly shapers: readonly Shaper[]) {
    super();
    this.ascent = shapers[0].embedder.face.ascent;
    this.descent = shapers[0].embedder.face.descent;
  }

  covers(text: string): boolean {
    return Array.from(normalizeLine(text)).every((character) => this.shaperFor(character));
  }

  measure(line: string): number {
    return this.layOut(line)
      .flatMap((item) => item.glyphs)
      .reduce((width, glyph) => width + glyph.advance, 0);
  }

  shape(doc: PDDoc, line: string): ShapedLine {
    const builder = new LineBuilder(doc.cos);
    for (const { font, level, text, shown, glyphs } of this.layOut(line)) {
      const isRightToLeft = level % 2 === 1;
      const clusters = findClusters(text, shown, glyphs);
      if (isRightToLeft) clusters.reverse();
      for (const cluster of clusters) builder.add(font.embedder, cluster, isRightToLeft);
    }
    return { runs: builder.runs, width: builder.width };
  }

  private layOut(line: string): LaidItem[] {
    return itemize(normalizeLine(line), (text) => this.shaperFor(text)).map((item) => {
      const { font, text, shown, level } = item;
      if (!font) throw missingGlyph(Array.from(text)[0]);
      return { ...item, font, glyphs: font.layOut(shown, level % 2 === 1) };
    });
  }

  private shaperFor(text: string): Shaper | undefined {
    const own = this.shapers.find((shaper) => shaper.covers(text));
    if (own) return own;
    const { weight, italicAngle } = this.shapers[0].embedder.face;
    this.bundled ??= new Shaper(bundledEmbedder(weight >= LEAST_BOLD_WEIGHT, italicAngle !== 0));
    return this.bundled.covers(text) ? this.bundled : undefined;
  }
}
