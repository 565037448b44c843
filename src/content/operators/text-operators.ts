// ISO 32000-2, 9.3, 9.4 and 9.6.4.
import { IDENTITY, type Matrix } from "../../as/geometry";
import { CosDict } from "../../cos/objects/containers";
import type { Operands } from "../../pd/content-stream/operands";
import { loadFont } from "../../pd/font/load-font";
import { GlyphRun } from "../glyph-run";
import { TextEffect } from "../graphics-state";
import type { Interpreter } from "../interpreter";
import { type Action, ignore, type OperatorList } from "./operator";

const SPACE = 32;

function moved(m: Matrix, x: number, y: number): Matrix {
  return [m[0], m[1], m[2], m[3], m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];
}

function startLine(it: Interpreter, matrix: Matrix): void {
  it.lineMatrix = matrix;
  it.textMatrix = matrix;
}

function nextLine(it: Interpreter): void {
  startLine(it, moved(it.lineMatrix, 0, -it.state.leading));
}

function endText(it: Interpreter): void {
  const { state, clipRuns } = it;
  if (clipRuns.length > 0) {
    state.clip = { parent: state.clip, ctm: state.ctm, kind: "text", runs: clipRuns };
    it.clipRuns = [];
  }
  it.device.endText?.(state);
}

function setFont(it: Interpreter, args: Operands): void {
  const dict = it.resource("Font");
  it.state.fontSize = args.at(0);
  it.state.font = dict instanceof CosDict ? loadFont(dict, it.runner.fontSources, it.task) : it.runner.defaultFont;
}

/** Lays out the strings and adjustments of the operand, and moves the text matrix past them (9.4.4). */
function show(it: Interpreter, { items, itemEnd }: Operands): void {
  const { state } = it;
  if (!state.font) it.warn("Text is shown before a font is set.");
  const font = state.font ?? it.runner.defaultFont;
  const { fontSize, charSpacing, wordSpacing } = state;
  const scale = font.isVertical ? 1 : state.horizontalScale;
  const { bytes } = it.parser.lexer.strings;
  it.glyphRun ??= new GlyphRun(font);
  const run = it.glyphRun;
  const { glyphs, offsets } = run;
  let count = 0;
  let offset = 0;
  for (let i = 0; i < itemEnd; i += 2) {
    const end = items[i + 1] | 0;
    if (end < 0) offset -= (items[i] / 1000) * fontSize * scale;
    for (let position = end < 0 ? 0 : items[i] | 0; position < end; ) {
      const glyph = font.glyphAt(bytes, position, end);
      position += glyph.length;
      glyphs[count] = glyph;
      offsets[count++] = offset;
      offset +=
        (glyph.advance * fontSize + charSpacing + (glyph.code === SPACE && glyph.length === 1 ? wordSpacing : 0)) *
        scale;
    }
  }
  run.font = font;
  run.count = count;
  run.length = offset;
  run.textMatrix = it.textMatrix;
  run.startsLine = it.textMatrix === it.lineMatrix;
  run.scaleX = fontSize * state.horizontalScale;
  run.scaleY = fontSize;
  run.rise = state.rise;
  it.textMatrix = font.isVertical ? moved(it.textMatrix, 0, offset) : moved(it.textMatrix, offset, 0);
  if (count === 0) return;
  it.runner.countOperators(count >> 2);
  if (state.textEffects & TextEffect.Clip && font.kind !== "type3") {
    it.runner.keep(run.bytes);
    it.clipRuns.push(run.copy());
  }
  if (!it.isHidden) it.device.drawText?.(run, state, it.resources);
}

function showOnNextLine(it: Interpreter, args: Operands): void {
  nextLine(it);
  show(it, args);
}

function showWithSpacing(it: Interpreter, args: Operands): void {
  it.state.wordSpacing = args.at(0);
  it.state.charSpacing = args.at(1);
  showOnNextLine(it, args);
}

function moveAndSetLeading(it: Interpreter, args: Operands): void {
  it.state.leading = -args.at(1);
  startLine(it, moved(it.lineMatrix, args.at(0), args.at(1)));
}

function setter(parameter: "charSpacing" | "wordSpacing" | "leading" | "rise" | "horizontalScale", unit = 1): Action {
  return ({ state }, args) => {
    state[parameter] = args.at(0) / unit;
  };
}

function setMode({ state }: Interpreter, args: Operands): void {
  if (args.at(0) >= 0 && args.at(0) <= 7) state.textMode = args.at(0) | 0;
}

/** A glyph that declares its bounds is a shape alone, painted in the text's colour. */
function declareGlyphShape({ state, runner }: Interpreter): void {
  if (!runner.isInGlyph) return;
  state.ignoresColor = true;
  state.stroke = state.fill;
}

export const textOperators = (): OperatorList => [
  ["BT", 0, (it): void => startLine(it, IDENTITY)],
  ["ET", 0, endText],
  ["Tc", 1, setter("charSpacing")],
  ["Tw", 1, setter("wordSpacing")],
  ["Tz", 1, setter("horizontalScale", 100)],
  ["TL", 1, setter("leading")],
  ["Ts", 1, setter("rise")],
  ["Tr", 1, setMode],
  ["Tf", 1, setFont],
  ["Td", 2, (it, args): void => startLine(it, moved(it.lineMatrix, args.at(0), args.at(1)))],
  ["TD", 2, moveAndSetLeading],
  [
    "Tm",
    6,
    (it, args): void => startLine(it, [args.at(0), args.at(1), args.at(2), args.at(3), args.at(4), args.at(5)]),
  ],
  ["T*", 0, nextLine],
  ["Tj", 0, show],
  ["TJ", 0, show],
  ["'", 0, showOnNextLine],
  ['"', 2, showWithSpacing],
  ["d0", 0, ignore],
  ["d1", 0, declareGlyphShape],
];
