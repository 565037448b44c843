import type { Task } from "../../../../as/task";
import { cidToUnicode } from "../../../../font/cmap/predefined-cmaps";
import { glyphNameToUnicode } from "../../../../font/glyph-names";
import { derive } from "../../../derive";
import type { CompositeFont } from "../../../font/composite-font";
import { embeddedProgram } from "../../../font/embedded-program";
import { loadOutlines } from "../../../font/font-outlines";
import type { FontSources } from "../../../font/font-sources";
import { loadCMap } from "../../../font/load-cmap";
import type { LoadedFont } from "../../../font/load-font";
import type { SimpleFont } from "../../../font/simple-font";
import { glyphForCodePoint, simpleGlyphSelector } from "../../../font/simple-glyphs";

/** The code that shows a character in a font, if there is one. */
type Encoder = (character: string) => Uint8Array | undefined;

const CODES = { weigh: (codes: Map<string, number>): number => 256 + 64 * codes.size };

function twoBytes(code: number): Uint8Array {
  return Uint8Array.of(code >> 8, code);
}

/** The lowest code for each text. */
function reverse(count: number, textOf: (code: number) => string | undefined): Map<string, number> {
  const codes = new Map<string, number>();
  for (let code = count - 1; code >= 0; code--) {
    const text = textOf(code);
    if (text) codes.set(text, code);
  }
  return codes;
}

function simpleEncoder(font: SimpleFont, sources: FontSources, task: Task): Encoder {
  const { description, encoding } = font;
  const program = embeddedProgram(description, task);
  const select = program && simpleGlyphSelector(program, encoding, description);
  const names = encoding.names(program);
  // The codes of a subset without an encoding are arbitrary, and only /ToUnicode explains them.
  const unicodeStream = program && !font.cos.has("Encoding") ? font.cos.getStream("ToUnicode") : undefined;
  const isPictorial = description.family === "dingbats" || description.family === "symbol";
  let codes: Map<string, number> | undefined;
  const search = (character: string): number | undefined => {
    codes ??= derive(CODES, font.cos, () => {
      const toUnicode = loadCMap(unicodeStream ?? null, sources, task);
      return reverse(256, (code) =>
        toUnicode ? toUnicode.unicodeFor(code) : glyphNameToUnicode(names[code] ?? "", isPictorial),
      );
    });
    return codes.get(character);
  };
  return (character) => {
    const codePoint = character.codePointAt(0) ?? 0;
    // Text in a font of pictures is given as its codes: "4" is a check mark.
    const isOwnCode =
      names[codePoint] !== undefined &&
      (isPictorial || (!unicodeStream && glyphNameToUnicode(names[codePoint]) === character));
    const code = isOwnCode ? codePoint : search(character);
    return code === undefined || (select?.(code) === 0 && character !== " ") ? undefined : Uint8Array.of(code);
  };
}

/** For the predefined CMaps whose codes are Unicode (ISO 32000-2, table 116). */
function unicodeEncoder(cmapName: string): Encoder | undefined {
  if (!cmapName.startsWith("Uni")) return undefined;
  if (cmapName.includes("UTF8")) return (character) => new TextEncoder().encode(character);
  return (character) => {
    const codePoint = character.codePointAt(0) ?? 0;
    if (cmapName.includes("UTF32")) return Uint8Array.of(0, codePoint >> 16, codePoint >> 8, codePoint);
    if (character.length === 1) return twoBytes(codePoint);
    return Uint8Array.of(...twoBytes(character.charCodeAt(0)), ...twoBytes(character.charCodeAt(1)));
  };
}

/** Searches the codes of one and two bytes, by /ToUnicode or else by the character collection. */
function searchingEncoder(font: CompositeFont, sources: FontSources, task: Task): Encoder {
  const { cmap, collection } = font;
  const isShort = (code: number): boolean =>
    code < 256 && !cmap.isIdentity && cmap.codeLength(Uint8Array.of(code, 0), 0) === 1;
  const codes = derive(CODES, font.cos, () => {
    task.checkpoint();
    const toUnicode = loadCMap(font.cos.getStream("ToUnicode") ?? null, sources, task);
    if (toUnicode) return reverse(2 ** 16, (code) => toUnicode.unicodeFor(code));
    const ofCid = collection === undefined ? undefined : cidToUnicode(collection, sources.cmaps, task);
    return reverse(ofCid ? 2 ** 16 : 0, (code) => ofCid?.(cmap.cidFor(code, isShort(code) ? 1 : 2)));
  });
  const usesGlyphIndices = cmap.isIdentity && !font.descendant.getStream("CIDToGIDMap");
  const program = usesGlyphIndices ? embeddedProgram(font.description, task) : undefined;
  return (character) => {
    const code = codes.get(character);
    if (code !== undefined) return isShort(code) ? Uint8Array.of(code) : twoBytes(code);
    const index = program && !program.isCidKeyed ? glyphForCodePoint(program, character.codePointAt(0)) : 0;
    return index === 0 ? undefined : twoBytes(index);
  };
}

/** Finds no code for a character that the font would show as a blank, as a subset does with most. */
export function fontEncoder(font: LoadedFont, sources: FontSources, task: Task): Encoder {
  if (font.kind === "type3" || font.isVertical || (font.kind === "composite" && font.lacksCMap)) return () => undefined;
  const encode =
    font.kind === "composite"
      ? (unicodeEncoder(font.cmap.name) ?? searchingEncoder(font, sources, task))
      : simpleEncoder(font, sources, task);
  const outlines = font.description.file && loadOutlines(font, sources, task);
  return (character) => {
    const code = encode(character);
    const glyph = code && font.glyphAt(code, 0, code.length);
    if (!glyph || glyph.cid === 0 || (glyph.width <= 0 && !/\p{M}/u.test(character))) return undefined;
    return outlines?.(glyph).isEmpty && character.trim() !== "" ? undefined : code;
  };
}
