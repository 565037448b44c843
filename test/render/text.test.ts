import { describe, expect, test } from "vitest";
import { codesOf, draw, stream } from "../support/pdf";
import { cffBars, compositeFont, descriptor, trueTypeBars, withFont } from "./fonts";
import { BLUE, expectNear, FILL_PAGE, GREEN, ink, inkBounds, RED, ramp, WHITE } from "./pages";

const BARS = withFont(`/Subtype/Type1 ${descriptor("FontFile3")}`, cffBars());
const text = (operators, size = 50) => `BT /F ${size} Tf 10 20 Td ${operators} ET`;

describe("layout (ISO 32000-2, 9.4.4)", () => {
  test.each([
    ["(AC) Tj", [10, 20, 65, 40]],
    ["5 Tc (AC) Tj", [10, 20, 70, 40]],
    ["[(A) -200 (C)] TJ", [10, 20, 75, 40]],
    ["40 Tz 5 Tc (AC) Tj", [10, 20, 34, 40]],
    ["7 Ts (C) Tj", [10, 27, 35, 47]],
    ["4 Tw ( C) Tj", [10, 20, 69, 40]],
    ["8 TL (C) '", [10, 12, 35, 32]],
    ["5 -6 TD T* (C) Tj", [15, 8, 40, 28]],
    ['3 5 (AC) "', [10, 20, 70, 40]],
    ["0 1 -1 0 50 50 Tm (C) Tj", [30, 50, 50, 75]],
    ["0 Tz (C) Tj", undefined],
  ])("%s", (operators, bounds) => expect(inkBounds(draw(text(operators), BARS))).toEqual(bounds));

  test.each([7, 33, 127, 150])("a glyph of size %d covers its area", (size) => {
    expectNear(ink(draw(text(".3 .6 Td (C) Tj", size), BARS)), 0.2 * size * size, 0.5);
  });

  test.each([0, 0.25, 0.5, 0.75])("small text keeps its place %d into a pixel, whatever its paint or clip", (shift) => {
    const bar = `${10 + shift} ${20 + shift} 5 4 re f`;
    for (const setUp of ["", "/G gs", "11 21 3 50 re W n", "0 9 m 90 99 l 0 99 l W n", `1 0 0 rg ${FILL_PAGE} 0 g`]) {
      const parts = { ...BARS, resources: `${BARS.resources} /ExtGState<</G<</ca .5>>>>` };
      const glyph = draw(`${setUp} ${text(`${shift} ${shift} Td (C) Tj`, 10)}`, parts);
      const path = draw(`${setUp} ${bar}`, parts);
      expect(glyph.data.filter((value, i) => Math.abs(value - path.data[i]) > 2)).toHaveLength(0);
    }
  });

  test("the baseline of larger text falls on the nearest whole pixel", () => {
    expect(draw(text("0 .3 Td (C) Tj", 20), BARS).at(12, 20)).toEqual([0, 0, 0]);
    expect(draw(text("0 .7 Td (C) Tj", 20), BARS).at(12, 20)).toEqual(WHITE);
  });

  test("vertical writing", () => {
    const vertical = (metrics) => {
      const font = compositeFont("/Identity-V", `/DW 600 ${metrics} ${descriptor("FontFile2")}`);
      return inkBounds(draw(text("40 80 Td <00030003> Tj"), withFont(font, trueTypeBars())));
    };
    expect(vertical("")).toEqual([35, 6, 60, 76]);
    expect(vertical("/W2[3[-600 100 500]]")).toEqual([45, 45, 70, 95]);
  });
});

describe("rendering modes (9.3.6)", () => {
  test.each([
    [0, RED, WHITE],
    [1, WHITE, BLUE],
    [2, RED, BLUE],
    [3, WHITE, WHITE],
  ])("%d, and the same with clipping", (mode, inside, border) => {
    const shown = (number) => `1 0 0 rg 0 0 1 RG 4 w ${text(`${number} Tr (C) Tj`)}`;
    for (const page of [draw(shown(mode), BARS), draw(shown(mode + 4), BARS)]) {
      expect([page.at(20, 30), page.at(8, 30)]).toEqual([inside, border]);
    }
    const clipped = draw(`${shown(mode + 4)} 0 1 0 rg ${FILL_PAGE}`, BARS);
    expect([clipped.at(20, 30), clipped.at(80, 80)]).toEqual([GREEN, WHITE]);
  });

  test("all the text of one object clips together", () => {
    expect(ink(draw(`${text("7 Tr (A) Tj (C) Tj")} ${FILL_PAGE}`, BARS))).toBe(750);
  });

  test("the text matrix does not scale the pen", () => {
    expect(inkBounds(draw(text("4 w 1 Tr 50 0 0 50 10 20 Tm (C) Tj", 1), BARS))).toEqual([8, 18, 37, 42]);
  });

  test("a pattern fills text", () => {
    const shading = `<</ShadingType 2 /ColorSpace/DeviceGray /Coords[0 0 100 0] /Function ${ramp(0, 1)}>>`;
    const resources = `${BARS.resources} /Pattern<</P<</PatternType 2 /Shading ${shading}>>>>`;
    const page = draw(`/Pattern cs /P scn ${text("(CC) Tj")}`, { ...BARS, resources });
    expectNear(
      [20, 37, 50].map((x) => page.at(x, 30)[0]),
      [52, 255, 129],
    );
  });
});

describe("Type 3 fonts (9.6.4)", () => {
  const FONT = `/Subtype/Type3 /FontMatrix[.1 0 0 .1 0 0] /FirstChar 97 /Widths[10]
    /Encoding<</Differences[97/box]>> /CharProcs<</box 7 0 R>>`;
  const shown = (procedure, content = text("(aa) Tj", 20)) =>
    draw(`1 0 0 rg ${content}`, withFont(FONT, undefined, { 7: stream("", procedure) }));

  test.each([
    ["a shape", "10 0 0 0 5 5 d1 0 0 5 5 re f"],
    ["a coloured glyph", "10 0 d0 0 0 5 5 re f"],
    ["bounds of zero", "10 0 0 0 0 0 d1 0 0 5 5 re f"],
    ["bounds that are too small", "10 0 0 0 2 2 d1 0 0 5 5 re f"],
    ["bounds in the wrong place", "10 0 -90 -90 -80 -80 d1 0 0 5 5 re f"],
    ["a bitmap", "10 0 0 0 5 5 d1 5 0 0 5 0 0 cm BI /W 1 /H 1 /IM true ID \0 EI"],
  ])("%s", (_, procedure) => {
    const page = shown(procedure);
    expect([inkBounds(page), ink(page), page.at(15, 25)]).toEqual([[10, 20, 40, 30], 200, RED]);
  });

  test.each([
    ["10 0 d0", BLUE],
    ["10 0 0 0 5 5 d1", RED],
  ])("colours in a glyph that starts with %s", (start, expected) => {
    expect(shown(`${start} 0 0 1 rg 0 0 5 5 re f`).at(15, 25)).toEqual(expected);
  });

  test("a coloured glyph inherits the line width", () => {
    expect(ink(shown("10 0 d0 0 0 m 5 0 l S", `3 w ${text("(a) Tj", 20)}`))).toBe(60);
  });

  test("mode 3 hides it", () => expect(ink(shown("10 0 d0 0 0 5 5 re f", text("3 Tr (a) Tj")))).toBe(0));

  test.each(["10 0 d0", "10 0 0 0 5 5 d1"])("a glyph that shows itself: %s", (start) => {
    const page = shown(`${start} 0 0 5 5 re f BT /F 10 Tf (a) Tj ET`);
    expect([ink(page), codesOf(page)]).toEqual([200, ["bad-content"]]);
  });
});

test.each(["Helvetica", "Helvetica-Bold"])("the capitals of %s have Adobe's height of 718", (name) => {
  const resources = `/Font<</F<</Subtype/Type1 /BaseFont/${name}>>>>`;
  const [, bottom, , top] = inkBounds(draw(text("(H) Tj", 100), { resources }));
  expect(top - bottom).toBe(72);
});
