import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { paintedRect } from "../../../src/pd/annotation/appearance";
import { draw, errorCode, stream } from "../../support/pdf";
import { annotated, BLACK, BLUE, GREEN, RED, WHITE } from "./annotations";

const RECT = "/Rect[20 20 80 80]";

describe("shapes", () => {
  test("a square's border lies inside /Rect less /RD", () => {
    const { at, ink, doc } = annotated(`/Subtype/Square${RECT}/RD[5 5 5 5]/BS<</W 4>>/C[1 0 0]/IC[0 0 1]`);
    expect(ink).toEqual([25, 25, 75, 75]);
    expect([at(28, 50), at(29, 50)]).toEqual([RED, BLUE]);
    expect(doc.cos.isModified).toBe(false);
  });

  test("a circle leaves the corners free, and an empty /C is transparent", () => {
    const { at } = annotated(`/Subtype/Circle${RECT}/C[]/IC[0 1 0]/Border[0 0 4]`);
    expect([at(50, 50), at(25, 25), at(20, 50)]).toEqual([GREEN, WHITE, WHITE]);
  });

  test("/CA is for strokes and fills, unless there is a /ca", () => {
    const square = `/Subtype/Square${RECT}/IC[0]/CA 0.4`;
    expect(annotated(square).at(50, 50)).toEqual([153, 153, 153]);
    expect(annotated(`${square}/ca 0.8`).at(50, 50)).toEqual([51, 51, 51]);
  });

  test.each(["20 20 80 20 80 80 20 80", "20 80 80 80 80 20 20 20"])("a cloud bulges outwards from %s", (vertices) => {
    const { ink, at } = annotated(`/Subtype/Polygon${RECT}/Vertices[${vertices}]/BE<</S/C/I 2>>/IC[0 0 1]`);
    expect(ink).toEqual([11, 11, 89, 89]);
    expect([at(50, 50), at(21, 50), at(17, 50)]).toEqual([BLUE, BLUE, BLUE]);
  });

  test("a link's border is generated for editing, but is not part of the page's picture", () => {
    const { ink, source } = annotated(`/Subtype/Link${RECT}/C[1 0 0]/BS<</S/U/W 2>>`);
    expect(source).toContain("1 0 0 RG\n2 w\n20 21 m\n80 21 l\nS");
    expect(ink).toBeUndefined();
    expect(annotated(`/Subtype/Link${RECT}/Border[0 0 1[3 2]]`).source).toContain("[3 2 ] 0 d");
    expect(annotated(`/Subtype/Link${RECT}/Border[0 0 0]`).appearance).toBeUndefined();
  });

  test.each(["Text", "FileAttachment", "Sound", "Caret", "Stamp", "Redact"])("%s draws inside /Rect", (subtype) => {
    const { ink, appearance, warnings } = annotated(`/Subtype/${subtype}${RECT}/Name/constructor`);
    expect(Math.min(...ink) >= 20 && Math.max(...ink) <= 80).toBe(true);
    expect([paintedRect(appearance), warnings]).toEqual([[20, 20, 80, 80], []]);
  });

  test("a stamp spells out its name", () => {
    expect(annotated(`/Subtype/Stamp${RECT}/Name/NotApproved`).strings).toEqual(["NOT APPROVED"]);
  });
});

describe("lines", () => {
  const LINE = "/Subtype/Line/Rect[0 0 0 0]/L[20 50 80 50]/BS<</W 2>>";

  test("an empty /Rect is no obstacle", () => {
    expect(annotated(LINE).ink).toEqual([20, 49, 80, 51]);
    expect(annotated("/Subtype/Ink/Rect[0 0 0 0]/InkList[[20 50 80 50][50 20]]/BS<</W 4>>").ink).toEqual([
      18, 18, 82, 52,
    ]);
  });

  test("closed endings are filled with /IC, and reversed ones point inwards", () => {
    const { at } = annotated(`${LINE}/LE[/ClosedArrow/RClosedArrow]/IC[0 1 0]`);
    expect([at(31, 52), at(91, 52), at(68, 52)]).toEqual([GREEN, GREEN, WHITE]);
  });

  test("leader lines move the line, and an inline caption breaks it", () => {
    const { at, ink } = annotated(`${LINE}/LL 20/LLE 5/LLO 4/Cap true/Contents(.      .)`);
    expect(ink).toEqual([19, 54, 81, 79]);
    expect([at(30, 74), at(50, 74)]).toEqual([BLACK, WHITE]);
  });

  test("a polyline is neither closed nor filled", () => {
    const { at } = annotated(`/Subtype/PolyLine${RECT}/Path[[20 20][20 80][80 80]]/IC[1 0 0]/BS<</W 2>>`);
    expect([at(20, 50), at(40, 60), at(50, 50)]).toEqual([BLACK, WHITE, WHITE]);
  });
});

describe("text markup", () => {
  test.each(["20 60 80 60 20 40 80 40", "20 40 80 40 80 60 20 60"])("corners in the order %s", (quad) => {
    const entries = `${RECT}/QuadPoints[${quad}]/C[1 1 0]`;
    const { at, ink } = annotated(`/Subtype/Highlight${entries}`, { content: "0 1 1 rg 45 45 10 10 re f" });
    expect([ink, at(50, 50), at(22, 50)]).toEqual([[20, 40, 80, 60], GREEN, [255, 255, 0]]);
    expect(annotated(`/Subtype/StrikeOut${entries}`).ink).toEqual([20, 49, 80, 51]);
    for (const subtype of ["Underline", "Squiggly"])
      expect(annotated(`/Subtype/${subtype}${entries}`).ink[3]).toBeLessThan(44);
  });

  test("text that runs upwards is underlined on its right", () => {
    expect(annotated(`/Subtype/Underline${RECT}/QuadPoints[40 20 40 80 60 20 60 80]`).ink).toEqual([58, 20, 60, 80]);
  });
});

describe("free text", () => {
  const TEXT = `/Subtype/FreeText${RECT}/DA(/Cour 10 Tf 1 0 0 rg)`;

  test("wraps at spaces, at line ends and inside words that are too long", () => {
    const { strings, at } = annotated(`${TEXT}/C[0 0 1]/Contents(one two three\\rabcdefghijk)`);
    expect(strings).toEqual(["one two", "three", "abcdefghi", "jk"]);
    expect([at(20, 50), at(75, 23)]).toEqual([RED, BLUE]);
  });

  test("/DS overrides the size and the colour", () => {
    const { fontSize, source } = annotated(
      `${TEXT}/Contents(a)/DS(font: Arial 14.5pt; background-color:#fff; color:#00F)`,
    );
    expect(fontSize).toBe(14.5);
    expect(source).toContain("BT\n0 0 1 rg");
  });

  test("/Rotate turns it counterclockwise, and a callout reaches outside", () => {
    const [left, bottom, right, top] = annotated(`${TEXT}/BS<</W 0>>/Rotate 90/Contents(HHHHH)`).ink;
    expect(left >= 20 && right < 32 && bottom < 23 && top > 47).toBe(true);
    expect(annotated(`${TEXT}/BS<</W 2>>/CL[5 50 20 50]`).at(10, 50)).toEqual(RED);
  });
});

test("a stored appearance is used as it is, and fields lie above other annotations", () => {
  const { at } = draw("", {
    page: `/Annots[<</Subtype/Widget/Rect[40 40 60 60]/MK<</BG[0 1 0]>>>> <</Subtype/Square${RECT}/IC[1 0 0]/AP<</N 5 0 R>>>>]`,
    objects: { 5: stream("/BBox[0 0 1 1]", "0 0 1 rg 0 0 1 1 re f") },
  });
  expect([at(50, 50), at(30, 30)]).toEqual([GREEN, BLUE]);
});

describe("bad values", () => {
  const HUGE = "1000000000";

  test.each([
    `/Subtype/Squiggly${RECT}/QuadPoints[0 60 ${HUGE} 60 0 40 ${HUGE} 40]`,
    `/Subtype/Square/Rect[10 10 ${HUGE} 90]/BE<</S/C/I 1>>`,
    `/Subtype/Widget${RECT}/FT/Tx/Ff 16777216/MaxLen ${HUGE}/V(abc)/MK<</BC[0]>>`,
  ])("%s gives a short form", (entries) => {
    const { source, ink } = annotated(entries);
    expect(source.length).toBeLessThan(500);
    expect(ink).toBeDefined();
  });

  test("any entries give a picture or an ASError", () => {
    const number = fc.constantFrom(
      "0",
      "1",
      "-1",
      "2",
      "30",
      "70",
      "90",
      "0.00001",
      "4096",
      "65536",
      "131072",
      "16777216",
      `-${HUGE}`,
      "9".repeat(40),
    );
    const numbers = fc.array(number, { maxLength: 9 }).map((items) => `[${items.join(" ")}]`);
    const other = fc.constantFrom(
      "(a b)",
      "(/X -0 Tf 1 k)",
      "/Tx",
      "/Ch",
      "/Btn",
      "true",
      "5 0 R",
      "<</S/C/I 2>>",
      "[/Slash/Circle]",
    );
    const value = fc.oneof(
      number,
      numbers,
      other,
      numbers.map((array) => `[${array}]`),
      number.map((n) => `<</S/B/W ${n}/R 90/BC[0]>>`),
    );
    const keys =
      "Rect C IC CA BS Border BE RD L LL LE CO CL Vertices Path InkList QuadPoints Contents DA Q FT Ff V MK Opt TI I MaxLen Parent";
    const subtypes =
      "Widget Widget Widget FreeText Line Square Circle Polygon PolyLine Ink Highlight Squiggly Stamp Text Link Caret";
    const valid = `${RECT}/L[1 1 9 9]/Cap true/Contents(a)/FT/Tx/V(a)/Opt[(a)]/Vertices[0 0 50 0 9 50]/BE<</S/C/I 1>>`;
    const changes = fc.array(fc.tuple(fc.constantFrom(...keys.split(" ")), value), { maxLength: 12 });
    fc.assert(
      fc.property(fc.constantFrom(...subtypes.split(" ")), changes, (subtype, entries) => {
        const text = `/Subtype/${subtype}${valid}${entries.map(([key, item]) => `/${key} ${item}`).join("")}`;
        const code = errorCode(() => expect(annotated(text).doc.cos.isModified).toBe(false));
        expect([undefined, "limit-exceeded"]).toContain(code);
      }),
      { numRuns: 300 },
    );
  });
});
