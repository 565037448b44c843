import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PDDoc, renderPage } from "../../../src/index";
import { expectConsistent, resaved } from "../../pds/support";
import { cli, scratchFolder } from "../../support/cli";
import { bytesOf, errorCode, pdfText, stream, textOf } from "../../support/pdf";
import "../../support/seed";
import { textsOf } from "../../support/pdf";
import { book } from "./support";

/** Both pages and their forms share one resource dictionary, and everything points at the first page. */
const ENTANGLED = bytesOf(
  pdfText({
    1: "<</Pages 2 0 R/Outlines 10 0 R/OpenAction[3 0 R/Fit]/Dests<</d[3 0 R/Fit]>>/StructTreeRoot 12 0 R/AcroForm<</Fields[16 0 R]/DR 5 0 R>>/Private 3 0 R>>",
    2: "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 9 9]/Resources 5 0 R>>",
    3: "<</Type/Page/Parent 2 0 R/Contents 6 0 R/Annots[16 0 R]/StructParents 0>>",
    4: "<</Type/Page/Parent 2 0 R/Contents 7 0 R/Annots[<</Subtype/Link/Rect[0 0 1 1]/Dest/d>><</Subtype/Text/Rect[0 0 1 1]/IRT 16 0 R>>]>>",
    5: "<</XObject<</A 8 0 R/B 9 0 R/Both 17 0 R>>>>",
    6: stream("", "%SECRET content\n/P<</MCID 0>>BDC /A Do /Both Do EMC"),
    7: stream("", "/B Do"),
    8: stream("/Subtype/Form/BBox[0 0 9 9]/Resources 5 0 R", "%SECRET form"),
    9: stream("/Subtype/Form/BBox[0 0 9 9]/Resources 5 0 R", "/Both Do"),
    10: "<</First 11 0 R/Last 11 0 R>>",
    11: "<</Title(SECRET bookmark)/Parent 10 0 R/Dest[3 0 R/Fit]/SE 14 0 R>>",
    12: "<</K 13 0 R/ParentTree<</Nums[0[14 0 R]]>>/IDTree<</Names[(i)14 0 R]>>>>",
    13: "<</S/Document/P 12 0 R/K[14 0 R 15 0 R]>>",
    14: "<</S/Figure/P 13 0 R/Pg 3 0 R/K 0/Alt(SECRET alt)/ID(i)>>",
    15: "<</S/P/P 13 0 R/Pg 4 0 R/Ref[14 0 R]>>",
    16: "<</Subtype/Widget/Rect[0 0 9 9]/FT/Tx/T(t)/V(SECRET value)/P 3 0 R>>",
    17: stream("/Subtype/Form/BBox[0 0 9 9]", "0 0 9 9 re f"),
  }),
);

test.each([
  ["deleted", (doc) => doc.deletePages(0)],
  ["left behind", (doc) => doc.extractPages([1])],
])("nothing of a page that is %s stays in the file", (_, change) => {
  const doc = PDDoc.open(ENTANGLED);
  const bytes = (change(doc) ?? doc).save();
  const saved = PDDoc.open(bytes);
  expect(textOf(bytes).match(/SECRET \w+/g)).toBeNull();
  expect([
    saved.numPages,
    renderPage(saved.getPage(0), { annotations: false }).data[0],
    saved.getPage(0).annotations.length,
    saved.warnings,
  ]).toEqual([1, 0, 1, []]);
  expectConsistent(saved);
});

test("a bookmark with children outlives its page, and labels close up", () => {
  const doc = book("a");
  doc.deletePages([0, 2]);
  expect(
    Array.from(resaved(doc).bookmarks.descendants(), ({ title, destination }) => [title, destination?.pageIndex]),
  ).toEqual([
    ["a0", undefined],
    ["a1", 0],
  ]);
  expect([doc.getPage(0).label, [...doc.destinations]]).toEqual(["a-1", []]);
});

test("bookmarks, links and labels go on to a replacement", () => {
  const doc = book("a");
  doc.replacePages(1, book("b"), { pages: [2, 1] });
  const saved = resaved(doc);
  expect([textsOf(saved), saved.getPage(2).label]).toEqual([["a0", "b2", "b1"], "a-2"]);
  expect(
    [...saved.bookmarks.descendants(), ...saved.getPage(0).annotations].map(({ destination }) => destination.pageIndex),
  ).toEqual([0, 1, 2, 2, 1]);
});

test("any sequence of page edits matches a list, and each page keeps what it inherited", () => {
  const nested = bytesOf(
    pdfText({
      1: "<</Pages 2 0 R>>",
      2: "<</Type/Pages/Kids[3 0 R 6 0 R 7 0 R]/Count 4/MediaBox[0 0 50 50]>>",
      3: "<</Type/Pages/Parent 2 0 R/Kids[4 0 R 5 0 R]/Count 2/Rotate 90/CropBox[0 0 20 30]>>",
      ...Object.fromEntries(
        [
          [4, 3],
          [5, 3],
          [6, 2],
          [8, 7],
        ].map(([number, parent]) => [number, `<</Type/Page/Parent ${parent} 0 R/N ${number}>>`]),
      ),
      7: "<</Type/Pages/Parent 2 0 R/Kids[8 0 R]/Count 1/MediaBox[0 0 70 80]>>",
    }),
  );
  const describe = (doc) =>
    doc.pages.map(({ cos, width, height, rotation }) => [cos.getNumber("N"), width, height, rotation]);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(2), fc.nat(20), fc.nat(20)), { maxLength: 8 }), (steps) => {
      const doc = PDDoc.open(nested);
      const model = describe(doc);
      for (const [kind, a, b] of steps) {
        const [from, to] = [a % model.length, b % model.length];
        if (kind === 0) {
          doc.movePages(from, to);
          model.splice(to, 0, ...model.splice(from, 1));
        } else if (kind === 1 && model.length > 1) {
          doc.deletePages(from);
          model.splice(from, 1);
        } else {
          doc.insertPages(to, doc, { pages: [from] });
          model.splice(to, 0, model[from]);
        }
      }
      const saved = resaved(doc, { incremental: true });
      expect([describe(doc), describe(saved), saved.pages.map(({ index }) => index), saved.warnings]).toEqual([
        model,
        model,
        [...model.keys()],
        [],
      ]);
    }),
  );
});

test("boxes, rotation, labels and the stored thumbnail are set", () => {
  const doc = book("a");
  const page = doc.getPage(0);
  page.cropBox = [10, 10, 110, 60];
  page.rotation -= 90;
  page.embeddedThumbnail = { width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 51) };
  doc.pageLabels = [
    { index: 0, style: "upperRoman", start: 1994 },
    { index: 1, style: "lowerLetters", start: 28 },
    { index: 2, style: "none", prefix: "Cover" },
  ];
  doc.insertPage(1);
  const saved = resaved(doc);
  expect([saved.getPage(0).rotation, saved.getPage(0).width, [...saved.getPage(0).embeddedThumbnail.data]]).toEqual([
    270,
    50,
    [255, 204, 204, 255],
  ]);
  expect(saved.pages.map(({ label }) => label)).toEqual(["MCMXCIV", "MCMXCV", "bb", "Cover"]);
  for (const wrong of [{ mediaBox: [0, 0, 0, 9] }, { rotation: 45 }, { trimBox: "A4" }])
    expect(errorCode(() => Object.assign(page, wrong))).toBe("invalid-argument");
});

test("cospdf merge, split and pages", () => {
  const { folder, file } = scratchFolder();
  const [a, b] = ["a", "b"].map((name) => file(`${name}.pdf`, book(name).save()));
  const read = (name) => PDDoc.open(readFileSync(file(name)));
  expect(cli("merge", a, b, "--bookmarks", "-o", file("all.pdf"))).toMatchObject({ status: 0, stderr: "" });
  expect(Array.from(read("all.pdf").bookmarks, ({ title }) => title)).toEqual(["a", "b"]);
  expect(cli("merge", a, b, "-o", b).status).toBe(2);
  expect(cli("split", file("all.pdf"), "--every", "4", "-o", `${folder}/parts`).status).toBe(0);
  expect([readdirSync(file("parts")), textsOf(read("parts/all-2.pdf"))]).toEqual([
    ["all-1.pdf", "all-2.pdf"],
    ["b1", "b2"],
  ]);
  expect(
    cli(
      "pages",
      file("all.pdf"),
      "--select",
      "last-4,1,1",
      "--delete",
      "5",
      "--rotate",
      "90",
      "--pages",
      "1",
      "--in-place",
    ).status,
  ).toBe(0);
  expect([textsOf(read("all.pdf")), read("all.pdf").pages.map(({ rotation }) => rotation)]).toEqual([
    ["b2", "b0", "a0", "a0"],
    [0, 0, 90, 90],
  ]);
});
