import { expect, test } from "vitest";
import { PDDoc } from "../../../src/index";
import { util } from "../../../src/js/util/util";
import { errorCode, pagePdf, stream } from "../../support/pdf";

function iconOf(entries, data) {
  const doc = PDDoc.open(pagePdf("", { objects: { 5: stream(entries, data) } }));
  return { name: "icon", cos: doc.cos.getObject(5), doc };
}

test("a form is drawn from the top, as ARGB, on nothing", () => {
  const icon = util.iconStreamFromIcon(
    iconOf("/Subtype/Form /BBox[10 10 12 12]", "1 0 0 rg 10 11 1 1 re f 0 0 1 rg 11 10 1 1 re f"),
  );
  expect([icon.width, icon.height, icon.read(8), icon.read(99)]).toEqual([
    2,
    2,
    "FFFF000000000000",
    "00000000FF0000FF",
  ]);
});

test("a form's matrix turns it", () => {
  const oIcon = iconOf("/Subtype/Form /BBox[0 0 2 1] /Matrix[0 1 -1 0 0 0]", "0 1 0 rg 0 0 1 1 re f");
  const icon = util.iconStreamFromIcon({ oIcon });
  expect([icon.width, icon.height, icon.read(8)]).toEqual([1, 2, "00000000FF00FF00"]);
});

test("an image keeps its samples", () => {
  const entries = "/Subtype/Image /Width 1 /Height 2 /BitsPerComponent 8 /ColorSpace/DeviceRGB";
  expect(util.iconStreamFromIcon(iconOf(entries, "\x10\x20\x30\x40\x50\x60")).read(8)).toBe("FF102030FF405060");
});

test("a huge icon is reduced, and what is no icon is refused", () => {
  expect(util.iconStreamFromIcon(iconOf("/Subtype/Form /BBox[0 0 1000000 10]", ""))).toMatchObject({
    width: 2048,
    height: 1,
  });
  for (const icon of [iconOf("/Subtype/Form", ""), { name: "a" }, undefined]) {
    expect(errorCode(() => util.iconStreamFromIcon(icon))).toBe("invalid-argument");
  }
});
