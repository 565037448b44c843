// The files that each runtime is given. Between them they reach every part of the imaging model that rounds.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { gammaCurve, matrixProfile, SRGB_CURVE, SRGB_PRIMARIES } from "../codec/color/profiles";
import { cffBars, descriptor, trueTypeBars, type1Bars } from "../render/fonts";
import { pagePdf, stream } from "../support/pdf";

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url));
const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const noise = (count: number) => Uint8Array.from(range(count), (index) => (index * index * 31 + index * 97) % 251);
const CELL = 50;

/** A page with each drawing in a cell of its own, four to a row. */
function sheet(drawings: string[], resources = "", objects = {}) {
  const cells = drawings.map(
    (ops, i) => `q 1 0 0 1 ${(i % 4) * CELL} ${(i >> 2) * CELL} cm 0 0 ${CELL} ${CELL} re W n ${ops} Q`,
  );
  return pagePdf(cells.join("\n"), { resources, objects, size: [4 * CELL, Math.ceil(drawings.length / 4) * CELL] });
}

/** Resources named by their indices. */
const numbered = (kind: string, values: string[]) =>
  `/${kind}<<${values.map((value, i) => `/${i} ${value}`).join(" ")}>>`;

// The sides of the second to fourth have whole lengths, where the last bit of a root decides what it is rounded up to.
const TURNS = [
  "1 0 0 1 0 0",
  ".6 .8 -.8 .6 35 -10",
  ".28 .96 -.96 .28 42 -6",
  ".8 -.6 .6 .8 -10 20",
  "1.2 .3 -.4 .7 5 0",
];
const turned = (drawings: string[]) => drawings.flatMap((ops) => TURNS.map((turn) => `${turn} cm ${ops}`));
const CURVE = "8 8 m 8 60 45 -15 42 40 c 25 12 l 12 42 l";

const paths = sheet(
  turned([
    `${CURVE} f*`,
    `5 w 1 j 1 J ${CURVE} S`,
    `3 w 2 J 3 M ${CURVE} s`,
    `2 w 1 J [5 5] 1 d ${CURVE} S`,
    `0 w ${CURVE} S ${CURVE} W n 1 0 0 rg 0 20 50 12 re f`,
  ]),
);

const text = sheet(
  turned(range(8).map((font) => `BT /${font} 15 Tf ${font % 3} Tr 1 j 8 18 Td (ABC) Tj ET`)),
  numbered("Font", [
    ...["Helvetica", "Times-Italic", "Courier-Bold", "Symbol"].map((name) => `<</Subtype/Type1 /BaseFont/${name}>>`),
    `<</Subtype/TrueType /Encoding/WinAnsiEncoding /FontDescriptor<</Flags 32 /FontFile2 5 0 R>>>>`,
    `<</Subtype/Type1 ${descriptor("FontFile3")}>>`,
    "<</Subtype/Type1 /FontDescriptor<</Flags 32 /FontFile 7 0 R>>>>",
    `<</Subtype/Type3 /FontMatrix[.1 0 0 .1 0 0] /FontBBox[0 0 9 9] /FirstChar 65 /LastChar 67 /Widths[9 9 9]
      /Encoding<</Differences[65/a/a/a]>> /CharProcs<</a 8 0 R>>>>`,
  ]),
  {
    5: stream("", trueTypeBars([3, 1, { 65: 1, 66: 2, 67: 3 }])),
    6: stream("", cffBars()),
    7: stream("", type1Bars()),
    8: stream("", "9 0 d0 0 0 m 0 9 8 9 8 0 c f"),
  },
);

const POWER = "<</FunctionType 2 /Domain[0 1] /N 2.2 /C0[1 .5 0] /C1[0 .2 1]>>";
const STITCHED = `<</FunctionType 3 /Domain[0 1] /Bounds[.4] /Encode[0 1 1 0] /Functions[${POWER} 6 0 R]>>`;
const RGB = "/ColorSpace/DeviceRGB";
const MESH = `${RGB} /BitsPerCoordinate 8 /BitsPerComponent 8 /Decode[0 50 0 50 0 1 0 1 0 1]`;
const CALCULATOR = `{ 2 copy 1 add atan 45 div 3 1 roll exch 720 mul dup sin exch 3 div cos mul abs
  exch 1 add dup ln exch log add 1.7 exp }`;

const shadings = sheet(
  turned([...range(7).map((index) => `/${index} sh`), "/Pattern cs /0 scn 5 5 40 40 re f"]),
  numbered("Shading", [
    `<</ShadingType 1 ${RGB} /Matrix[50 0 0 50 0 0] /Function 5 0 R>>`,
    `<</ShadingType 2 ${RGB} /Coords[10 5 40 45] /Extend[true true] /Function ${POWER}>>`,
    `<</ShadingType 3 ${RGB} /Coords[20 20 2 26 28 22] /Function ${STITCHED}>>`,
    ...range(4).map((index) => `${7 + index} 0 R`),
  ]) + numbered("Pattern", ["11 0 R"]),
  {
    5: stream("/FunctionType 4 /Domain[0 1 0 1] /Range[0 1 0 1 0 1]", CALCULATOR),
    6: stream("/FunctionType 0 /Domain[0 1] /Range[0 1 0 1 0 1] /Size[5] /BitsPerSample 8", noise(15)),
    7: stream(`/ShadingType 4 ${MESH} /BitsPerFlag 8`, "\0\0\0\xff\0\0\0\xff\x20\0\xff\0\0\x70\xff\0\0\xff"),
    8: stream(`/ShadingType 5 ${MESH} /VerticesPerRow 3`, noise(45)),
    9: stream(`/ShadingType 6 ${MESH} /BitsPerFlag 8`, noise(37)),
    10: stream(`/ShadingType 7 ${MESH} /BitsPerFlag 8`, noise(45)),
    11: stream(
      "/PatternType 1 /PaintType 1 /TilingType 1 /BBox[0 0 10 10] /XStep 10 /YStep 10 /Matrix[.6 .8 -.8 .6 0 0] /Resources<<>>",
      "0 .5 0 rg 0 0 m 0 12 9 12 9 0 c f",
    ),
  },
);

const WHITE = "/WhitePoint[.9505 1 1.089]";
/** Each with its number of components. */
const SPACES = [
  ["/DeviceCMYK", 4],
  [`[/CalGray<<${WHITE} /Gamma 1.8>>]`, 1],
  [`[/CalRGB<<${WHITE} /Gamma[1.8 2.2 2.4] /Matrix[.41 .21 .02 .36 .72 .12 .18 .07 .95]>>]`, 3],
  [`[/Lab<<${WHITE}>>]`, 3],
  ["[/ICCBased 5 0 R]", 3],
  [`[/Separation/Ink/DeviceRGB ${POWER}]`, 1],
] as const;

const colors = sheet(
  SPACES.flatMap(([, components], index) => [
    `/${index} cs ${".7 .3 .5 .1".slice(0, 3 * components)} scn 5 5 40 40 re f`,
    `50 0 0 50 0 0 cm /${index} Do`,
  ]),
  numbered(
    "ColorSpace",
    SPACES.map(([space]) => space),
  ) +
    numbered(
      "XObject",
      SPACES.map((_, i) => `${6 + i} 0 R`),
    ),
  {
    5: stream("/N 3", Uint8Array.from(matrixProfile(SRGB_PRIMARIES, gammaCurve(1.8), SRGB_CURVE, gammaCurve(2.6)))),
    ...Object.fromEntries(
      SPACES.map(([space, components], index) => [
        6 + index,
        stream(
          `/Subtype/Image /Width 40 /Height 40 /BitsPerComponent 8 /ColorSpace ${space}`,
          noise(1600 * components),
        ),
      ]),
    ),
  },
);

const image = (width: number, height: number, entries: string, data: Uint8Array) =>
  stream(`/Subtype/Image /Width ${width} /Height ${height} ${entries}`, data);
const EIGHT_BITS = "/BitsPerComponent 8";
const IMAGES = [
  image(37, 45, `${EIGHT_BITS} ${RGB} /Filter/DCTDecode`, read("test/codec/jpeg/fixtures/progressive.jpg")),
  image(16, 32, `${EIGHT_BITS} /ColorSpace/DeviceCMYK /Filter/DCTDecode`, read("test/codec/jpeg/fixtures/ycck.jpg")),
  image(21, 18, "/Filter/JPXDecode", read("test/codec/jpx/fixtures/lossy.j2k")),
  image(21, 18, "/Filter/JPXDecode /SMask 9 0 R /Interpolate true", read("test/codec/jpx/fixtures/lrcp.j2k")),
  image(80, 80, `${EIGHT_BITS} /ColorSpace/DeviceGray /Filter/FlateDecode`, deflateSync(noise(6400))),
  image(
    75,
    30,
    "/ImageMask true /Filter/CCITTFaxDecode /DecodeParms<</K -1 /Columns 75>>",
    read("test/codec/ccitt/fixtures/g4.fax"),
  ),
];

const images = sheet(
  turned(IMAGES.map((_, index) => `40 0 0 40 5 5 cm /${index} Do`)),
  numbered(
    "XObject",
    IMAGES.map((_, index) => `${5 + index} 0 R`),
  ),
  Object.fromEntries(IMAGES.map((body, index) => [5 + index, body])),
);

const STATES = [
  ..."Multiply Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight Difference Exclusion Hue Saturation Color Luminosity"
    .split(" ")
    .map((mode) => `<</BM/${mode} /ca .8>>`),
  "<</SMask<</S/Luminosity /G 5 0 R /TR<</FunctionType 2 /Domain[0 1] /N .45>>>>>>",
];
const GRADIENT = numbered("Shading", [`<</ShadingType 2 ${RGB} /Coords[0 0 50 0] /Function ${POWER}>>`]);

const transparency = sheet(
  STATES.map((_, index) => `/0 sh /${index} gs 0 1 -1 0 50 0 cm /0 Do`),
  GRADIENT + numbered("ExtGState", STATES) + numbered("XObject", ["5 0 R"]),
  { 5: stream(`/Subtype/Form /BBox[5 5 45 45] /Group<</S/Transparency /K true>> /Resources<<${GRADIENT}>>`, "/0 sh") },
);

/** 日本語 in Shift JIS, in a font that is not embedded: neither text nor glyphs can be had without the CMaps. */
const japanese = pagePdf("BT /F 20 Tf 10 40 Td <93fa967b8cea> Tj ET", {
  resources: `/Font<</F<</Subtype/Type0 /BaseFont/Ryumin-Light /Encoding/90ms-RKSJ-H /DescendantFonts[<<
    /Subtype/CIDFontType0 /CIDSystemInfo<</Registry(Adobe) /Ordering(Japan1) /Supplement 2>>>>]>>>>`,
});

const widget = (name: string, y: number, actions: string) =>
  `<</Subtype/Widget /FT/Tx /T(${name}) /P 3 0 R /Rect[10 ${y} 90 ${y + 20}] /DA(/Helv 10 Tf 0 g) /AA<<${actions}>>>>`;
const script = (event: string, source: string) => `/${event}<</S/JavaScript /JS(${source})>>`;

const form = pagePdf("", {
  catalog: "/AcroForm<</Fields[5 0 R 6 0 R 7 0 R] /CO[7 0 R]>>",
  page: "/Annots[5 0 R 6 0 R 7 0 R]",
  objects: {
    5: widget("a", 70, ""),
    6: widget("b", 40, ""),
    7: widget(
      "sum",
      10,
      script("C", 'AFSimple_Calculate("SUM", "a, b")') + script("F", 'AFNumber_Format(2, 0, 0, 0, "$", true)'),
    ),
  },
});

export const SCENES = { paths, text, shadings, colors, images, transparency };

export const FILES = {
  sample: read("corpus/sample.pdf"),
  japanese,
  form,
  kanjiFont: trueTypeBars([3, 1, { 26085: 1, 26412: 2, 35486: 3 }]),
  sansFont: read("node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf"),
};
