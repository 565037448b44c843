import { describe, expect, it } from "vitest";
import { words } from "../../support/binary";
import { buildTrueType, compositeGlyph, rectangle, simpleGlyph } from "../support/build-sfnt";
import { openFont } from "../support/open-font";

const open = (glyphs, options = {}) => openFont(buildTrueType({ glyphs, ...options }));
const LINE = simpleGlyph([
  [10, 20],
  [30, 60],
]);

describe("simple TrueType glyphs", () => {
  it.each([
    [
      [
        [0, 0],
        [30, 60, "off"],
        [60, 0],
      ],
      "M0 0 C20 40 40 40 60 0 Z",
    ],
    [
      [
        [30, 60, "off"],
        [60, 0],
        [0, 0],
      ],
      "M0 0 C20 40 40 40 60 0 L0 0 Z",
    ],
    [
      [
        [60, 0],
        [0, 0],
        [30, 60, "off"],
      ],
      "M60 0 L0 0 C20 40 40 40 60 0 Z",
    ],
    [
      [
        [0, 0, "off"],
        [0, 60, "off"],
        [60, 0, "off"],
      ],
      "M30 0 C10 0 0 10 0 30 C0 50 10 50 30 30 C50 10 50 0 30 0 Z",
    ],
    [[[5, 5]], ""],
  ])("traces %j", (contour, expected) => {
    expect(open([simpleGlyph(contour)]).draw(0)).toBe(expected);
  });

  it("reads instructions, repeated flags and short coordinates", () => {
    const glyph = [...words(1, 1, 0, 0, 0, 3, 2), 0xb0, 0, 0x3f, 1, 0x23, 0x15, 1, 2, 2, 10, 20, 5];
    expect(open([glyph]).draw(0)).toBe("M1 10 L3 30 L1 30 L1 25 Z");
  });

  it("scales by the units per em, and shifts to the left side bearing", () => {
    const { draw, width } = open([LINE], { unitsPerEm: 2000, bearings: [4], advances: [900] });
    expect([draw(0), width(0)]).toEqual(["M2 10 L12 30 Z", 450]);
  });

  it("keeps the whole contours of a glyph that is cut short", () => {
    const glyph = simpleGlyph(rectangle(0, 0, 1, 1), rectangle(5, 5, 1, 1));
    const { draw, warnings } = open([glyph], { tables: { glyf: glyph.slice(0, -4) } });
    expect([draw(0), warnings.length]).toEqual(["M0 0 L0 1 L1 1 L1 0 Z", 1]);
  });
});

describe("composite TrueType glyphs", () => {
  it.each([
    [{ offset: [-5, 7] }, "M5 27 L25 67 Z"],
    [{ offset: [-500, 700] }, "M-490 720 L-470 760 Z"],
    [{ offset: [100, 100], transform: [0.5] }, "M105 110 L115 130 Z"],
    [{ offset: [100, 100], transform: [0.5], flags: 0x800 }, "M55 60 L65 80 Z"],
    [{ transform: [-1, 0.5] }, "M-10 10 L-30 30 Z"],
    [{ transform: [0, 1, -1, 0] }, "M-20 10 L-60 30 Z"],
  ])("places %j", (component, expected) => {
    expect(open([LINE, compositeGlyph({ glyph: 0, ...component })]).draw(1)).toBe(expected);
  });

  it("matches points within the composite that names them", () => {
    const matched = compositeGlyph({ glyph: 0, offset: [1, 1] }, { glyph: 0, anchors: [1, 0], transform: [0.5] });
    const { draw } = open([LINE, matched, compositeGlyph({ glyph: 0 }, { glyph: 1 })]);
    expect(draw(2)).toBe("M10 20 L30 60 Z M11 21 L31 61 Z M31 61 L41 81 Z");
  });

  it("takes the metrics of a marked component", () => {
    const glyphs = [LINE, compositeGlyph({ glyph: 0, flags: 0x200 }), compositeGlyph({ glyph: 0 })];
    const { draw, width } = open(glyphs, { advances: [300, 400, 500], bearings: [12, 0, 0] });
    expect([draw(1), width(1), draw(2), width(2)]).toEqual(["M12 20 L32 60 Z", 300, "M10 20 L30 60 Z", 500]);
  });

  it.each([
    [1, /contains itself/],
    [9, /lacks/],
  ])("skips the bad component %i", (glyph, message) => {
    const { draw, warnings } = open([LINE, compositeGlyph({ glyph, flags: 0x200 }, { glyph: 0 })]);
    expect(draw(1)).toBe("M10 20 L30 60 Z");
    expect(warnings[0].message).toMatch(message);
  });

  it("bounds components that multiply", () => {
    const layers = Array.from({ length: 12 }, (_, glyph) => compositeGlyph(...Array(20).fill({ glyph })));
    const { font, warnings } = open([LINE, ...layers]);
    expect(font.outline(12).verbs.length).toBeLessThan(5000);
    expect(warnings[0].message).toMatch(/too many components/);
  });
});
