import { expect, test } from "vitest";
import { extractText, PDDoc, PDEContent, PDOCG } from "../../src/index";
import { stream } from "../support/pdf";
import { contentText, difference, HELVETICA, look, pageOf, reopened, WHITE } from "./support";

const form = (content, entries = "") => stream(`/Subtype/Form/BBox[0 0 100 100]${entries}`, content);
const SHADING =
  "<</ShadingType 2/ColorSpace/DeviceRGB/Coords[0 0 100 0]/Function<</FunctionType 2/N 1/Domain[0 1]/C0[1 0 0]/C1[0 0 1]>>>>";
const TILE = stream(
  "/PatternType 1/PaintType 2/TilingType 1/BBox[0 0 8 8]/XStep 8/YStep 8/Matrix[1 0 0 1 3 1]/Resources<<>>",
  "0 0 4 4 re f",
);

const PAGES = {
  "nested clips and line styles": [
    "q 10 10 80 80 re W n q 2 0 0 1 0 0 cm 0 0 m 50 0 l 20 90 l W* n 1 0 0 rg 0 0 99 99 re f Q 5 w 1 J [6 8] 2 d 0 50 m 99 70 l S Q 0 0 m 99 99 l S",
  ],
  "text spacing, rise and modes": [
    "BT /F 12 Tf 2 Tc 5 Tw 80 Tz 5 80 Td (a b) Tj 3 Ts [(c) -400 (d)] TJ 14 TL (e f) ' 1 Tr 1 0 0 RG (g) Tj ET",
  ],
  "text that clips": ["q BT /F 60 Tf 7 Tr 10 30 Td (Hi) Tj ET 0 0 1 rg 0 0 99 50 re f Q 0 0 5 5 re f"],
  "text that is painted and clips": ["BT /F 60 Tf 5 Tr 10 30 Td (Hi) Tj ET 0 0 1 rg 0 0 99 50 re f"],
  "alpha, blend mode and a soft mask set under another matrix": [
    "/A gs 0 1 0 rg 0 0 60 60 re f q 1 0 0 1 20 0 cm /M gs 1 0 0 1 -20 10 cm 1 0 0 rg 0 0 99 99 re f Q 70 70 20 20 re f",
    {
      resources: "/ExtGState<</A<</ca .5/BM/Multiply>>/M<</SMask<</S/Alpha/G 5 0 R>>>>>>",
      objects: { 5: form("0 0 40 40 re f", "/Group<</S/Transparency>>") },
    },
  ],
  "patterns, a shading and a spot colour": [
    "2 0 0 2 0 0 cm /U cs 1 0 0 /T scn 0 0 25 25 re f /Spot cs .7 scn 25 0 25 25 re f 0 25 50 25 re W n /S sh",
    {
      resources: `/Shading<</S ${SHADING}>>/Pattern<</T 5 0 R>>/ColorSpace<</U[/Pattern/DeviceRGB]/Spot[/Separation/X/DeviceRGB<</FunctionType 2/N 1/Domain[0 1]/C0[1 1 1]/C1[0 1 0]>>]>>`,
      objects: { 5: TILE },
    },
  ],
  "a form that takes its font, colour and resources from the page": [
    "/F 30 Tf 1 0 0 rg /X Do",
    {
      resources: `${HELVETICA}/XObject<</X 5 0 R/Y 6 0 R>>`,
      objects: { 5: form("BT 5 60 Td (A) Tj ET /Y Do"), 6: form("BT /F 20 Tf 5 5 Td (B) Tj ET") },
    },
  ],
  "inline images, one in a named colour space": [
    "q 40 0 0 40 0 0 cm BI /W 2/H 1/BPC 8/CS/Pal ID \x00\x01 EI Q 1 0 0 rg 40 0 0 40 50 50 cm BI /W 2/H 2/IM true/F/AHx ID 80 40> EI",
    { resources: "/ColorSpace<</Pal 5 0 R>>", objects: { 5: "[/Indexed/DeviceRGB 1<ff00000000ff>]" } },
  ],
  "marked content that crosses saved states, and is left open": [
    "q 0 0 50 99 re W n /P BMC 0 0 99 9 re f Q BT /F 12 Tf 5 50 Td /Span<</ActualText(fi)>>BDC (x) Tj EMC ET /Here MP",
  ],
  "a layer that is off": [
    "/OC/L BDC 0 0 50 50 re f EMC 60 60 9 9 re f",
    {
      resources: "/Properties<</L 5 0 R>>",
      catalog: "/OCProperties<</OCGs[5 0 R]/D<</OFF[5 0 R]>>>>",
      objects: { 5: "<</Type/OCG/Name(L)>>" },
    },
  ],
};

test.each(Object.entries(PAGES))(
  "%s: looks and reads the same, here and in another document",
  (_, [content, parts]) => {
    const page = pageOf(content, parts);
    const [before, text] = [look(page), extractText(page)];
    const other = PDDoc.create().addPage({ width: 100, height: 100 });
    PDEContent.fromPage(page).copy().writeTo(other);
    PDEContent.fromPage(page).copy().writeTo(page);
    expect(before.data.some((value) => value < 200)).toBe(true);
    for (const written of [reopened(page), reopened(other)]) {
      expect(difference(look(written), before)).toBeLessThan(3);
      expect(extractText(written)).toBe(text);
      expect(written.doc.warnings).toEqual([]);
    }
  },
);

test("parameters that no screen shows are kept", () => {
  const page = pageOf("/G gs /Saturation ri 0 0 9 9 re f", { resources: "/ExtGState<</G<</OP true/OPM 1>>>>" });
  PDEContent.fromPage(page).writeTo(page);
  const [[, parameters]] = page.resources.getDict("ExtGState");
  expect([parameters.getBoolean("OP"), parameters.getNumber("OPM"), parameters.getName("RI")]).toEqual([
    true,
    1,
    "Saturation",
  ]);
});

test("resources that are no longer used leave the file", () => {
  const page = pageOf("/X Do BT /F 9 Tf (a) Tj ET", {
    resources: `${HELVETICA}/XObject<</X 5 0 R>>`,
    objects: { 5: form("% secret\n0 0 9 9 re f") },
  });
  const content = PDEContent.fromPage(page);
  content.at(0).remove();
  content.writeTo(page);
  expect(page.resources.keys()).toEqual(["Font"]);
  expect(Buffer.from(page.doc.save()).includes("secret")).toBe(false);
});

test("editing a shared form changes one use, unless it is written to the form", () => {
  const page = pageOf("/X Do 1 0 0 1 50 0 cm /X Do", {
    resources: "/XObject<</X 5 0 R>>",
    objects: { 5: form("0 0 20 20 re f 0 50 20 20 re f") },
  });
  const content = PDEContent.fromPage(page);
  content.at(0).content.at(0).remove();
  content.writeTo(page);
  expect([look(page).at(5, 5), look(page).at(55, 5), look(page).at(5, 55)]).toEqual([WHITE, [0, 0, 0], [0, 0, 0]]);
  const shared = PDEContent.fromForm(page.doc, page.doc.cos.getObject(5));
  shared.at(0).setGraphicState({ fill: "#f00" });
  shared.writeTo(page.doc.cos.getObject(5));
  expect(look(page).at(55, 5)).toEqual([255, 0, 0]);
});

test("a rewritten form goes on taking its colour from each caller", () => {
  const page = pageOf("1 0 0 rg /X Do 0 0 1 rg 1 0 0 1 50 0 cm /X Do", {
    resources: "/XObject<</X 5 0 R>>",
    objects: { 5: form("q 0 g 0 50 9 9 re f Q 0 0 20 20 re f") },
  });
  const before = look(page);
  const stream = page.doc.cos.getObject(5);
  PDEContent.fromForm(page.doc, stream).writeTo(stream);
  expect(difference(look(page), before)).toBe(0);
});

test("a layer comes to another document once, and stays off", () => {
  const page = pageOf(...PAGES["a layer that is off"]);
  const other = PDDoc.create();
  for (const target of [other.addPage(), other.addPage()]) PDEContent.fromPage(page).writeTo(target);
  expect(PDOCG.allIn(other).map(({ name, visible }) => [name, visible])).toEqual([["L", false]]);
});

test("MCIDs stay on their page, and a copy in another document has none", () => {
  const page = pageOf("/P<</MCID 7>>BDC 0 0 9 9 re f EMC");
  const other = PDDoc.create().addPage();
  PDEContent.fromPage(page).writeTo(other);
  PDEContent.fromPage(page).copy().writeTo(page);
  expect(contentText(page)).toContain("/MCID 7");
  expect(contentText(other)).not.toContain("MCID");
});

test("thousands of unclosed sequences, and a form inside itself, are read and written", () => {
  const page = pageOf(`${"/P BMC 0 0 9 9 re f ".repeat(3000)}/X Do`, {
    resources: "/XObject<</X 5 0 R>>",
    objects: { 5: form("/X Do") },
  });
  const content = PDEContent.fromPage(page);
  expect([...content.descendants({ forms: true })].filter(({ type }) => type === "path")).toHaveLength(3000);
  expect(content.elementAt(50, 50)).toBeUndefined();
  content.writeTo(page);
  expect(look(page).at(4, 4)).toEqual([0, 0, 0]);
});
