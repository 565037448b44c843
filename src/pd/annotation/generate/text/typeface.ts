import { ASError } from "../../../../as/errors";
import type { CosDict } from "../../../../cos/objects/containers";
import { standardFontOf } from "../../../../font/font-names";
import { loadFont } from "../../../font/load-font";
import { bundledCharacters } from "../../../typesetting/bundled-characters";
import { CharacterFont } from "../../../typesetting/character-font";
import { missingGlyph } from "../../../typesetting/characters";
import { PDEFont } from "../../../typesetting/pde-font";
import type { Sketch } from "../sketch";
import { FallbackFonts } from "./fallback-fonts";
import { fontEncoder } from "./font-encoder";
import { type EncodedGlyph, type TextGlyph, type UnshapedGlyph, widthOf } from "./text-layout";

/** What shows the text that a font cannot: a caller's font and then the bundled one, or the bundled one alone. */
export type Fallback = PDEFont | "bundled";

/** Several pages of small print. */
const MAX_CHARACTERS = 2 ** 16;
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Variation_Selector}]/u;
/** From Hebrew to Myanmar, Khmer and the presentation forms: scripts whose letters are reordered or joined. */
const NEEDS_SHAPING = /[\u0590-\u0dff\u0f00-\u109f\u1780-\u17ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const WORD_OR_SPACE = /[^ ]+| /g;
const LETTER_WITH_MARKS = /.[\p{M}\u200c\u200d]*/gsu;

function unshaped(word: string, shaper: PDEFont, isRightToLeft = false): UnshapedGlyph[] {
  const letters = (word.match(LETTER_WITH_MARKS) ?? []).map((character) => ({
    character,
    shaper,
    isRightToLeft,
    width: shaper.measure(character),
  }));
  const scale = letters.length > 1 ? shaper.measure(word) / (widthOf(letters) || 1) : 1;
  return letters.map((letter) => ({ ...letter, width: letter.width * scale }));
}

function needsShapingError(character: string): ASError {
  const remedy = 'Give a font for it: embedFont from "cospdf/fonts" makes one from a font file.';
  return new ASError(
    "missing-glyph",
    `The script of "${character}" has letters that are joined or reordered. ${remedy}`,
  );
}

/**
 * Turns text into glyphs, of the given font where it has them.
 *
 * With no fallback it serves a viewer: Helvetica stands in, the sketch records what could not be shown, and the
 * document stays as it is. With one it serves a writer: what no font has throws `missing-glyph`, and showing the
 * glyphs embeds them.
 */
export class Typeface {
  private readonly encode: (character: string) => EncodedGlyph | undefined = () => undefined;
  private readonly standIn: FallbackFonts | undefined;
  /** In the order in which they are tried. A viewer has none. */
  private readonly shapers: PDEFont[] = [];
  private readonly glyphs = new Map<string, EncodedGlyph | undefined>();
  private charactersLeft = MAX_CHARACTERS;

  constructor(
    private readonly sketch: Sketch,
    font: CosDict | PDEFont,
    fallback?: Fallback,
  ) {
    let style = { bold: false, italic: false };
    if (font instanceof PDEFont) this.shapers.push(font);
    else {
      const { doc, task } = sketch;
      const loaded = loadFont(font, doc.fontSources, task);
      const codeOf = fontEncoder(loaded, doc.fontSources, task);
      this.encode = (character): EncodedGlyph | undefined => {
        const code = codeOf(character);
        return code && { character, font: loaded.cos, code, width: loaded.glyphAt(code, 0, code.length).width };
      };
      style = loaded.description;
    }
    const { bold, italic } = style;
    if (fallback instanceof PDEFont) this.shapers.push(fallback);
    if (fallback || font instanceof PDEFont)
      this.shapers.push(new CharacterFont(0.9, -0.2, bundledCharacters(bold, italic)));
    else this.standIn = new FallbackFonts(standardFontOf("sans", bold, italic), sketch.task);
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
    let kept = text.slice(0, this.charactersLeft);
    this.charactersLeft -= kept.length;
    if (kept.length < text.length) {
      sketch.task.warn("missing-glyph", `Only the first ${MAX_CHARACTERS} characters of an annotation are shown.`);
      kept = kept.replace(/[\ud800-\udbff]$/, "");
    }
    return kept.normalize().replaceAll("\t", " ");
  }

  private glyphsOf(text: string): TextGlyph[] {
    if (!this.standIn) return this.forWriter(text.replace(/\p{Cc}/gu, ""));
    if (NEEDS_SHAPING.test(text)) this.sketch.lacksShaping = true;
    return this.visible(text).flatMap((character) => this.find(character) ?? this.blankFor(character) ?? []);
  }

  private visible(text: string): string[] {
    return Array.from(text).filter((character) => !INVISIBLE.test(character));
  }

  private find(character: string): EncodedGlyph | undefined {
    if (!this.glyphs.has(character)) this.glyphs.set(character, this.encode(character) ?? this.standIn?.add(character));
    return this.glyphs.get(character);
  }

  private blankFor(character: string): EncodedGlyph | undefined {
    if (character.trim() !== "") this.sketch.lacksGlyphs = true;
    const space = this.find(" ");
    return space && { ...space, character };
  }

  /** Undefined unless the font has all of the text. */
  private inOwnFont(text: string): EncodedGlyph[] | undefined {
    const glyphs = this.visible(text).map((character) => this.find(character));
    return glyphs.every((glyph) => glyph !== undefined) ? glyphs : undefined;
  }

  private forWriter(text: string): TextGlyph[] {
    const needsShaping = NEEDS_SHAPING.test(text);
    const own = needsShaping ? undefined : this.inOwnFont(text);
    if (own) return own;
    const words = text.match(WORD_OR_SPACE) ?? [];
    // A font that lacks plain letters is a subset, and a patchwork of it and another would look worse than one font.
    const isSubset = Array.from(text.match(/[a-z\d]/gi) ?? []).some((letter) => !this.find(letter));
    const whole = needsShaping || isSubset ? this.shapers.find((shaper) => shaper.covers(text)) : undefined;
    const isRightToLeft = RIGHT_TO_LEFT.test(/\p{L}/u.exec(text)?.[0] ?? "");
    if (whole) return words.flatMap((word) => unshaped(word, whole, isRightToLeft));
    if (!needsShaping) return words.flatMap((word) => this.wordOf(word));
    const lacking = this.visible(text).filter((character) => !this.shapers[0].covers(character));
    const [character = text] = [...lacking.filter((each) => NEEDS_SHAPING.test(each)), ...lacking];
    throw this.find(character) ? needsShapingError(character) : missingGlyph(character);
  }

  /** A word stays in one font if any has all of it. */
  private wordOf(word: string): TextGlyph[] {
    const own = this.inOwnFont(word);
    if (own) return own;
    const shaper = this.shapers.find((each) => each.covers(word));
    if (shaper) return unshaped(word, shaper);
    const letters = word.match(LETTER_WITH_MARKS) ?? [];
    const parts = letters.length > 1 ? letters : this.visible(word);
    if (parts[0] !== word) return parts.flatMap((part) => this.wordOf(part));
    if (word.trim() === "" && word !== " ") return this.wordOf(" ");
    throw missingGlyph(word);
  }
}
