import { describe, expect, test } from "vitest";
import { renderPage } from "../../src/index";
import { bytesOf, draw, errorCode } from "../support/pdf";
import { cffBars, descriptor, withFont } from "./fonts";
import { BLACK, BLUE, expectNear, FILL_PAGE, form, image, ink, inkBounds, RED } from "./pages";

/** A page of 100 by 50, with a mark of 20 by 10 at its origin. */
const marked = (options, page = "") => draw("0 0 20 10 re f", { size: [100, 50], page }, options);

describe("options", () => {
  test.each([
    [{}, "", [100, 50], [0, 0, 20, 10]],
    [{ scale: 2 }, "", [200, 100], [0, 0, 40, 20]],
    [{ dpi: 36 }, "", [50, 25], [0, 0, 10, 5]],
    [{ width: 50, height: 50 }, "", [50, 25], [0, 0, 10, 5]],
    [{ height: 100 }, "", [200, 100], [0, 0, 40, 20]],
    [{ region: [10, -10, 40, 30] }, "", [30, 40], [0, 10, 10, 20]],
    [{ rotation: 90 }, "", [50, 100], [0, 80, 10, 100]],
    [{ rotation: -90 }, "", [50, 100], [40, 0, 50, 20]],
    [{ rotation: 90 }, "/Rotate 90", [100, 50], [80, 40, 100, 50]],
    [{}, "/CropBox[5 5 45 25]", [40, 20], [0, 0, 15, 5]],
    [{}, "/UserUnit 2", [200, 100], [0, 0, 40, 20]],
  ])("%j %s", (options, page, size, bounds) => {
    const bitmap = marked(options, page);
    expect([[bitmap.width, bitmap.height], inkBounds(bitmap)]).toEqual([size, bounds]);
  });

  test.each([
    ["#00f", [128, 0, 128, 255]],
    ["transparent", [255, 0, 0, 128]],
    ["#0000ff80", [170, 0, 85, 191]],
  ])("a background of %s, with straight alpha", (background, expected) => {
    const { data } = draw(`/G gs 1 0 0 rg ${FILL_PAGE}`, { resources: "/ExtGState<</G<</ca .5>>>>" }, { background });
    expectNear([...data.subarray(0, 4)], expected);
  });

  test.each([
    { scale: 0 },
    { dpi: Number.NaN },
    { width: -1 },
    { width: 10, dpi: 72 },
    { rotation: 45 },
    { region: [0, 0, 0, 9] },
    { region: "all" },
    { background: "red" },
    { timeoutMs: -1 },
    { DPI: 300 },
    { annotations: "no" },
    null,
  ])("%j is refused", (options) => expect(errorCode(() => marked(options))).toBe("invalid-argument"));

  test("a document in place of a page is refused", () => {
    expect(errorCode(() => renderPage(marked({}).doc))).toBe("invalid-argument");
  });
});

describe("annotation appearances", () => {
  const annotated = (entries, options = {}, page = "") =>
    draw(
      "0 0 0 0 re W n",
      {
        page: `/Annots[<</Subtype/Stamp /Rect[10 20 50 40] ${entries}>>] ${page}`,
        objects: { 5: form("0 0 50 100 re f"), 6: form("0 0 50 100 re f", "/Matrix[0 1 -1 0 0 0]") },
      },
      options,
    );

  test.each([
    ["/AP<</N 5 0 R>>", [10, 20, 30, 40]],
    ["/AP<</N 6 0 R>>", [10, 20, 50, 30]],
    ["/AP<</N<</A 5 0 R /B 6 0 R>>>> /AS/B", [10, 20, 50, 30]],
    ["/AP<</N 5 0 R>> /F 4", [10, 20, 30, 40]],
    ["/AP<</N 5 0 R>> /F 2", undefined],
    ["/AP<</N 5 0 R>> /F 32", undefined],
  ])("%s", (entries, bounds) => expect(inkBounds(annotated(entries))).toEqual(bounds));

  test("NoRotate keeps one upright about its top left corner", () => {
    expect(inkBounds(annotated("/AP<</N 6 0 R>> /F 16", {}, "/Rotate 90"))).toEqual([40, 70, 80, 80]);
  });

  test("can be left out", () => expect(ink(annotated("/AP<</N 5 0 R>>", { annotations: false }))).toBe(0));
});

describe("the document", () => {
  function rendered(content) {
    const { objects } = withFont(`/Subtype/Type1 /FirstChar 67 /Widths 7 0 R ${descriptor("FontFile3")}`, cffBars(), {
      7: "[600]",
      8: form("0 0 10 10 re f"),
      9: "[/Separation /Spot /DeviceRGB 10 0 R]",
      10: "<</FunctionType 2 /Domain[0 1] /N 1 /C0[1 1 1] /C1[1 0 0]>>",
      11: image("/Width 1 /Height 1 /ColorSpace 9 0 R /BitsPerComponent 8", [255]),
    });
    const resources = "/Font<</F 5 0 R>> /XObject<</X 8 0 R /I 11 0 R>> /ColorSpace<</C 9 0 R>>";
    const page = draw(content, { resources, objects });
    return {
      ...page,
      object: (number) => page.doc.cos.getObject(number),
      again: () => renderPage(page.doc.getPage(0)),
    };
  }
  const TEXT = "BT /F 50 Tf (CC) Tj ET";

  test("is not modified", () => {
    const { doc } = rendered(
      `${TEXT} /X Do /I Do /C cs BT /None 9 Tf (a) Tj ET BI /W 1 /H 1 /BPC 8 /CS[/I /C 0 <00>] ID \0 EI`,
    );
    expect(doc.cos.isModified).toBe(false);
  });

  test("shows an edit to a font's widths", () => {
    const page = rendered(TEXT);
    page.object(7).set(0, 1000);
    expect([inkBounds(page), inkBounds(page.again())]).toEqual([
      [0, 0, 55, 20],
      [0, 0, 75, 20],
    ]);
  });

  test("shows an edit to a font's encoding", () => {
    const page = rendered(TEXT);
    page.object(5).set("Encoding", { Differences: [67] });
    page.object(5).getDict("Encoding").getArray("Differences").push(page.object(5).get("Type"));
    expect(inkBounds(page.again())).toEqual([0, 0, 55, 5]);
  });

  test("shows an edit to a form's stream", () => {
    const page = rendered("/X Do");
    page.object(8).setBytes(bytesOf("0 0 20 20 re f"));
    expect([ink(page), ink(page.again())]).toEqual([100, 400]);
  });

  test.each([`/C cs ${FILL_PAGE}`, "100 0 0 100 0 0 cm /I Do"])("shows an edit to a colour space: %s", (content) => {
    const page = rendered(content);
    page.object(10).set("C1", [0, 0, 1]);
    expect([page.at(0, 0), [...page.again().data.subarray(0, 3)]]).toEqual([RED, BLUE]);
  });

  test("keeps nothing of an earlier call's signal", () => {
    const page = rendered("");
    const signal = { aborted: false };
    page.object(4).setBytes(bytesOf("BT /F 50 Tf (A) Tj ET /C cs 0 0 1 1 re f"));
    renderPage(page.doc.getPage(0), { signal });
    signal.aborted = true;
    page.object(4).setBytes(bytesOf("/C cs .5 scn 0 0 1 1 re f 0 g BT /F 400 Tf (C) Tj ET"));
    expect([...page.again().data.subarray(0, 3)]).toEqual(BLACK);
  });
});
