// New text as glyph runs, in the font of an existing run where that can be.
import { invalidArgument } from "../../as/errors";
import { concat, type Matrix, translation } from "../../as/geometry";
import { GlyphRun } from "../../content/glyph-run";
import type { GraphicsState } from "../../content/graphics-state";
import { standardFontOf } from "../../font/font-names";
import { fontEncoder } from "../../pd/annotation/generate/text/font-encoder";
import type { PDDoc } from "../../pd/document/pd-doc";
import type { Glyph } from "../../pd/font/font";
import { type LoadedFont, loadFont } from "../../pd/font/load-font";
import { PDFont } from "../../pd/font/pd-font";
import type { PDEFont } from "../../pd/typesetting/pde-font";
import { type FontInput, resolveFont } from "../../pd/typesetting/resolve-font";

/** A run that is ready to go into a text element. */
export interface NewRun {
  readonly run: GlyphRun;
  readonly state: GraphicsState;
  readonly actualText?: string | undefined;
}

/** Runs that start at one point, and how far they move the text position. */
export interface SetText {
  readonly runs: readonly NewRun[];
  readonly length: number;
}

const SPACE = 32;
/** What stands for a space in a font that has none, in ems. */
const SPACE_GAP = 0.28;
/** Scripts whose letters join, reorder or run from right to left, which a font's codes alone cannot set. */
const NEEDS_SHAPING = /[\u0590-\u109f\u1780-\u18af\ufb1d-\ufdff\ufe70-\ufefc]/;

function runOf(
  font: LoadedFont,
  state: GraphicsState,
  textMatrix: Matrix,
  rise: number,
  glyphs: Glyph[],
  offsets: number[],
  length: number,
): GlyphRun {
  const { fontSize, horizontalScale } = state;
  return Object.assign(new GlyphRun(font), {
    count: glyphs.length,
    glyphs,
    offsets,
    length,
    textMatrix,
    rise,
    scaleX: fontSize * horizontalScale,
    scaleY: fontSize,
  });
}

export function checkedLine(text: string): string {
  if (typeof text === "string" && !/[\n\r]/.test(text)) return text;
  throw invalidArgument("The text must be a string of one line.");
}

/** Undefined if the font lacks a glyph. */
function inOwnFont(
  doc: PDDoc,
  like: GlyphRun,
  state: GraphicsState,
  textMatrix: Matrix,
  text: string,
): SetText | undefined {
  if (NEEDS_SHAPING.test(text)) return undefined;
  const { font } = like;
  const encode = fontEncoder(font, doc.fontSources, doc.cos.store.task());
  const [glyphs, offsets]: [Glyph[], number[]] = [[], []];
  let length = 0;
  for (const character of text.normalize("NFC")) {
    const code = encode(character);
    if (!code && character !== " ") return undefined;
    const glyph = code && font.glyphAt(code, 0, code.length);
    if (glyph) {
      glyphs.push(glyph);
      offsets.push(length);
    }
    const wordSpacing = glyph?.code === SPACE && glyph.length === 1 ? state.wordSpacing : 0;
    length +=
      ((glyph?.advance ?? SPACE_GAP) * state.fontSize + state.charSpacing + wordSpacing) * state.horizontalScale;
  }
  return {
    runs: glyphs.length > 0 ? [{ run: runOf(font, state, textMatrix, like.rise, glyphs, offsets, length), state }] : [],
    length,
  };
}

/** Sets a line in a font for new text, with the state's size and scale. */
export function inNewFont(
  doc: PDDoc,
  font: PDEFont,
  like: GraphicsState,
  textMatrix: Matrix,
  text: string,
  rise = 0,
): SetText {
  const line = font.shape(doc, text);
  const em = like.fontSize * like.horizontalScale;
  const runs: NewRun[] = [];
  for (const shaped of line.runs) {
    const loaded = loadFont(shaped.font, doc.fontSources, doc.cos.store.task());
    const state = Object.assign(like.copy(), { font: loaded, charSpacing: 0, wordSpacing: 0 });
    // Raised and lowered marks need runs of their own, whose text the first then holds.
    for (let start = 0, end = 1; start < shaped.glyphs.length; start = end++) {
      const { x, y } = shaped.glyphs[start];
      while (shaped.glyphs[end]?.y === y) end++;
      const part = shaped.glyphs.slice(start, end);
      const glyphs = part.map(({ code }) => loaded.glyphAt(code, 0, code.length));
      const offsets = part.map((glyph) => (glyph.x - x) * em);
      const length = offsets[offsets.length - 1] + glyphs[glyphs.length - 1].advance * em;
      const run = runOf(
        loaded,
        state,
        concat(translation(x * em, 0), textMatrix),
        rise + y * like.fontSize,
        glyphs,
        offsets,
        length,
      );
      runs.push({ run, state, actualText: start === 0 || shaped.actualText === undefined ? shaped.actualText : "" });
    }
  }
  return { runs, length: line.width * em };
}

/** Sets text to look like a run: in that run's font, or else in `fallback` or the nearest standard font, with a warning. */
export function setLike(
  doc: PDDoc,
  like: GlyphRun,
  state: GraphicsState,
  textMatrix: Matrix,
  text: string,
  fallback: FontInput | undefined,
): SetText {
  const own = inOwnFont(doc, like, state, textMatrix, checkedLine(text));
  if (own) return own;
  const { family, bold, italic } = like.font.description;
  const nearest = standardFontOf(family === "serif" || family === "mono" ? family : "sans", bold, italic);
  const set = inNewFont(doc, resolveFont(fallback ?? nearest), state, textMatrix, text, like.rise);
  const name = new PDFont(doc, like.font.cos).name;
  const message = `The font ${name || "of the text"} cannot show ${JSON.stringify(text.slice(0, 40))}, so another font stands in.`;
  doc.cos.store.task().about(like.font.cos.objectNumber).warn("missing-glyph", message);
  return set;
}
