import { checkOptionNames, positive } from "../../as/options";
import { wrongValue } from "../../as/wording";
import type { PDEFont } from "../../pd/typesetting/pde-font";
import { type FontInput, resolveFont } from "../../pd/typesetting/resolve-font";
import type { DrawTextOptions } from "./draw-text";
import { PLACE_NAMES } from "./paint";

export interface MeasureTextOptions {
  /** The default is Helvetica. */
  font?: FontInput;
  /** In points. The default is 12. */
  fontSize?: number;
  /** Longer lines are wrapped: between words where possible. */
  maxWidth?: number;
  /** From one baseline to the next, in points. The default is 1.2 times the size. */
  lineHeight?: number;
}

/** The room that text takes, in points. */
export interface TextMeasures {
  readonly lines: readonly string[];
  /** That of the longest line. */
  readonly width: number;
  /** The number of lines times the line height. */
  readonly height: number;
  /** How far the font reaches above a baseline. */
  readonly ascent: number;
  /** How far it reaches below: less than zero. */
  readonly descent: number;
}

/** @internal */
export function checkTextOptionNames(options: MeasureTextOptions): void {
  checkOptionNames(
    options,
    [...PLACE_NAMES, "font", "fontSize", "maxWidth", "lineHeight", "color", "alignment"],
    "text",
  );
}

const IDEOGRAPH = "[\\u2e80-\\u9fff\\uf900-\\ufaff\\uff00-\\uffef\\u{20000}-\\u{3ffff}]";
/** After a space, a dash or a zero-width space, and around ideographs: but not before a closing mark or after an opening one. */
const BREAK = /* @__PURE__ */ new RegExp(
  `(?:(?<=[ \\u200b\\u2010\\u2013\\u2014]|\\p{L}-|${IDEOGRAPH})|(?=${IDEOGRAPH}))(?![ \\p{M}、。，．：；！？）」』,.)])(?<![（「『(])`,
  "u",
);
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc]/;
/** Keeps rounding from breaking a line that fits exactly. */
const TOLERANCE = 1e-9;

function withoutEndSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}

/** The lines keep the spaces that they end in. @param room In ems. */
function wrap(paragraph: string, font: PDEFont, room: number): string[] {
  const lines: string[] = [];
  let line = "";
  let width = 0;
  const add = (piece: string, visibleWidth: number): void => {
    if (line !== "" && width + visibleWidth > room + TOLERANCE) {
      lines.push(line);
      [line, width] = ["", 0];
    }
    line += piece;
    width += piece.endsWith(" ") ? font.measure(piece) : visibleWidth;
  };
  for (const word of paragraph.split(BREAK)) {
    const visibleWidth = font.measure(withoutEndSpaces(word));
    if (visibleWidth <= room + TOLERANCE) add(word, visibleWidth);
    else
      for (const letter of word.split(/(?!\p{M}|\u200d| )(?<!\u200d)/u))
        add(letter, font.measure(withoutEndSpaces(letter)));
  }
  return [...lines, line];
}

/** A mark that keeps a paragraph's direction in its later lines, where it mixes directions (UAX 9, P2). */
function directionMark(paragraph: string): string {
  if (!RIGHT_TO_LEFT.test(paragraph)) return "";
  return RIGHT_TO_LEFT.test(/[\p{L}\u200e\u200f]/u.exec(paragraph)?.[0] ?? "") ? "\u200f" : "\u200e";
}

interface TextLayout extends TextMeasures {
  readonly font: PDEFont;
  readonly size: number;
  readonly lineHeight: number;
  /** The lines as they are to be shaped. */
  readonly directedLines: readonly string[];
  /** For each line, whether the break after it stands for white space. */
  readonly endsWord: readonly boolean[];
}

/** @internal */
export function layOutText(text: string, options: MeasureTextOptions): TextLayout {
  if (typeof text !== "string") throw wrongValue("The text must be a string", text);
  const font = resolveFont(options.font);
  const size = positive(options.fontSize ?? 12, "fontSize");
  const lineHeight = positive(options.lineHeight ?? 1.2 * size, "lineHeight");
  const room = options.maxWidth === undefined ? undefined : positive(options.maxWidth, "maxWidth") / size;
  const paragraphs = text.replaceAll("\t", "    ").split(/\r\n|[\n\r\f\v\u0085\u2028\u2029]/);
  const broken = paragraphs.map((paragraph) => (room === undefined ? [paragraph] : wrap(paragraph, font, room)));
  const wrapped = room === undefined ? broken : broken.map((own) => own.map(withoutEndSpaces));
  const endsWord = broken.flatMap((own, index) =>
    own.map((line, i) => (i < own.length - 1 ? line.endsWith(" ") : line !== "" && index < broken.length - 1)),
  );
  const lines = wrapped.flat();
  const directedLines = wrapped.flatMap((own, index) => {
    const mark = own.length > 1 ? directionMark(paragraphs[index]) : "";
    return own.map((line) => mark + line);
  });
  const width = lines.reduce((most, line) => Math.max(most, font.measure(line)), 0) * size;
  return {
    lines,
    width,
    height: lines.length * lineHeight,
    ascent: font.ascent * size,
    descent: font.descent * size,
    font,
    size,
    lineHeight,
    directedLines,
    endsWord,
  };
}

/** @internal */
export function measuresOf({ lines, width, height, ascent, descent }: TextMeasures): TextMeasures {
  return { lines, width, height, ascent, descent };
}

/** What `drawText` would draw, without a page. It takes the same options, and ignores those of place and paint. */
export function measureText(text: string, options: MeasureTextOptions | DrawTextOptions = {}): TextMeasures {
  checkTextOptionNames(options);
  return measuresOf(layOutText(text, options));
}
