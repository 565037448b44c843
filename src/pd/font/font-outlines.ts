import { Path } from "../../as/path";
import type { Task } from "../../as/task";
import { cidToUnicode } from "../../font/cmap/predefined-cmaps";
import { baseEncoding } from "../../font/encodings";
import { derive } from "../derive";
import type { CompositeFont } from "./composite-font";
import { embeddedProgram } from "./embedded-program";
import type { Glyph } from "./font";
import type { FontSources } from "./font-sources";
import { loadCMap, warnOfMissingCMap } from "./load-cmap";
import type { LoadedFont } from "./load-font";
import type { SimpleFont } from "./simple-font";
import { codePointOfName, simpleGlyphSelector } from "./simple-glyphs";
import { Substitute } from "./substitute";

/** A glyph's shape in text space, at a font size of 1. */
export type Outlines = (glyph: Glyph) => Path;

const OUTLINES = { weigh: (): number => 2 ** 17 };

function simpleOutlines(font: SimpleFont, sources: FontSources, task: Task): Outlines {
  const { description, encoding } = font;
  const program = embeddedProgram(description, task);
  if (program) {
    const select = simpleGlyphSelector(program, encoding, description);
    return ({ code }) => program.outline(select(code));
  }
  const substitute = new Substitute(description, undefined, sources, task);
  const names = encoding.names(undefined);
  return ({ code, width }) => {
    const name = names[code];
    return substitute.outline(
      name,
      name === undefined ? undefined : codePointOfName(name),
      // Viewers leave a standard font's glyphs as they are, whatever widths it is given.
      font.hasWidths && !description.isStandard ? width : undefined,
    );
  };
}

/**
 * The character at a glyph index in the many TrueType fonts that begin in the order of Mac OS Roman. Arial, Times New
 * Roman and Courier New leave out its no-break space.
 */
function codePointInMacOrder(index: number, isStandard: boolean): number | undefined {
  const code = index + 29 + Number(index >= 98) + Number(isStandard && index >= 172);
  const name = index < 3 ? undefined : baseEncoding("MacRomanEncoding")[code];
  return name === undefined ? undefined : codePointOfName(name);
}

function substituteCidOutlines(font: CompositeFont, sources: FontSources, task: Task): Outlines {
  const { collection, description } = font;
  const substitute = new Substitute(description, collection, sources, task);
  const ofCollection = collection === undefined ? undefined : cidToUnicode(collection, sources.cmaps, task);
  if (collection && !ofCollection) warnOfMissingCMap(`Adobe-${collection}-UCS2`, sources, task);
  const toUnicode = loadCMap(font.cos.getStream("ToUnicode") ?? null, sources, task);
  const isUnicodeCoded = font.cos.getName("ToUnicode")?.startsWith("Identity");
  const toIndex = font.glyphIndices(task);
  return ({ code, cid, width }) => {
    const text = ofCollection?.(cid) ?? toUnicode?.unicodeFor(code);
    let codePoint = text?.codePointAt(0);
    if (codePoint === undefined && !collection && isUnicodeCoded && code <= 0xffff) codePoint = code;
    else if (codePoint === undefined && !collection) {
      task.warn(
        "missing-glyph",
        `The font ${description.name} is not embedded, and its characters have to be guessed.`,
      );
      codePoint = codePointInMacOrder(toIndex?.(cid) ?? cid, description.isStandard);
    }
    if (codePoint === undefined && cid !== 0) substitute.warn();
    return substitute.outline(undefined, codePoint, width);
  };
}

function compositeOutlines(font: CompositeFont, sources: FontSources, task: Task): Outlines {
  if (font.lacksCMap) return () => new Path();
  const program = embeddedProgram(font.description, task);
  if (!program) return substituteCidOutlines(font, sources, task);
  const toIndex = font.glyphIndices(task);
  return ({ cid }) => {
    const index = toIndex?.(cid) ?? cid;
    const glyph = program.format === "truetype" ? index : program.glyphForCid(index);
    // Viewers draw nothing, not .notdef, for a CID that the font lacks.
    return glyph === undefined ? new Path() : program.outline(glyph);
  };
}

/** The shapes of a font that is not Type 3. Each is parsed once, when it is first asked for. */
export function loadOutlines(font: LoadedFont, sources: FontSources, parentTask: Task): Outlines {
  const task = parentTask.about(font.cos.objectNumber);
  return derive(OUTLINES, font.cos, () => {
    const parse =
      font.kind === "composite" ? compositeOutlines(font, sources, task) : simpleOutlines(font, sources, task);
    const known = new Map<Glyph, Path>();
    return (glyph) => {
      let outline = known.get(glyph);
      if (!outline) {
        outline = parse(glyph);
        known.set(glyph, outline);
      }
      return outline;
    };
  });
}
