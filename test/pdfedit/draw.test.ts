import { expect, test } from "vitest";
import {
  addWatermark,
  drawEllipse,
  drawImage,
  drawLine,
  drawPage,
  drawRectangle,
  drawSVGPath,
  drawText,
  encodeImage,
  extractText,
  measureText,
  PDDoc,
  PDEContent,
  PDEPath,
  PDImage,
  PDOCG,
  searchText,
} from "../../src/index";
import { openFile } from "../../src/node/index";
import { parseSvgPath } from "../../src/pdfedit/draw/svg-path";
import { cli, scratchFolder } from "../support/cli";
import { errorCode, pagePdf, stream } from "../support/pdf";
import { BLACK, BLUE, contentText, difference, look, pageOf, RED, reopened, WHITE } from "./support";

const blank = () => PDDoc.create().addPage({ width: 100, height: 100 });

test.each([0, 90, 180, 270])(
  "coordinates are those of the displayed page, turned by %i degrees and cropped",
  (angle) => {
    const page = pageOf("", { page: `/Rotate ${angle}/CropBox[10 20 70 100]` });
    drawRectangle(page, { x: 5, y: 5, width: 20, height: 10, fill: "#f00" });
    const { at } = look(reopened(page));
    expect([at(5, 5), at(24, 14), at(4, 5), at(25, 5), at(5, 15)]).toEqual([RED, RED, WHITE, WHITE, WHITE]);
  },
);

test.each([
  "2 0 0 2 0 0 cm q 0 0 1 1 re W n q",
  "1 0 0 1 50 50 cm Q Q 0 0 9 9 re f",
  "/P BMC 1 0 0 1 50 0 cm BT /F 9 Tf 5 Tc (q) Tj",
  "q 1 0 0 1 50 0 cm Qq 0 0 1 1 re W n BI /W 2/H 1/BPC 8/CS/G ID Q  EI",
])("a page that ends in %j keeps its look, and does not move what is drawn", (content) => {
  const [page, expected] = [pageOf(content), look(pageOf(content))];
  drawRectangle(page, { x: 20, y: 20, width: 10, height: 10, fill: "#00f" });
  const drawn = look(reopened(page));
  expect([drawn.at(20, 20), drawn.at(29, 29)]).toEqual([BLUE, BLUE]);
  expect(drawn.data.filter((value, i) => value !== expected.data[i])).toHaveLength(2 * 100);
});

test("a thousand drawings make one stream, one font and one parameter dictionary", () => {
  const page = pageOf("0 0 1 1 re f", { resources: "" });
  for (let i = 0; i < 1000; i++) drawText(page, "a", { opacity: 0.5 });
  expect([
    page.cos.getArray("Contents").length,
    page.resources.getDict("Font").keys().length,
    page.resources.getDict("ExtGState").keys().length,
  ]).toEqual([4, 1, 1]);
});

test("drawing on one page leaves alone another that shares its content and resources", () => {
  const page = pageOf("0 0 9 9 re f");
  const twin = page.doc.addPage({ width: 100, height: 100 });
  drawText(page, "one", { y: 50 });
  twin.cos.set("Contents", page.cos.get("Contents").clone());
  extractText(page).trim();
  drawText(page, "two", { y: 30 });
  expect(contentText(twin)).not.toContain("two");
});

test("text is measured, wrapped and aligned", () => {
  // Courier's glyphs are 0.6 em wide.
  const font = "Courier";
  expect(measureText("abc de\nfghijklmno", { font, fontSize: 10, maxWidth: 36 })).toMatchObject({
    lines: ["abc de", "fghijk", "lmno"],
    width: 36,
    height: 36,
  });
  expect(measureText("well-known  x", { font, fontSize: 10, maxWidth: 31 }).lines).toEqual(["well-", "known", "x"]);
  const page = blank();
  drawText(page, "ab abcd", { x: 10, y: 80, font, fontSize: 10, maxWidth: 30, alignment: "right", lineHeight: 20 });
  drawText(page, "Жук", { x: 50, y: 10, alignment: "center" });
  const [first, second, third] = [...searchText(reopened(page), /\S+/)];
  expect([first.bounds[0], second.bounds[0], first.bounds[1] - second.bounds[1]].map(Math.round)).toEqual([28, 16, 20]);
  expect([third.text, Math.round(third.bounds[0] + third.bounds[2])]).toEqual(["Жук", 100]);
});

test("a character that no font has is named, and nothing is drawn", () => {
  const page = blank();
  expect(() => drawText(page, "a\n漢")).toThrow(/漢.*embedFont/s);
  expect(page.cos.has("Contents")).toBe(false);
});

test("shapes, opacity, blend modes, layers and drawing underneath", () => {
  const page = blank();
  drawEllipse(page, { x: 20, y: 20, radius: [20, 10], fill: "#f00" });
  drawRectangle(page, { width: 40, height: 40, fill: "#00f", under: true, radius: 10 });
  drawLine(page, { from: [0, 60], to: [99, 60], lineWidth: 4, opacity: 0.5 });
  drawRectangle(page, { x: 50, width: 20, height: 20, fill: "#ff0" });
  drawRectangle(page, { x: 50, width: 10, height: 10, fill: "#f0f", blendMode: "Multiply" });
  drawRectangle(page, {
    x: 80,
    width: 20,
    height: 20,
    fill: "#000",
    layer: PDOCG.create(page.doc, "Off", { visible: false }),
  });
  drawSVGPath(page, "M0 0h10v10z", { x: 0, y: 100, scale: 2, fill: "black" });
  const { at } = look(reopened(page));
  expect([at(20, 20), at(37, 20), at(20, 35), at(0, 0), at(55, 5), at(90, 9), at(18, 95), at(2, 85)]).toEqual([
    RED,
    RED,
    BLUE,
    WHITE,
    RED,
    WHITE,
    BLACK,
    WHITE,
  ]);
  expect(Math.abs(at(50, 61)[0] - 127.5)).toBeLessThan(1);
});

test("SVG path data: repeats, smooth curves, and arcs with packed flags", () => {
  const coords = (data) => parseSvgPath(data).coords.map((value) => Math.round(value * 100) / 100 + 0);
  expect(coords("m1 1 2-1.5.5 1e1")).toEqual([1, 1, 3, -0.5, 3.5, 9.5]);
  expect(coords("M0 0C1 1 2 1 3 0S5-1 6 0").slice(8, 10)).toEqual([4, -1]);
  expect(coords("M0 0Q3 3 6 0T12 0").slice(8, 10)).toEqual([8, -2]);
  // A quarter circle's control points lie 0.5523 radii along its tangents.
  expect(coords("M10 0a10 10 0 01-10 10")).toEqual([10, 0, 10, 5.52, 5.52, 10, 0, 10]);
  // Radii that are too small grow: a half circle through (5, -5).
  expect(coords("M0 0A1 1 0 0 1 10 0").slice(6, 8)).toEqual([5, -5]);
  expect(coords("M10 0A10 10 0 1 0 0 10").slice(6, 8)).toEqual([0, -10]);
  for (const bad of ["L1 1", "M1", "M1 1z2", "M1 1 x"])
    expect(errorCode(() => parseSvgPath(bad))).toBe("invalid-argument");
});

/** Black on its left as stored, and the same with orientation 6. */
function photos() {
  const data = Uint8ClampedArray.from({ length: 32 * 16 * 4 }, (_, i) =>
    i % 4 === 3 || (i >> 2) % 32 >= 16 ? 255 : 0,
  );
  const jpeg = encodeImage({ width: 32, height: 16, data }, { format: "jpeg" });
  const exif = Buffer.from(
    "ffe1002245786966" + "00004d4d002a00000008" + "0001011200030000000100060000" + "00000000",
    "hex",
  );
  return { jpeg, turned: Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]) };
}

test("an image keeps its proportions, and a JPEG is turned by its EXIF orientation", () => {
  const { jpeg, turned } = photos();
  const page = blank();
  // Orientation 6: the stored left edge, which is black, is the top.
  expect(drawImage(page, turned, { width: 20 })).toMatchObject({
    width: 20,
    height: 40,
  });
  expect(drawImage(page, PDImage.embed(PDDoc.create(), jpeg), { x: 50 })).toMatchObject({ width: 32, height: 16 });
  const { at } = look(reopened(page));
  expect([at(10, 30), at(10, 10), at(55, 8)].map(([red]) => red < 20)).toEqual([true, false, true]);
});

test("a page is drawn as it is displayed, with its annotations, and stored once", () => {
  const source = pageOf("1 0 0 rg 0 0 30 60 re f Q", {
    page: "/Rotate 90/Annots[<</Subtype/Square/Rect[70 70 90 90]/AP<</N 5 0 R>>>>]",
    objects: { 5: stream("/BBox[0 0 1 1]", "0 0 1 rg 0 0 1 1 re f") },
  });
  const page = blank();
  drawPage(page, source);
  drawPage(page, source);
  expect(difference(look(reopened(page)), look(source))).toBe(0);
  expect(page.resources.getDict("XObject").keys()).toHaveLength(1);
});

test("a watermark is placed on each page, and made to fit", () => {
  const doc = PDDoc.create();
  for (const width of [200, 400]) doc.addPage({ width, height: 200 });
  addWatermark(doc, { text: (page) => `p${page.index + 1}`, position: "bottomRight", margin: 10 });
  addWatermark(doc.getPage(0), { text: "CONFIDENTIAL", rotation: 45, under: true });
  expect([...searchText(doc, /p\d/)].map(({ text, bounds }) => [text, Math.round(bounds[2])])).toEqual([
    ["p1", 190],
    ["p2", 390],
  ]);
  const [{ bounds }] = searchText(doc, "CONFIDENTIAL");
  expect(bounds.every((side) => side > 20 && side < 180)).toBe(true);
  expect(PDEContent.fromPage(doc.getPage(1)).at(0).tag).toBe("Artifact");
});

test("elements are added to a page without rewriting it", () => {
  const page = pageOf("% as it was\n2 0 0 2 0 0 cm");
  new PDEContent([
    PDEPath.create(
      [
        ["move", 0, 5],
        ["line", 9, 5],
      ],
      { stroke: "#f00", lineWidth: 10 },
    ),
  ]).addTo(page);
  expect([look(page).at(8, 9), look(page).at(12, 9), contentText(page).includes("as it was")]).toEqual([
    RED,
    WHITE,
    true,
  ]);
});

test("wrong options are refused by name", () => {
  const page = blank();
  expect(() => drawText(page, "a", { colour: "#000" })).toThrow(/"colour"/);
  const calls = [
    () => drawText(page, 5),
    () => drawText(page, "a", { x: "1" }),
    () => drawText(page, "a", { opacity: 2 }),
    () => drawLine(page, {}),
    () => drawEllipse(page, { radius: null }),
    () => drawPage(page, page.doc),
    () => addWatermark(page, {}),
    () => addWatermark(null, { text: "a" }),
    () => drawText(page, "a", { tag: {} }),
  ];
  expect(calls.map(errorCode)).toEqual(calls.map(() => "invalid-argument"));
});

test("cospdf stamp", () => {
  const { file } = scratchFolder();
  const input = file("in.pdf", pagePdf(""));
  expect(cli("stamp", input, "--text", "{page} of {pages}", "--position", "bottom", "-o", file("a.pdf")).status).toBe(
    0,
  );
  expect(cli("stamp", input, "--pdf", file("a.pdf"), "--under", "-o", file("b.pdf")).status).toBe(0);
  const doc = openFile(file("b.pdf"));
  expect(extractText(doc.getPage(0)).trim()).toBe("1 of 1");
  doc.close();
  expect(cli("stamp", input, "-o", file("c.pdf"))).toMatchObject({
    status: 2,
    stderr: "cospdf: Give one of --text, --image and --pdf.\n",
  });
});

test("a stamp's image and a button's icon are turned by their EXIF orientation too", () => {
  const page = blank();
  const image = PDImage.embed(page.doc, photos().turned);
  page.annotations.add({ subtype: "Stamp", rect: [0, 0, 40, 80], image });
  page.doc.form.addField({ type: "button", name: "a", page, rect: [50, 0, 90, 80], icon: image });
  const { at } = look(reopened(page));
  expect([at(30, 60), at(10, 20), at(80, 60), at(60, 20)].map(([red]) => red < 20)).toEqual([true, false, true, false]);
});

test("a drawing's bounds are in user space, and rectangles convert both ways", () => {
  const page = PDDoc.create().addPage({ width: 600, height: 800 });
  page.cropBox = [100, 100, 500, 700];
  page.rotation = 90;
  // Turned clockwise, the crop box's bottom right corner is the displayed bottom left.
  expect(page.toUserRect([0, 0, 30, 20])).toEqual([480, 100, 500, 130]);
  expect(page.toDisplayRect([480, 100, 500, 130]).map(Math.abs)).toEqual([0, 0, 30, 20]);
  const pixel = encodeImage({ width: 1, height: 1, data: new Uint8ClampedArray(4) });
  expect(drawImage(page, pixel, { width: 30, height: 20 }).bounds).toEqual([480, 100, 500, 130]);
  const { bounds } = drawText(page, "one\nthree", { x: 200, y: 100, alignment: "right" });
  const [hit] = searchText(page, "one three");
  for (const [i, side] of hit.bounds.entries()) expect(bounds[i]).toBeCloseTo(side, 1);
  expect(errorCode(() => page.toUserRect([1, 2]))).toBe("invalid-argument");
  page.doc.deletePages(0);
  expect(() => drawText(page, "lost")).toThrow("deleted");
});
