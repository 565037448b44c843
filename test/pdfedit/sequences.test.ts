// Edits that meet each other.
import { expect, test } from "vitest";
import {
  addWatermark,
  drawImage,
  drawPage,
  drawRectangle,
  drawText,
  encodeImage,
  extractText,
  PDDoc,
  PDEContent,
  PDEImage,
  PDImage,
  PDOCG,
} from "../../src/index";
import { bytesOf, pageObjects, pdfText } from "../support/pdf";
import { look, pageOf, reopened } from "./support";

test("drawing on a page leaves a copy of it as it was", () => {
  const doc = PDDoc.create();
  const page = doc.addPage();
  for (const under of [false, true]) drawText(page, "both", { y: under ? 100 : 200, under });
  const [copy] = doc.addPages(doc);
  for (const under of [false, true]) drawText(page, "first", { y: under ? 10 : 50, under });
  expect([page, copy].map((each) => extractText(reopened(each)).match(/first/g)?.length)).toEqual([2, undefined]);
});

test("a page that is drawn into its own document is stored once, until it changes", () => {
  const source = pageOf("0 0 9 9 re f");
  const drawn = () => {
    const page = source.doc.addPage();
    drawPage(page, source);
    return [...page.resources.getDict("XObject")][0][1].objectNumber;
  };
  const first = drawn();
  expect(drawn()).toBe(first);
  drawText(source, "more");
  expect(drawn()).not.toBe(first);
});

const clearPixel = (doc) => PDImage.fromBitmap(doc, { width: 1, height: 1, data: Uint8ClampedArray.of(9, 9, 9, 99) });

test.each([
  ["plain text", "1.2", (page) => drawText(page, "a")],
  ["opacity", "1.4", (page) => drawText(page, "a", { opacity: 0.5 })],
  ["an image with alpha", "1.4", (page) => addWatermark(page, { image: clearPixel(page.doc) })],
  ["a layer", "1.5", (page) => drawRectangle(page, { width: 9, height: 9, layer: PDOCG.create(page.doc, "L") })],
  [
    "a written blend mode",
    "1.4",
    (page) =>
      new PDEContent([PDEContent.fromPage(page).at(0).setGraphicState({ blendMode: "Multiply" })]).writeTo(page),
  ],
])("%s in a PDF 1.2 file gives version %s", (_, version, edit) => {
  const doc = PDDoc.open(bytesOf(pdfText(pageObjects("0 0 9 9 re f"), undefined, "%PDF-1.2")));
  edit(doc.getPage(0));
  expect(PDDoc.open(doc.save({ incremental: true })).version).toBe(version);
});

/** Stored with its top left quarter black. */
function photo(orientation) {
  const data = Uint8ClampedArray.from({ length: 32 * 16 * 4 }, (_, i) =>
    i % 4 === 3 || (i >> 2) % 32 >= 16 || i >= 32 * 8 * 4 ? 255 : 0,
  );
  const jpeg = encodeImage({ width: 32, height: 16, data }, { format: "jpeg" });
  const exif = `ffe100224578696600004d4d002a00000008000101120003000000010${`00${orientation}`}000000000000`;
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif, "hex"), jpeg.subarray(2)]);
}

// Where EXIF says that the first stored pixel belongs.
test.each([
  [1, 6, [75, 75]],
  [1, 8, [25, 25]],
  [6, 1, [25, 75]],
  [8, 3, [75, 25]],
  [6, 6, [75, 75]],
])("a picture of orientation %i is replaced by one of %i, which stands upright", (old, orientation, black) => {
  const edits = [
    (page) => PDImage.allIn(page)[0].replaceWith(photo(orientation)),
    (page) => {
      const content = PDEContent.fromPage(page);
      content.at(0).image = PDImage.embed(page.doc, photo(orientation));
      content.writeTo(page);
    },
    (page) =>
      new PDEContent([PDEImage.create(PDImage.embed(page.doc, photo(orientation)), [100, 0, 0, 100, 0, 0])]).writeTo(
        page,
      ),
  ];
  for (const edit of edits) {
    const page = pageOf("");
    drawImage(page, photo(old), { width: 100, height: 100 });
    edit(page);
    const { at } = look(reopened(page));
    const corners = [25, 75].flatMap((x) => [25, 75].map((y) => [x, y]));
    expect(corners.filter(([x, y]) => at(x, y)[0] < 40)).toEqual([black]);
  }
});
