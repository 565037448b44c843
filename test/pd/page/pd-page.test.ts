import { expect, it } from "vitest";
import { PDDoc } from "../../../src/index";
import { bytesOf, codesOf, pdfText } from "../../support/pdf";

function pageWith(own, inherited = "/MediaBox[0 0 200 100]", parent = "/Parent 2 0 R") {
  const objects = {
    1: "<</Type/Catalog /Pages 2 0 R>>",
    2: `<</Type/Pages /Kids[3 0 R] /Count 1 ${inherited}>>`,
    3: `<</Type/Page ${parent} ${own}>>`,
  };
  return PDDoc.open(bytesOf(pdfText(objects))).getPage(0);
}

it.each(["/Parent 2 0 R", ""])("inherits four attributes and no others, with %j", (parent) => {
  const page = pageWith(
    "",
    "/MediaBox[0 0 9 9] /CropBox[1 1 8 8] /Rotate 90 /Resources<</A 1>> /TrimBox[2 2 3 3] /UserUnit 2",
    parent,
  );
  expect([page.mediaBox, page.cropBox, page.trimBox]).toEqual([
    [0, 0, 9, 9],
    [1, 1, 8, 8],
    [1, 1, 8, 8],
  ]);
  expect([page.rotation, page.resources.keys(), page.userUnit]).toEqual([90, ["A"], 1]);
});

it("puts corners in order, and cuts boxes to the media box", () => {
  const page = pageWith("/CropBox[300 50 10 -5] /BleedBox[1 1 2 2] /TrimBox[500 500 600 600] /ArtBox[1 2 3]");
  expect([page.cropBox, page.bleedBox]).toEqual([
    [10, 0, 200, 50],
    [1, 1, 2, 2],
  ]);
  expect([page.trimBox, page.artBox]).toEqual([page.cropBox, page.cropBox]);
});

it.each(["", "/MediaBox[0 0 0 0]", "/MediaBox/A4", "/Parent 3 0 R"])("assumes US Letter for %j", (inherited) => {
  const page = pageWith("", inherited);
  expect([page.mediaBox, codesOf(page.doc)]).toEqual([[0, 0, 612, 792], ["bad-page"]]);
});

it.each([
  ["/Rotate -90", 270, 100, 200],
  ["/Rotate 540", 180, 200, 100],
  ["/Rotate 45", 0, 200, 100],
  ["/Rotate 90 /UserUnit 2.5", 90, 250, 500],
  ["/UserUnit -1", 0, 200, 100],
])("is displayed as %s says", (own, ...expected) => {
  const page = pageWith(own);
  expect([page.rotation, page.width, page.height]).toEqual(expected);
});

it("keeps no copy that a Cos edit could leave stale", () => {
  const page = pageWith("");
  expect(page.width).toBe(200);
  page.cos.getDict("Parent").getArray("MediaBox").set(2, 50);
  expect(page.width).toBe(50);
});
