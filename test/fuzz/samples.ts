// Sound files of each format, for the fuzzer to damage. Paths are from the project's root.
import { readdirSync, readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import * as icc from "../codec/color/profiles";
import { CASES } from "../codec/jbig2/cases";
import * as jpx from "../codec/jpx/rewrite";
import { buildCff } from "../font/support/build-cff";
import * as sfnt from "../font/support/build-sfnt";
import { buildPfb, buildType1, STANDARD_SUBRS } from "../font/support/build-type1";
import * as shaping from "../fonts/support";
import { ascii, longs, words } from "../support/binary";
import { latin1 } from "./mutate";

export const fixtures = (folder: string, ending: string) =>
  readdirSync(`test/${folder}/fixtures`)
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => new Uint8Array(readFileSync(`test/${folder}/fixtures/${name}`)));

export const JPEG = [...fixtures("codec/jpeg", ".jpg"), ...fixtures("pd/image", ".jpg")];
export const CCITT = fixtures("codec/ccitt", ".fax");
export const JBIG2 = [
  ...fixtures("codec/jbig2", ".jb2"),
  ...CASES.map(({ data, globals = [] }) => Uint8Array.from([...globals, ...data])),
];

const palette = [
  jpx.box("pclr", [0, 2, 3, 7, 7, 7, 1, 2, 3, 4, 5, 6]),
  jpx.box("cmap", [0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 1, 2]),
];
const channels = jpx.box("cdef", words(2, 0, 0, 1, 1, 1, 0));
export const JPX = fixtures("codec/jpx", ".j2k").flatMap((codestream, i) => [
  codestream,
  jpx.wrap(codestream, jpx.colorBox(16 + (i % 3)), ...(i % 2 ? palette : [channels])),
  Uint8Array.from(jpx.changeProgression(codestream)),
]);

function png(depth, colorType, interlace) {
  const chunk = (type, body) => [...longs(body.length), ...ascii(type), ...body, 0, 0, 0, 0];
  // Stored, not compressed, so that edits reach the rows.
  const rows = deflateSync(
    Uint8Array.from({ length: 200 }, (_, i) => i % 5),
    { level: 0 },
  );
  return Uint8Array.from([
    ...ascii("\x89PNG\r\n\x1a\n"),
    ...chunk("IHDR", [...longs(5, 4), depth, colorType, 0, 0, interlace]),
    ...chunk("PLTE", [1, 2, 3, 4, 5, 6]),
    ...chunk("tRNS", [0, 1, 0, 2, 0, 3]),
    ...chunk("IDAT", rows),
    ...chunk("IEND", []),
  ]);
}
export const PNG = [png(1, 0, 0), png(16, 0, 1), png(8, 2, 1), png(4, 3, 0), png(8, 4, 0), png(16, 6, 1)];

const curves = [icc.gammaCurve(2), icc.SRGB_CURVE, icc.sampledCurve([0, 0.25, 1])];
const grid = { sides: [2, 3, 2], width: 2, at: (r, g, b) => [g, b, r] };
const elements = { a: curves, grid, m: curves, matrix: icc.ramp(12), b: curves };
export const ICC = [
  icc.grayProfile(curves[2]),
  icc.matrixProfile(icc.SRGB_PRIMARIES, ...curves),
  icc.profile("RGB ", "XYZ ", { A2B0: icc.elementTable("mAB ", 3, 3, elements) }),
  icc.profile("RGB ", "Lab ", { A2B0: icc.fixedTable(1, 3, 2, (...rgb) => rgb) }),
  icc.profile(
    "CMYK",
    "Lab ",
    {
      A2B0: icc.fixedTable(2, 4, 2, (c, m, _, k) => [1 - k, c, m]),
      B2A0: icc.fixedTable(2, 3, 2, (...lab) => [...lab, 1]),
    },
    "prtr",
  ),
];

const type2 = [
  "1 2 hstemhm hintmask 0x80 5 hmoveto -107 callsubr -107 callgsubr 1 2 3 4 5 6 7 hflex endchar",
  "1 2 65 65 endchar",
  "3 4 2 1 roll div 2 rlineto 1 1 put 1 get 0 index dup mul sqrt 1 2 3 4 rrcurveto endchar",
];
const cff = {
  subrs: ["1 2 3 4 5 hvcurveto return"],
  globalSubrs: ["-107 callsubr"],
  matrix: [0.001, 0, 0, 0.001, 0, 0],
};
const type1 = {
  glyphs: { A: "0 9 hsbw 1 callsubr 1 1 rmoveto 2 callsubr 1 2 3 0 callsubr", B: "0 9 2 div hsbw 0 1 2 65 65 seac" },
  subrs: STANDARD_SUBRS,
  encoding: "256 array dup 65 /A put",
};
const trueType = sfnt.trueTypeTables({
  glyphs: [
    [],
    sfnt.simpleGlyph(sfnt.rectangle(0, 0, 500, 500)),
    sfnt.compositeGlyph({ glyph: 1, transform: [0.5] }, { glyph: 1, anchors: [1, 2] }),
  ],
  advances: [500, 500, 500],
  tables: {
    cmap: sfnt.cmapTable(
      [3, 1, sfnt.cmapSubtable({ 65: 1, 66: 2 })],
      [1, 0, words(6, 14, 0, 65, 2, 1, 2)],
      [3, 10, [...words(12, 0), ...longs(28, 0, 1, 65, 66, 1)]],
    ),
    post: sfnt.postTable([0, 36, "own"]),
    name: words(0, 1, 18, 3, 1, 0x409, 6, 4, 0, 65, 66),
  },
});
export const SFNT = [
  sfnt.buildSfnt(trueType),
  sfnt.buildCollection([trueType]),
  sfnt.buildSfnt(
    { ...trueType, glyf: undefined, "CFF ": buildCff({ ...cff, glyphs: type2, cids: [0, 5, 9] }) },
    { version: "OTTO" },
  ),
];
export const CFF = [
  buildCff({ ...cff, glyphs: { ".notdef": type2[2], A: type2[0], B: type2[1] }, encoding: [0, 2, 65, 66] }),
  buildCff({ ...cff, glyphs: type2, cids: [0, 5, 9], fdSelect: [3, ...words(1, 0), 0, ...words(3)] }),
];
export const TYPE1 = [
  buildType1({ ...type1, eexec: "none", lenIV: -1 }),
  buildType1({ ...type1, eexec: "hex" }),
  buildPfb(type1),
];

export const SHAPED = shaping.barFont("abc", {
  GSUB: shaping.layoutTable("latn", { liga: shaping.ligature(1, 2, 5), ccmp: shaping.sequence(3, [6, 7]) }),
  GPOS: shaping.layoutTable("latn", { kern: shaping.placement(5, 1, 2, 3) }),
});

export const CMAP = latin1(`/CIDInit /ProcSet findresource begin 12 dict begin begincmap /Identity-H usecmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 0 >> def /CMapName /Own def /WMode 0 def
2 begincodespacerange <00> <7f> <8000> <ffff> endcodespacerange 1 beginnotdefrange <00> <1f> 1 endnotdefrange
1 begincidchar <41> 1 endcidchar 2 begincidrange <42> <50> 2 <8000> <80ff> 9 endcidrange
2 beginbfchar <41> <00660069> <42> /B endbfchar 2 beginbfrange <43> <50> <d835dc00> <51> <52> [ <0041> <05d0> ] endbfrange
endcmap end end`);

export const CALCULATOR = `{ dup 0.5 gt { 360 mul sin abs } { 2 exp sqrt 1 exch sub } ifelse dup 3 mul cvi 2 mod 1 bitshift
  2 copy 3 1 roll 1 index atan 360 div true not { pop 0 } if }`;

export const XMP = `<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><!DOCTYPE x [<!ENTITY e "v">]>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><!-- note -->
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
xmp:CreateDate="2020-01-02T03:04:05+01:00"><dc:title><rdf:Alt><rdf:li xml:lang="x-default">A &amp; &#x42;</rdf:li></rdf:Alt></dc:title>
<dc:creator><rdf:Seq><rdf:li><![CDATA[<Ann>]]></rdf:li></rdf:Seq></dc:creator></rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>`;

export const SCRIPTS = [
  'AFNumber_Format(2, 0, 3, 0, "$", true); AFPercent_Format(1, 2);',
  'AFDate_FormatEx("mmm d, yyyy HH:MM"); AFTime_Format(1); AFDate_Keystroke(3);',
  'AFSpecial_Format(2); AFSpecial_KeystrokeEx("99-AX"); AFRange_Validate(true, 0, true, 100);',
  'AFSimple_Calculate("SUM", new Array("zip", "person.name"));',
  "/** BVCALC (zip + 2) * size / -3 EVCALC **/",
];
