import { expect, test } from "vitest";
import { PDOCG } from "../../../src/index";
import { stream } from "../../support/pdf";
import { BLUE, RED, WHITE } from "./annotations";
import { addSample, colorAt, pageWith, pixels, RECT, SAMPLES, saved, subtypes } from "./samples";

const fill = (color, entries = "/Subtype/Form /BBox[0 0 10 10]") => stream(entries, `${color} rg 0 0 5 10 re f`);
const objects = { 5: fill("1 0 0"), 6: fill("0 0 1"), 7: fill("1 0 0", "") };
const annot = (entries) => `<</Rect[20 20 80 60] ${entries}>>`;

/** Flattens everything, and checks that the saved page has no annotations and the same pixels. */
function flattened(page) {
  const before = pixels(page);
  page.annotations.flatten(() => true);
  const after = saved(page);
  expect(after.cos.has("Annots")).toBe(false);
  expect(pixels(after).equals(before)).toBe(true);
  return after;
}

test.each(SAMPLES)("%s looks the same, over content that leaves its state changed", (...sample) => {
  const page = pageWith("", { content: "0 1 0 rg 0 0 50 100 re f q 2 0 0 2 0 0 cm 0 0 5 5 re W n" });
  const added = addSample(page, sample);
  if (added.subtype !== "Link") added.opacity = 0.6;
  flattened(page);
});

test.each([
  ["the state that /AS selects", annot("/Subtype/Widget /AS/B /AP<</N<</A 5 0 R /B 6 0 R>>>>"), BLUE],
  ["a state with no appearance", annot("/Subtype/Widget /AS/Off /AP<</N<</A 5 0 R>>>>"), WHITE],
  ["a hidden annotation", annot("/Subtype/Stamp /F 2 /AP<</N 5 0 R>>"), WHITE],
  ["one with no appearance", annot("/Subtype/Square /IC[1 0 0]"), RED],
  ["a field, above the rest", annot("/Subtype/Widget /AP<</N 5 0 R>>") + annot("/Subtype/Stamp /AP<</N 6 0 R>>"), RED],
])("%s", (_, annots, color) => {
  expect(colorAt(flattened(pageWith(annots, { objects })), 30, 40)).toEqual(color);
});

test("an appearance with no /Subtype or /BBox becomes a proper form", () => {
  const page = flattened(pageWith(annot("/Subtype/Stamp /AP<</N 7 0 R>>"), { objects }));
  const [[, form]] = page.resources.getDict("XObject");
  expect([form.dict.getName("Subtype"), form.dict.getRect("BBox")]).toEqual(["Form", [0, 0, 60, 40]]);
});

test("NoRotate is kept", () => {
  flattened(pageWith(annot("/Subtype/Stamp /F 16 /AP<</N 5 0 R>>"), { objects, page: "/Rotate 90" }));
});

test("a layer still switches what was flattened", () => {
  const page = pageWith();
  const layer = PDOCG.create(page.doc, "Notes", { visible: false });
  page.annotations.add({ subtype: "Square", rect: RECT, fillColor: "#f00", layer });
  const after = flattened(page);
  PDOCG.allIn(after.doc)[0].visible = true;
  expect(colorAt(after, 50, 40)).toEqual(RED);
});

test("a tagged annotation's place goes to its content, and any other is an artifact", () => {
  const page = pageWith(`8 0 R ${annot("/Subtype/Stamp /AP<</N 6 0 R>>")}`, {
    catalog: "/StructTreeRoot 9 0 R",
    objects: {
      ...objects,
      8: annot("/Subtype/Stamp /StructParent 0 /AP<</N 5 0 R>>"),
      9: "<</Type/StructTreeRoot /K 10 0 R /ParentTree<</Nums[0 10 0 R]>>>>",
      10: "<</S/Annot /P 9 0 R /Pg 3 0 R /K<</Type/OBJR /Obj 8 0 R>>>>",
    },
  });
  const content = [...flattened(page).cos.getArray("Contents")].map((part) => Buffer.from(part.getBytes())).join("");
  expect(content).toMatch(/<<\s*\/MCID 0\s*>> BDC[^E]*Do[^E]*EMC\s+\/Artifact BMC/);
});

test("without a filter, what does more than show is left", () => {
  const page = pageWith(annot("/Subtype/Widget"));
  for (const sample of SAMPLES) addSample(page, sample);
  for (const each of page.annotations) if (["Text", "FileAttachment"].includes(each.subtype)) each.popup = {};
  page.annotations.flatten();
  expect(subtypes(page)).toEqual(["Widget", "Redact", "FileAttachment", "Link", "Popup"]);
});
