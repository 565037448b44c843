import { describe, expect, test } from "vitest";
import { codesOf, draw, stream } from "../support/pdf";
import { BLUE, expectNear, FILL_PAGE, form, image, ink, inkBounds, RED, ramp, WHITE } from "./pages";

const USE = "/Pattern cs /P scn";

describe("tiling patterns", () => {
  const LATTICE = "/BBox[0 0 10 10] /XStep 10 /YStep 10";
  const tiled = (entries, cell = "0 0 5 5 re f", content = `${USE} ${FILL_PAGE}`, objects = {}) =>
    draw(content, {
      resources: "/Pattern<</P 5 0 R>> /ColorSpace<</Tinted[/Pattern/DeviceRGB]>> /XObject<</X 6 0 R>>",
      objects: { 5: stream(`/PatternType 1 /PaintType 1 /TilingType 1 ${entries}`, cell), ...objects },
    });

  test("repeat their cell from the origin", () => {
    const page = tiled(`${LATTICE} /Matrix[1 0 0 1 2 3]`, "1 0 0 rg 0 0 5 5 re f");
    expect([page.at(52, 73), page.at(56, 77), page.at(51, 73), page.at(57, 77)]).toEqual([RED, RED, WHITE, WHITE]);
  });

  test.each([
    ["steps larger than the cell", "/BBox[0 0 4 4] /XStep 20 /YStep 10", undefined, 800],
    ["negative steps", "/BBox[0 0 10 10] /XStep -20 /YStep -20", undefined, 625],
    ["cells that overlap", "/BBox[0 0 40 10] /XStep 10 /YStep 10", "22 0 5 5 re f", 2500],
    ["a cell far from the origin", "/BBox[500 500 510 510] /XStep 10 /YStep 10", "500 500 5 5 re f", 2500],
    ["a turned lattice", `${LATTICE} /Matrix[.4 .3 -.3 .4 0 0]`, undefined, 2500],
    ["cells smaller than a pixel", `${LATTICE} /Matrix[.01 0 0 .01 0 0]`, undefined, 2500],
    ["a few large cells", `${LATTICE} /Matrix[6 0 0 6 0 0]`, undefined, 3600],
    ["one cell with a huge step", "/BBox[0 0 10 10] /XStep 32767 /YStep 32767", undefined, 25],
    ["a fine hatching keeps its tone", "/BBox[0 0 2 2] /XStep 2 /YStep 2", ".5 w 0 1 m 2 1 l S", 2500],
  ])("%s", (_, entries, cell, area) => expectNear(ink(tiled(entries, cell)), area, area * 0.02));

  test("an uncoloured pattern takes the colour that it is used with", () => {
    const content = "/Tinted cs 1 0 0 /P scn 0 0 50 100 re f 0 0 1 /P scn 50 0 50 100 re f";
    const page = tiled(`${LATTICE} /PaintType 2`, "0 1 0 rg 0 0 5 5 re f", content);
    expect([page.at(2, 2), page.at(52, 2)]).toEqual([RED, BLUE]);
  });

  test("are placed by their content stream's matrix, not the current one", () => {
    const small = `${USE} 0 0 10 10 re f`;
    expect(inkBounds(tiled(LATTICE, undefined, `.9 0 0 .9 0 0 cm ${small}`))).toEqual([0, 0, 5, 5]);
    expect(inkBounds(tiled(LATTICE, undefined, "2 0 0 2 0 0 cm /X Do", { 6: form(small) }))).toEqual([0, 0, 10, 10]);
  });

  test("paint strokes and stencils", () => {
    expect(ink(tiled(LATTICE, undefined, "/Pattern CS /P SCN 20 w 0 50 m 100 50 l S"))).toBe(500);
    const stencil = image("/Width 2 /Height 1 /ImageMask true", [0x40]);
    expect(ink(tiled(LATTICE, undefined, `${USE} 100 0 0 100 0 0 cm /X Do`, { 6: stencil }))).toBe(1250);
  });

  test("a pattern that uses itself is drawn without that part", () => {
    const page = tiled(LATTICE, `0 0 5 5 re f ${USE} 5 5 5 5 re f`);
    expect([ink(page), codesOf(page)]).toEqual([2500, ["bad-content"]]);
  });
});

describe("shadings", () => {
  const shading = `<</ShadingType 2 /ColorSpace/DeviceRGB /Coords[20 0 60 0] /Function ${ramp("1 0 0", "0 1 0")} /Background[0 0 1]>>`;
  const resources = `/Shading<</S ${shading}>> /Pattern<</P<</PatternType 2 /Shading ${shading} /Matrix[1 0 0 1 10 0]>>>>`;

  test("sh fills the clip, without the background", () => {
    const page = draw("0 0 100 50 re W n /S sh", { resources });
    expectNear([page.at(40, 20), page.at(80, 20), page.at(40, 70)].flat(), [124, 131, 0, ...WHITE, ...WHITE]);
  });

  test("a pattern has its own matrix, and the background", () => {
    const page = draw(`2 0 0 2 0 0 cm ${USE} 0 0 50 25 re f`, { resources });
    expectNear([page.at(50, 20), page.at(80, 20), page.at(50, 70)].flat(), [124, 131, 0, ...BLUE, ...WHITE]);
  });
});
