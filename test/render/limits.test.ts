import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chain, draw, errorCode, stream } from "../support/pdf";
import { trueTypeBars } from "./fonts";
import { FILL_PAGE, form, image, ink, ramp } from "./pages";

const using = (next) => `/Resources<</XObject<</X ${next}>>>>`;
const CELL = "/PatternType 1 /PaintType 1 /BBox[0 0 100 100] /XStep 100 /YStep 100";
const GROUP = "/Group<</S/Transparency /I true>>";
const FIRST = "/XObject<</X 5 0 R>>";
/** Forms that draw something 10 ** 9 times. */
const multiplied = (content) => ({
  resources: FIRST,
  objects: chain(9, (next) => form("/X Do ".repeat(10), using(next)), form(content)),
});

function limitOf(content, parts, limits = {}, options = {}) {
  try {
    draw(content, parts, options, { limits });
  } catch (error) {
    return error.limit ?? error;
  }
  return undefined;
}

describe("limits", () => {
  test.each([
    ["forms", "/X Do", (next) => `/XObject<</X ${next}>>`, (content, entries) => form(content, `${GROUP} ${entries}`)],
    [
      "patterns",
      `/Pattern cs /P scn ${FILL_PAGE}`,
      (next) => `/Pattern<</P ${next}>>`,
      (content, entries) => stream(`${CELL} ${entries}`, content),
    ],
    ["soft masks", `/G gs ${FILL_PAGE}`, (next) => `/ExtGState<</G<</SMask<</S/Alpha /G ${next}>>>>>>`, form],
  ])("%s nested too deeply", (_, content, resources, make) => {
    const objects = chain(300, (next) => make(content, `/Resources<<${resources(next)}>>`), form(""));
    expect(limitOf(content, { resources: resources("5 0 R"), objects })).toBe("maxNesting");
  });

  test("forms that multiply each other", () => {
    expect(limitOf("/X Do", multiplied(""), { maxOperators: 10_000 })).toBe("maxOperators");
  });

  test("few operators that each paint the whole page", () => {
    const paint = (count) => limitOf(`${FILL_PAGE} `.repeat(count), {}, { maxOperators: 5000 }, { scale: 8 });
    expect([paint(20), paint(1000)]).toEqual([undefined, "maxOperators"]);
  });

  test("a path with too many points", () => {
    expect(limitOf("0 0 1 1 re ".repeat(500), {}, { maxOperators: 1000 })).toBe("maxOperators");
  });

  test("curves that flatten to too many points", () => {
    const curves = "0 9999999 9999999 0 0 0 c ".repeat(200);
    expect(limitOf(`0 0 m ${curves} S`, {}, { maxOperators: 100_000 })).toBe("maxOperators");
  });

  test("a picture that is too large", () => {
    expect(limitOf("", {}, {}, { scale: 1e6 })).toBe("maxPixels");
    expect(limitOf("", {}, { maxPixels: 9999 })).toBe("maxPixels");
  });

  test("an image that is too large", () => {
    const objects = { 5: image("/Width 200 /Height 200 /ImageMask true", new Uint8Array(5000)) };
    expect(limitOf("/X Do", { resources: FIRST, objects }, { maxPixels: 20_000 })).toBe("maxPixels");
  });

  test("nested groups share one limit on pixels", () => {
    const objects = chain(5, (next) => form("/X Do", `${GROUP} ${using(next)}`), form(FILL_PAGE));
    expect(limitOf("/X Do", { resources: FIRST, objects }, { maxPixels: 30_000 })).toBe("maxPixels");
  });

  test.each([
    ["under a huge pen", "1000000000000 w [1] 0 d -1000000000000 50 m 1000000000000 50 l S", 10000],
    ["along a squeezed axis", ".000000000001 0 0 1 0 0 cm 10 w [1] 0 d 0 50 m 100000000000000 50 l S", 1000],
  ])("endless dashes %s are drawn solid", (_, content, area) => expect(ink(draw(content))).toBe(area));

  test("a long thin image with a tall thin mask, hugely enlarged", () => {
    const objects = {
      5: image("/Width 2000 /Height 1 /ColorSpace/DeviceGray /BitsPerComponent 1 /Mask 6 0 R", new Uint8Array(250)),
      6: image("/Width 1 /Height 2000 /ImageMask true", new Uint8Array(2000)),
    };
    expect(limitOf("9999 0 0 9999 0 0 cm /X Do", { resources: FIRST, objects }, { maxPixels: 1e6 })).toBe("maxPixels");
  });
});

describe("stopping", () => {
  test("timeoutMs", () => {
    expect(errorCode(() => draw("/X Do", multiplied(FILL_PAGE), { timeoutMs: 20 }))).toBe("timeout");
  });

  test.each([
    ["many operators", "/X Do", multiplied("")],
    ["one stroke of many dashes", `99999 w 1 J [0 2] 0 d -99999 50 m 99999 50 l S`, {}],
  ])("a signal is seen during %s", (_, content, parts) => {
    let looks = 0;
    const signal = {
      get aborted() {
        return ++looks > 20;
      },
    };
    expect(errorCode(() => draw(content, parts, { signal }))).toBe("aborted");
  });
});

test("mutated content and resources give a picture or an ASError", () => {
  const shading = `<< /ShadingType 3 /ColorSpace 10 0 R /Coords [ 9 9 0 9 9 30 ] /Function ${ramp(0, 1)} >>`;
  const parts = [
    `q 1 0 0 1 2 2 cm /G gs 2 w 1 J [ 3 2 ] 1 d 0 0 m 9 30 30 9 30 30 c 5 20 l h W B* /X Do Q /C cs .5 scn 1 1 9 9 re f
     /Pattern cs /P scn 5 5 20 20 re f /S sh BT /F 9 Tf 90 Tz 6 Tr 2 9 Td [ (AB) 9 (C) ] TJ /T 9 Tf (aa) ' /V 9 Tf <0001> Tj ET
     /OC /L BDC 20 2 0 20 0 0 cm /I Do EMC BI /W 2 /H 1 /BPC 8 /CS /G ID ab EI`,
    `/ExtGState << /G << /ca .5 /CA .5 /BM /Hue /TR ${ramp(1, 0)} /SMask << /S /Luminosity /BC [ 1 ] /G 5 0 R >> >> >>
     /XObject << /X 5 0 R /I 6 0 R >> /Pattern << /P 8 0 R >> /Shading << /S ${shading} >> /ColorSpace << /C 10 0 R >>
     /Properties << /L << /Type /OCMD /VE [ /Or [ /And ] ] >> >> /Font << /F << /BaseFont /Foo /FirstChar 65 /Widths [ 500 600 ] >>
     /T << /Subtype /Type3 /FontMatrix [ .1 0 0 .1 0 0 ] /Encoding << /Differences [ 97 /a ] >> /CharProcs << /a 9 0 R >> >>
     /V << /Subtype /Type0 /Encoding /Identity-V /DescendantFonts [ << /W [ 1 [ 500 ] 2 3 400 ] /FontDescriptor << /FontFile2 11 0 R >> >> ] >> >>`,
    "/BBox [ 0 0 30 30 ] /Matrix [ 1 0 0 1 0 0 ] /Group << /S /Transparency /K true /CS /DeviceGray >>",
    "/Width 2 /Height 2 /BitsPerComponent 4 /ColorSpace [ /Indexed 10 0 R 1 <00ff> ] /Decode [ 0 15 ] /SMask 7 0 R",
    "/Width 3 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray /Matte [ 0 ]",
    "/PatternType 1 /PaintType 1 /BBox [ 0 0 4 4 ] /XStep 5 /YStep 5 /Matrix [ 1 .5 0 1 0 0 ]",
    "10 0 0 0 9 9 d1 0 0 m 9 0 l 5 9 l B",
    "[ /Separation /Spot [ /Lab << /Range [ -9 9 -9 9 ] >> ] << /FunctionType 2 /Domain [ 0 1 ] /N 1 /C0 [ 0 0 0 ] /C1 [ 50 9 9 ] >> ]",
  ].map((part) => part.split(/\s+/));
  const numbers = ["0", "-1", ".5", "3", "17", "4000", "2147483648", "1e+38", "-1e+38", "1e-38", "1e-300"];
  const others = [
    "",
    "null",
    "true",
    "[]",
    "<<>>",
    "(a)",
    "/Pattern",
    "/DeviceCMYK",
    "5 0 R",
    "6 0 R",
    "8 0 R",
    "10 0 R",
  ];
  const places = parts.flatMap((words, part) => words.map((_, word) => [part, word]));
  const edit = fc.tuple(fc.constantFrom(...places), fc.constantFrom(...numbers, ...numbers, ...others));
  const font = stream("", trueTypeBars());

  fc.assert(
    fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
      const changed = parts.map((words) => [...words]);
      for (const [[part, word], value] of edits) changed[part][word] = value;
      const [content, resources, formEntries, imageEntries, mask, pattern, glyph, space] = changed.map((words) =>
        words.join(" "),
      );
      const objects = {
        5: form("1 g 0 0 20 20 re f /I Do", formEntries),
        6: image(imageEntries, [1, 16]),
        7: image(mask, [0, 99, 255]),
        8: stream(pattern, "0 0 m 4 4 l S"),
        9: stream("", glyph),
        10: space,
        11: font,
      };
      const code = errorCode(() =>
        draw(content, { resources, objects, size: [32, 32] }, {}, { limits: { maxPixels: 2 ** 22 } }),
      );
      expect([undefined, "limit-exceeded"]).toContain(code);
    }),
    { numRuns: 300 },
  );
});
