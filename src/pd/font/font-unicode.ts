import type { Task } from "../../as/task";
import { cidToUnicode } from "../../font/cmap/predefined-cmaps";
import { baseEncoding } from "../../font/encodings";
import type { FontProgram } from "../../font/font-program";
import { glyphNameToUnicode } from "../../font/glyph-names";
import { derive } from "../derive";
import type { CompositeFont } from "./composite-font";
import { embeddedProgram } from "./embedded-program";
import type { Glyph } from "./font";
import type { FontSources } from "./font-sources";
import { loadCMap, warnOfMissingCMap } from "./load-cmap";
import type { LoadedFont } from "./load-font";
import type { SimpleFont } from "./simple-font";
import { simpleGlyphSelector, unicodeMapOf } from "./simple-glyphs";

type Lookup = (glyph: Glyph) => string | undefined;

/** The text of a font's glyphs. */
export interface FontUnicode {
  /** What the font says a glyph means (ISO 32000-2, 9.10.2). Undefined if it does not say. */
  readonly known: Lookup;
  /** The likeliest meaning of a glyph that is not known. */
  readonly guess: Lookup;
}

const UNICODE = { weigh: (): number => 2 ** 15 };

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

function characterAt(code: number): string | undefined {
  return code >= 32 && code <= 0xffff && (code < 0xd800 || code > 0xdfff) ? String.fromCharCode(code) : undefined;
}

/** The character of each glyph index, by the program's own Unicode table or else its glyph names. */
function programLookup(program: FontProgram | undefined): (index: number) => string | undefined {
  const codePoints = new Map<number, number>();
  for (const [codePoint, index] of (program && unicodeMapOf(program)?.entries()) ?? []) {
    if (!codePoints.has(index) && codePoint >= 32 && codePoint <= 0x10ffff) codePoints.set(index, codePoint);
  }
  return (index) => {
    if (index === 0) return undefined;
    const codePoint = codePoints.get(index);
    return codePoint === undefined
      ? glyphNameToUnicode(program?.glyphName(index) ?? "")
      : String.fromCodePoint(codePoint);
  };
}

/** Converters name glyphs after their former codes, as in "G41" (hexadecimal), "C65" or "a65". */
function codeInName(name: string | undefined, code: number): number {
  const [, prefix, digits] = /^(g(?=....$)|[A-Za-z]{1,2}?)?([\dA-Fa-f]{2,4})$/.exec(name ?? "") ?? [];
  const hexadecimal = Number.parseInt(digits, 16);
  const isHexadecimal =
    hexadecimal === code || (prefix === "G" && digits.length === 2) || (prefix === "g" && digits.length === 4);
  const named = isHexadecimal ? hexadecimal : Number(digits);
  return named >= 32 && named < 256 ? named : code;
}

function simpleUnicode(font: SimpleFont, task: Task): FontUnicode {
  const { description, encoding } = font;
  const program = once(() => embeddedProgram(description, task));
  const isDingbats = description.family === "dingbats";
  const ownText = once(() => {
    const own = program();
    const select = own && simpleGlyphSelector(own, encoding, description);
    const textOf = programLookup(own);
    return (code: number): string | undefined => select && textOf(select(code));
  });
  // The program is parsed only if the dictionary leaves the name open.
  const names = once(() => {
    if (encoding.baseName && description.file) return baseEncoding(encoding.baseName);
    // The codes of a symbolic TrueType font lead straight to its glyphs, through no names.
    return program()?.format === "truetype" && description.isSymbolic ? [] : encoding.names(program());
  });
  const nameOf = (code: number): string | undefined => encoding.differences.get(code) ?? names()[code];
  return {
    known: ({ code }): string | undefined => glyphNameToUnicode(nameOf(code) ?? "", isDingbats) ?? ownText()(code),
    guess({ code }): string | undefined {
      if (code === 9 || code === 10 || code === 13) return String.fromCharCode(code);
      const own = program();
      // In a font that goes by names, a code with no name has no glyph to guess at.
      if (own?.builtInEncoding() && (nameOf(code) ?? ".notdef") === ".notdef") return undefined;
      if (!font.cos.has("Encoding") && own?.characterMaps.some((map) => map.platformId === 1)) {
        return glyphNameToUnicode(baseEncoding("MacRomanEncoding")[code] ?? "");
      }
      const former = codeInName(nameOf(code), code);
      const likely = glyphNameToUnicode(baseEncoding("WinAnsiEncoding")[former] ?? "");
      // Of what Windows adds to Latin-1, only the punctuation is common enough to be a fair guess.
      return former >= 127 && former < 160 && !/^[‘’“”–—…•€]$/.test(likely ?? "") ? undefined : likely;
    },
  };
}

function compositeUnicode(font: CompositeFont, sources: FontSources, task: Task): FontUnicode {
  const { collection } = font;
  const ofCollection = once(() => {
    const lookup = collection === undefined ? undefined : cidToUnicode(collection, sources.cmaps, task);
    if (collection && !lookup) warnOfMissingCMap(`Adobe-${collection}-UCS2`, sources, task);
    return lookup;
  });
  const ownText = once(() => {
    const program = embeddedProgram(font.description, task);
    const textOf = programLookup(program);
    const toIndex = font.glyphIndices(task);
    return (cid: number): string | undefined => textOf(program?.glyphForCid(toIndex?.(cid) ?? cid) ?? 0);
  });
  const isUnicodeCoded =
    font.cos.getName("ToUnicode")?.startsWith("Identity") || /UCS2|UTF16/.test(font.cos.getName("Encoding") ?? "");
  return {
    known: ({ code, cid }): string | undefined =>
      (isUnicodeCoded ? characterAt(code) : undefined) ??
      (font.lacksCMap ? undefined : (ofCollection()?.(cid) ?? ownText()(cid))),
    guess: ({ code }): string | undefined => (font.lacksCMap ? undefined : characterAt(code)),
  };
}

/** Writers map glyphs that they know nothing of to U+0000 or U+FFFF. */
function isUsable(text: string | undefined): text is string {
  return text !== undefined && text !== "\0" && text !== "\uffff";
}

export function loadUnicode(font: LoadedFont, sources: FontSources, parentTask: Task): FontUnicode {
  return derive(UNICODE, font.cos, () => {
    // The look-ups outlive this call, so they must not keep its deadline.
    const task = (font.cos.doc?.store.task() ?? parentTask).about(font.cos.objectNumber);
    const declared = loadCMap(font.cos.getStream("ToUnicode") ?? null, sources, parentTask);
    const { known, guess } =
      font.kind === "composite" ? compositeUnicode(font, sources, task) : simpleUnicode(font, task);
    return {
      known(glyph): string | undefined {
        const text = declared?.unicodeFor(glyph.code);
        return isUsable(text) ? text : known(glyph);
      },
      guess,
    };
  });
}
