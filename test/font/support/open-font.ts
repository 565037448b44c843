import { parseFont } from "../../../src/font/parse-font";
import { recordingTask } from "../../support/task";

const COMMANDS = [
  ["M", 2],
  ["L", 2],
  ["C", 6],
  ["Z", 0],
] as const;
const thousandths = (value) => Math.round(value * 1e5) / 100 + 0;

/** A font and its warnings. `draw` (in SVG's notation) and `width` give thousandths of an em, by glyph index or name. */
export function openFont(data, collectionIndex = 0) {
  const { task, warnings } = recordingTask();
  const font = parseFont(Uint8Array.from(data), task, collectionIndex);
  const indexOf = (glyph) => (typeof glyph === "string" ? font.glyphForName(glyph) : glyph);
  const draw = (glyph) => {
    const path = font.outline(indexOf(glyph));
    const coords = path.coords.map(thousandths);
    return path.verbs.map((verb) => COMMANDS[verb][0] + coords.splice(0, COMMANDS[verb][1]).join(" ")).join(" ");
  };
  return { font, warnings, draw, width: (glyph) => thousandths(font.advance(indexOf(glyph))) };
}

/** The codes of a font's own encoding that have a name. */
export const namedCodes = (font) =>
  Object.fromEntries(font.builtInEncoding().flatMap((name, code) => (name ? [[code, name]] : [])));
