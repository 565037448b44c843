import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PDDoc } from "../../../src/index";
import { countingSource } from "../../cos/files";
import { bytesOf, codesOf, errorCode, pdfText, refs } from "../../support/pdf";

const fileOf = (objects) => bytesOf(pdfText({ 1: "<</Type/Catalog /Pages 2 0 R>>", ...objects }));
const open = (objects, options = {}) => PDDoc.open(fileOf(objects), options);
const node = (kids, count, rest = "") => `<</Type/Pages /Kids[${refs(kids)}] /Count ${count} ${rest}>>`;
const page = (width, parent = 2) => `<</Type/Page /Parent ${parent} 0 R /MediaBox[0 0 ${width} 9]>>`;
const widths = (doc) => doc.pages.map((each) => each.width);
const reopened = (doc, options = {}) => PDDoc.open(doc.save(options), { repair: false });
const range = (first, count) => Array.from({ length: count }, (_, i) => first + i);
const manyPages = (count) => Object.fromEntries(range(10, count).map((number) => [number, page(number)]));

const nested = {
  2: node([3, 6, 7], 3),
  3: node([4, 5], 2, "/Parent 2 0 R"),
  4: page(1, 3),
  5: page(2, 3),
  6: node([], 0, "/Parent 2 0 R"),
  7: page(3),
};

it("inserts blank pages anywhere, as into a list", () => {
  fc.assert(
    fc.property(fc.array(fc.nat()), fc.boolean(), (places, incremental) => {
      const [doc, model] = [open(nested), [1, 2, 3]];
      for (const [i, place] of places.entries()) {
        const index = place % (model.length + 1);
        doc.insertPage(index, { width: 10 + i, height: 9 });
        model.splice(index, 0, 10 + i);
      }
      expect([widths(doc), widths(reopened(doc, { incremental }))]).toEqual([model, model]);
    }),
  );
});

it("a blank page is A4, and takes no crop box or rotation from its parent", () => {
  const added = open({ 2: node([3], 1, "/Rotate 90 /CropBox[0 0 5 5]"), 3: page(9) }).addPage();
  expect([Math.round(added.width), Math.round(added.height), added.rotation]).toEqual([595, 842, 0]);
});

it("inserts at the right place beside a page that is listed twice", () => {
  const doc = open({ 2: node([3, 4, 3], 3), 3: page(1), 4: page(2) });
  doc.insertPage(2, { width: 7, height: 7 });
  expect(widths(reopened(doc))).toEqual([1, 2, 7, 1]);
});

it("refuses wrong indices and sizes, with no trace", () => {
  const doc = open(nested);
  const calls = [
    () => doc.getPage(0.5),
    () => doc.insertPage(4),
    () => doc.addPage(null),
    () => doc.addPage({ width: 0, height: 1 }),
  ];
  for (const call of [() => doc.getPage(3), () => doc.getPage(-1), () => PDDoc.create().getPage(0)])
    expect(errorCode(call)).toBe("not-found");
  for (const call of calls) expect(errorCode(call)).toBe("invalid-argument");
  expect(doc.cos.isModified).toBe(false);
});

it("follows Cos edits to the tree", () => {
  const doc = open(nested);
  expect(widths(doc)).toEqual([1, 2, 3]);
  doc.cos.getObject(3).getArray("Kids").removeAt(0);
  expect(widths(doc)).toEqual([2, 3]);
});

it("notices a deleted page, and saves a sound tree without it", () => {
  const doc = open(nested);
  doc.cos.delete(doc.pages[1].cos);
  expect([widths(reopened(doc)), widths(doc)]).toEqual([
    [1, 3],
    [1, 3],
  ]);
});

it("reads little of a long file for one page", () => {
  const padded = Object.entries(manyPages(200)).map(([number, body]) => [number, body + " ".repeat(20_000)]);
  const source = countingSource(fileOf({ 2: node(range(10, 200), 200), ...Object.fromEntries(padded) }));
  const doc = PDDoc.open(source);
  expect([doc.numPages, doc.getPage(199).width]).toEqual([200, 209]);
  expect(source.bytesRead).toBeLessThan(source.length / 10);
});

describe.each([
  ["a wrong /Count", { 2: node([3, 4], 7) }],
  ["a missing kid", { 2: node([3, 9, 4], 3) }],
  ["a loop", { 2: node([3, 2, 4], 2) }],
  ["no /Kids", { 2: "<</Type/Pages>>" }],
  ["no root", {}],
  ["a direct page", { 2: `<</Type/Pages /Count 2 /Kids[3 0 R ${page(2)}]>>` }],
  [
    "one /Kids array in many nodes",
    { 2: node([5, 6], 4), 5: "<</Kids 7 0 R /Count 2>>", 6: "<</Kids 7 0 R /Count 2>>", 7: "[3 0 R 4 0 R]" },
  ],
])("a tree with %s", (_, objects) => {
  const all = { 3: page(1), 4: page(2), ...objects };

  it("gives its pages with a warning, and is saved sound", () => {
    const doc = open(all);
    expect([widths(doc), codesOf(doc)]).toEqual([[1, 2], ["bad-page-tree"]]);
    expect([errorCode(() => doc.save({ wrong: true })), doc.cos.isModified]).toEqual(["invalid-argument", false]);
    expect(doc.save({ incremental: true })).toEqual(fileOf(all));
    expect(widths(reopened(doc))).toEqual([1, 2]);
  });

  it("is refused under repair: false", () =>
    expect(errorCode(() => open(all, { repair: false }).numPages)).toBe("damaged"));
});

it("mending keeps every page of a long tree whose /Count misleads", () => {
  const objects = { ...manyPages(73), 2: node([3], 99), 3: node([...range(10, 69), 4], 70), 4: node(range(79, 4), 4) };
  expect(widths(reopened(open(objects)))).toEqual(range(10, 73));
});

it("mending hands inherited values down, without a copy for each page", () => {
  const objects = {
    ...manyPages(50),
    2: node(range(10, 50), 1, `/Rotate 90 /Resources<</Big(${"x".repeat(10_000)})>>`),
  };
  const bytes = open(objects).save();
  const last = PDDoc.open(bytes).getPage(49);
  expect([last.rotation, last.resources.getText("Big").length]).toEqual([90, 10_000]);
  expect(bytes.length).toBeLessThan(30_000);
});
