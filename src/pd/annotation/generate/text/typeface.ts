import type { CosDict } from "../../../../cos/objects/containers";
import { standardFontOf } from "../../../../font/font-names";
import { type LoadedFont, loadFont } from "../../../font/load-font";
import type { Sketch } from "../sketch";
import { FallbackFonts } from "./fallback-fonts";
import { fontEncoder } from "./font-encoder";
import type { TextGlyph } from "./text-layout";

/** Several pages of small print. */
const MAX_CHARACTERS = 2 ** 16;
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Variation_Selector}]/u;
/** From Hebrew to Myanmar, Khmer and the presentation forms: scripts whose letters are reordered or joined. */
const NEEDS_SHAPING = /[\u0590-\u0dff\u0f00-\u109f\u1780-\u17ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Turns text into glyphs: of the given font where it has them, and otherwise of Helvetica. */
export class Typeface {
  private readonly font: LoadedFont;
  private readonly encode: (character: string) => Uint8Array | undefined;
  private readonly fallback: FallbackFonts;
  private readonly glyphs = new Map<string, TextGlyph | undefined>();
  private charactersLeft = MAX_CHARACTERS;

  constructor(
    private readonly sketch: Sketch,
    font: CosDict,
  ) {
    const { doc, task } = sketch;
    this.font = loadFont(font, doc.fontSources, task);
    this.encode = fontEncoder(this.font, doc.fontSources, task);
    const { bold, italic } = this.font.description;
    this.fallback = new FallbackFonts(standardFontOf("sans", bold, italic), task);
  }

  /** Line breaks become spaces. */
  line(text: string): TextGlyph[] {
    return this.glyphsOf(this.admit(text).split(LINE_BREAK).join(" "));
  }

  paragraphs(text: string): TextGlyph[][] {
    return this.admit(text)
      .split(LINE_BREAK)
      .map((paragraph) => this.glyphsOf(paragraph));
  }

  private admit(text: string): string {
    const { sketch } = this;
    sketch.task.checkpoint();
    const kept = text.slice(0, this.charactersLeft);
    this.charactersLeft -= kept.length;
    if (kept.length < text.length) {
      sketch.task.warn("missing-glyph", `Only the first ${MAX_CHARACTERS} characters of an annotation are shown.`);
    }
    if (NEEDS_SHAPING.test(kept)) sketch.lacksShaping = true;
    return kept.normalize();
  }

  private glyphsOf(text: string): TextGlyph[] {
    const glyphs: TextGlyph[] = [];
    for (const character of text) {
      if (!this.glyphs.has(character)) this.glyphs.set(character, this.find(character));
      const glyph = this.glyphs.get(character);
      if (glyph) glyphs.push(glyph);
    }
    return glyphs;
  }

  private find(character: string): TextGlyph | undefined {
    if (character === "\t") return this.find(" ");
    if (INVISIBLE.test(character)) return undefined;
    const { font } = this;
    const code = this.encode(character);
    if (code) return { character, font: font.cos, code, width: font.glyphAt(code, 0, code.length).width };
    const glyph = this.fallback.add(character);
    if (glyph || character === " ") return glyph;
    const space = this.find(" ");
    if (character.trim() !== "") this.sketch.lacksGlyphs = true;
    return space && { ...space, character };
  }
}
