import type { CosDict } from "../cos/objects/containers";
import type { PDDoc } from "../pd/document/pd-doc";
import { bundledEmbedder } from "../pd/typesetting/bundled-characters";
import { missingGlyph, normalizeLine } from "../pd/typesetting/characters";
import { PDEFont, type ShapedLine } from "../pd/typesetting/pde-font";
import type { MeasuredGlyph } from "../pd/typesetting/show-line";
import type { FaceEmbedder } from "../pd/typesetting/subset-font";
import { itemize } from "./itemize";
import { Shaper, type Word } from "./shaper";

const LEAST_BOLD_WEIGHT = 600;
/** The word joiner: the /ToUnicode text of a glyph that adds none, since readers guess at a code with no text. */
const NO_TEXT = "\u2060";
const REMEDY = 'Use a font that has it, or list one in the fallbacks option of embedFont from "cospdf/fonts".';

/** A user's font, followed by its fallbacks and then by the bundled font. */
export class EmbeddedFont extends PDEFont {
  readonly ascent: number;
  readonly descent: number;
  private bundled: Shaper | undefined = undefined;

  constructor(readonly shapers: readonly Shaper[]) {
    super();
    this.ascent = shapers[0].embedder.face.ascent;
    this.descent = shapers[0].embedder.face.descent;
  }

  covers(text: string): boolean {
    return Array.from(normalizeLine(text)).every((character) => this.shaperFor(character));
  }

  measure(line: string): number {
    return this.wordsOf(line).reduce((width, [, word]) => width + word.width, 0);
  }

  shape(doc: PDDoc, line: string): ShapedLine {
    const runs: { font: CosDict; glyphs: MeasuredGlyph[]; actualText?: string }[] = [];
    let start = 0;
    for (const [embedder, word] of this.wordsOf(line)) {
      const { unitsPerEm } = embedder.face;
      for (const { glyph, text, x, y } of word.pieces) {
        const { font, code, width } = embedder.encode(doc.cos, glyph, text || NO_TEXT);
        const last = runs.at(-1);
        if (last?.font !== font || (last.actualText === "") !== (text === "")) {
          runs.push(text === "" ? { font, glyphs: [], actualText: "" } : { font, glyphs: [] });
        }
        runs[runs.length - 1].glyphs.push({ code, x: start + x / unitsPerEm, y: y / unitsPerEm, width });
      }
      start += word.width;
    }
    return { runs, width: start };
  }

  private wordsOf(line: string): [FaceEmbedder, Word][] {
    return itemize(normalizeLine(line), (text) => this.shaperFor(text)).map(({ font, text, shown, level }) => {
      if (!font) throw missingGlyph(Array.from(text)[0], REMEDY);
      return [font.embedder, font.shape(text, shown, level % 2 === 1)];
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
