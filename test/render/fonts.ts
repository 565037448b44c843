// Fonts whose glyphs are bars half an em wide, so that a bar's height tells which glyph was drawn.
import { buildCff } from "../font/support/build-cff";
import { buildTrueType, cmapSubtable, cmapTable, postTable, rectangle, simpleGlyph } from "../font/support/build-sfnt";
import { buildType1 } from "../font/support/build-type1";
import { stream } from "../support/pdf";

/** In hundredths of an em: .notdef, A, B and C. */
const HEIGHTS = [10, 20, 30, 40];
const NAMES = [".notdef", "A", "B", "C"];
const byName = (source) => Object.fromEntries(NAMES.map((name, i) => [name, source(HEIGHTS[i])]));
const type2Bar = (height) => `600 0 0 rmoveto 500 ${height * 10} -500 hlineto endchar`;
const type1Bar = (height) => `0 600 hsbw 0 0 rmoveto 500 hlineto ${height * 10} vlineto -500 hlineto closepath endchar`;

/** Each map is `[platformId, encodingId, { code: glyph }]`. */
export const trueTypeBars = (...maps) =>
  buildTrueType({
    glyphs: HEIGHTS.map((height) => simpleGlyph(rectangle(0, 0, 500, height * 10))),
    advances: HEIGHTS.map(() => 600),
    tables: {
      cmap:
        maps.length > 0
          ? cmapTable(...maps.map(([platform, encoding, glyphs]) => [platform, encoding, cmapSubtable(glyphs)]))
          : undefined,
      post: postTable([0, ...NAMES.slice(1)]),
    },
  });
export const cffBars = () => buildCff({ glyphs: byName(type2Bar) });
export const cidBars = (cids) => buildCff({ glyphs: HEIGHTS.map(type2Bar), cids });
export const type1Bars = () => buildType1({ glyphs: byName(type1Bar) });

/** The parts of a page whose font /F is object 5, with its program in object 6. */
export const withFont = (font, program = undefined, objects = {}) => ({
  resources: "/Font<</F 5 0 R>>",
  objects: { 5: `<</Type/Font ${font}>>`, ...(program && { 6: stream("", program) }), ...objects },
});

export const descriptor = (key, flags = 32) => `/FontDescriptor<</Flags ${flags} /${key} 6 0 R>>`;
export const compositeFont = (encoding, descendant) =>
  `/Subtype/Type0 /Encoding ${encoding} /DescendantFonts[<<${descendant}>>]`;
