import { describe, expect, test } from "vitest";
import { PDDoc, renderPage } from "../../../src/index";
import { fillForm } from "../../../src/js/index";
import { codesOf, formPdf, openForm, sourceOf } from "./forms";

const MULTILINE = "/Ff 4096";
const COMB = "/Ff 16777216/MaxLen 6";
const field = (height, entries = "") =>
  `<</T(a)/FT/Tx/DA(/Helv 11 Tf)/Subtype/Widget/F 4/Rect[10 40 90 ${40 + height}]${entries}>>`;
const sizeIn = (widget) => Number(/ ([\d.]+) Tf/.exec(sourceOf(widget))[1]);

/** How much black the page has, in square points. Borders are red, and do not count. */
function inkOf(doc) {
  const { data } = renderPage(doc.getPage(0), { scale: 8 });
  let ink = 0;
  for (let i = 0; i < data.length; i += 4) ink += 255 - data[i];
  return ink / 255 / 64;
}

function filledIn(height, entries, value) {
  const opened = openForm({ 5: field(height, entries) });
  if (value.startsWith("<")) opened.field.richValue = value;
  else opened.field.value = value;
  return { ...opened, size: sizeIn(opened.field.widgets[0]) };
}

describe("a line that is taller than its box", () => {
  test.each([
    [7.7, "", "Alice"],
    [3.8, "", "Ågypj"],
    [8, "/MK<</BC[1 0 0]>>", "Ågypj"],
    [8, "/MK<</BC[1 0 0]>>/BS<</S/U>>", "Ågypj"],
    [7, "", "Йру"],
    [7, MULTILINE, "Ågy pj"],
    [7, COMB, "Ågypj"],
    [7, "", "<p>Å<b>gy</b></p>"],
    [7, MULTILINE, "<p>Å<b>gy</b></p>"],
  ])("is shown whole in %s points with %j: %s", (height, entries, value) => {
    const { doc, field, size } = filledIn(height, entries, value);
    const whole = inkOf(filledIn(30, entries, value).doc) * (size / 11) ** 2;
    expect(inkOf(doc) / whole).toBeCloseTo(1, 1);
    expect(size).toBeGreaterThan(0.6 * height);
    expect([field.widgets[0].fontSize, codesOf(doc)]).toEqual([11, []]);
  });

  test("keeps its size if its own glyphs fit", () => {
    // Helvetica's capitals are 0.72 em high, and its descenders 0.21 em deep.
    expect(filledIn(9, "", "HELLO").size).toBe(11);
    expect(filledIn(9, "", "Happy").size).toBeLessThan(9 / 0.92);
  });

  test("is drawn the same for a viewer, which gives no notice", () => {
    const value = "Ågypj ".repeat(9);
    const { doc } = openForm({ 5: field(7, `/V(${value.replaceAll("Å", "\\305")})`) });
    expect([inkOf(doc), codesOf(doc)]).toEqual([expect.closeTo(inkOf(filledIn(7, "", value).doc), 0), []]);
  });
});

describe("text-clipped", () => {
  const LONG = "far too long for the box";

  test.each([
    [20, "", LONG],
    [20, "/Q 2", LONG],
    [20, "", `<p>${LONG}</p>`],
    [20, MULTILINE, "one\ntwo"],
    [30, MULTILINE, "one\n\n\n\n\ntwo"],
    [20, MULTILINE, "<body><p>one</p><p>two</p></body>"],
    [30, MULTILINE, "<body><p>one</p><p/><p/><p/><p>two</p></body>"],
  ])("is given in %s points with %j for %j", (height, entries, value) => {
    expect(filledIn(height, entries, value).doc.warnings).toEqual([
      { code: "text-clipped", message: expect.stringMatching(/"a".*fontSize 0/), objectNumber: 5 },
    ]);
  });

  test.each([
    [20, "", `short${" ".repeat(40)}`],
    [30, MULTILINE, "one\ngypsy\n\n\n"],
    [20, COMB, "WWWWWW"],
    [20, "/F 2", LONG],
  ])("is not given in %s points with %j for %j", (height, entries, value) => {
    expect(filledIn(height, entries, value).doc.warnings).toEqual([]);
  });

  test.each(["", MULTILINE])("goes with its remedy, until that is not enough: %j", (entries) => {
    const { doc, field } = filledIn(20, entries, LONG);
    field.widgets[0].fontSize = 0;
    expect(codesOf(doc)).toEqual([]);
    field.value = LONG.repeat(20);
    expect(doc.warnings).toMatchObject([{ message: expect.stringContaining("Shorten the text") }]);
  });

  test("does not throw under repair: false", () => {
    const doc = PDDoc.open(formPdf({ 5: field(20) }), { repair: false });
    doc.form.fill({ a: LONG });
    expect(codesOf(doc)).toEqual(["text-clipped"]);
  });

  test("speaks of the formatted text, not of the value", () => {
    const { doc } = openForm({ 5: field(20, '/AA<</F<</S/JavaScript/JS(AFNumber_Format(2,0,0,0,"",true))>>>>') });
    fillForm(doc, { a: 1 / 3 });
    expect(codesOf(doc)).toEqual([]);
  });
});
