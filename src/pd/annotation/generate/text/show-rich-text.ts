import type { Rect } from "../../../../as/geometry";
import { Path } from "../../../../as/path";
import type { CosDict } from "../../../../cos/objects/containers";
import { classifyFontName, standardFontOf } from "../../../../font/font-names";
import { loadFont } from "../../../font/load-font";
import { sizeOf } from "../geometry";
import type { Sketch } from "../sketch";
import { DEFAULT_SIZE, standardFont } from "./default-appearance";
import { checkBottom, fitLine, isInked, isTooLow, type Reach, reachOf, uniteReaches } from "./fit-line";
import type { RichParagraph, RichStyle } from "./rich-text";
import { showLines, type TextStyle } from "./show-text";
import { alignedX, LEADING, runsOf, type TextGlyph, widthOf, wrap } from "./text-layout";
import type { Typeface } from "./typeface";

/** What holds where the rich text says nothing else. */
export interface BaseStyle extends TextStyle {
  readonly font: CosDict;
  readonly isMultiline: boolean;
}

/** Its `width` is in points, so that glyphs of all sizes can be wrapped together. */
type StyledGlyph = TextGlyph & { readonly style: RichStyle; readonly size: number };

/** In ems: from the top of a line to its baseline, from there to the two rules, and their thickness. */
const ASCENT = 0.9;
const UNDERLINE = -0.15;
const STRIKE_OUT = 0.25;
const RULE_WIDTH = 0.06;

/** The base font where a style fits it, and otherwise the standard font of that family, weight and slant. */
export function typefaceChooser(
  sketch: Sketch,
  base: CosDict,
  make: (font: CosDict) => Typeface,
): (style: RichStyle) => Typeface {
  const own = loadFont(base, sketch.doc.fontSources, sketch.task).description;
  const ownName = standardFontOf(own.family, own.bold, own.italic);
  const typefaces = new Map<string, Typeface>();
  return ({ family = "", bold = own.bold, italic = own.italic }) => {
    const name = standardFontOf(classifyFontName(family).family ?? own.family, bold, italic);
    const typeface = typefaces.get(name) ?? make(name === ownName ? base : standardFont(name));
    typefaces.set(name, typeface);
    return typeface;
  };
}

function showStyledLine(
  sketch: Sketch,
  line: readonly StyledGlyph[],
  box: Rect,
  baseline: number,
  base: BaseStyle,
): void {
  let x = alignedX(box, widthOf(line), line[0]?.style.quadding ?? base.quadding);
  for (const run of runsOf(line, (glyph) => glyph.style)) {
    const { size, style } = run[0];
    const { color = base.color, rise = 0 } = style;
    const y = baseline + rise;
    const end = x + widthOf(run);
    showLines(sketch, [{ line: run.map((glyph) => ({ ...glyph, width: glyph.width / size })), x, y }], size, color);
    for (const height of [...(style.underline ? [UNDERLINE] : []), ...(style.strikeOut ? [STRIKE_OUT] : [])]) {
      sketch.paint(Path.fromRect([x, y + height * size, end, y + (height + RULE_WIDTH) * size]), { fill: color });
    }
    x = end;
  }
}

function tallest(line: readonly StyledGlyph[]): number {
  return line.reduce((most, { size }) => Math.max(most, size), 0);
}

function showSingleLine(sketch: Sketch, line: readonly StyledGlyph[], box: Rect, base: BaseStyle): void {
  const runs = runsOf(line, (glyph) => glyph.style);
  const runReach = (run: readonly StyledGlyph[]): Reach => {
    const { size, style } = run[0];
    const [bottom, top] = reachOf(sketch, run, size);
    const rise = style.rise ?? 0;
    return [rise + Math.min(bottom, style.underline ? UNDERLINE * size : 0), rise + top];
  };
  const { scale, y } = fitLine(sketch, box, tallest(line), () => uniteReaches(runs.map(runReach)));
  const scaled = runs.flatMap((run) => {
    const style = { ...run[0].style, rise: (run[0].style.rise ?? 0) * scale };
    return run.map((glyph) => ({ ...glyph, style, size: glyph.size * scale, width: glyph.width * scale }));
  });
  showStyledLine(sketch, scaled, box, y, base);
}

export function showRichText(
  sketch: Sketch,
  paragraphs: readonly RichParagraph[],
  box: Rect,
  base: BaseStyle,
  makeTypeface: (font: CosDict) => Typeface,
): void {
  const [width, height] = sizeOf(box);
  const typefaceFor = typefaceChooser(sketch, base.font, makeTypeface);
  const sizeIn = (style: RichStyle | undefined): number =>
    style?.size ?? (base.size || Math.min(DEFAULT_SIZE, height / LEADING) || 1);
  const glyphsOf = (spans: RichParagraph): StyledGlyph[] =>
    spans.flatMap(({ text, style }) => {
      const size = sizeIn(style);
      return typefaceFor(style)
        .line(text)
        .map((glyph) => ({ ...glyph, width: glyph.width * size, style, size }));
    });
  const [first = []] = paragraphs;
  const { textArea } = sketch;
  const hasNoRow = textArea && (height <= 0 || first.some(({ style }) => isTooLow(textArea, sizeIn(style))));
  if (!base.isMultiline || hasNoRow) {
    const line = glyphsOf(
      paragraphs.flatMap((spans, index) => (index > 0 ? [{ ...spans[0], text: " " }, ...spans] : spans)),
    );
    showSingleLine(sketch, line, box, base);
    return;
  }
  let top = box[3];
  for (const spans of paragraphs) {
    for (const line of wrap([glyphsOf(spans)], width, Infinity)) {
      if (top <= box[1]) {
        if (!line.some(isInked)) continue;
        sketch.clipsText = true;
        return;
      }
      const size = tallest(line) || sizeIn(spans[0]?.style);
      checkBottom(sketch, line, top - ASCENT * size, size);
      showStyledLine(sketch, line, box, top - ASCENT * size, base);
      top -= LEADING * size;
    }
  }
}
