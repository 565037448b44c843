import { expect, test } from "vitest";
import { errorCode, reopened } from "../../support/pdf";
import { blank, syntax, written } from "./documents";

test.each([
  [{ left: 1, top: 2, zoom: 1.5 }, "[R /XYZ 1 2 1.5]"],
  [{ top: 2 }, "[R /XYZ null 2 null]"],
  [{ fit: "Fit" }, "[R /Fit]"],
  [{ fit: "FitH", top: 7 }, "[R /FitH 7]"],
  [{ fit: "FitBV", left: 7 }, "[R /FitBV 7]"],
  [{ fit: "FitR", left: 1, bottom: 2, right: 3, top: 4 }, "[R /FitR 1 2 3 4]"],
])("the view %j", (view, expected) => {
  const doc = blank();
  doc.destinations.set("__proto__", { page: doc.getPage(2), ...view });
  expect(syntax(doc.cos.root.getDict("Names").getDict("Dests").getArray("Names").get(1))).toBe(expected);
  expect(reopened(doc).destinations.get("__proto__")).toMatchObject({ ...view, pageIndex: 2, name: "__proto__" });
});

test.each([
  [0, 0, 300],
  [90, 0, 0],
  [180, 200, 0],
  [270, 200, 300],
])("a page turned by %i opens at the corner that shows at the top left", (rotation, left, top) => {
  const doc = blank(1);
  doc.getPage(0).cos.set("Rotate", rotation);
  doc.destinations.set("a", doc.getPage(0));
  expect(doc.destinations.get("a")).toMatchObject({ left, top });
});

test("both stores of names are read and written", () => {
  const names = "[(both)[3 0 R/FitB] (loop)(loop) (new)<</D[0/XYZ 1 2 0]>> <feff0075>[3 0 R/Fit]]";
  const doc = written(`/Dests<</old[3 0 R/FitH 5] /both[3 0 R/Fit]>> /Names<</Dests<</Names${names}>>>>`);
  expect([...doc.destinations].map(([name, { fit, pageIndex }]) => [name, fit, pageIndex])).toEqual([
    ["both", "FitB", 0],
    ["loop", undefined, undefined],
    ["new", "XYZ", 0],
    ["u", "Fit", 0],
    ["old", "FitH", 0],
  ]);
  expect(doc.destinations.get("new").zoom).toBeUndefined();
  const stored = (destination) => doc.bookmarks.add({ title: "", destination }).cos.get("Dest");
  expect(syntax(stored("old"))).toBe("/old");
  expect([...stored("u").bytes]).toEqual([0xfe, 0xff, 0, 0x75]);
  doc.destinations.set("both", "old");
  expect(syntax(doc.cos.root.getDict("Dests").get("both"))).toBe("[R /FitH 5]");
  expect(doc.destinations.get("both").top).toBe(5);
  expect([doc.destinations.delete("both"), doc.destinations.delete("both")]).toEqual([true, false]);
});

test("a structure destination leads to its element's first content, and comes with a plain one", () => {
  const doc = written("", {
    5: "<</S/Sect /K[<</S/Div>> 6 0 R]>>",
    6: "<</S/P /K[5 0 R <</Type/MCR /Pg 3 0 R /MCID 0>>]>>",
  });
  const element = doc.cos.getObject(5);
  const { cos, destination } = doc.bookmarks.add({ title: "", destination: { element, fit: "Fit" } });
  expect(syntax(cos.get("A"))).toBe("<</S /GoTo /D [R /Fit] /SD [R /Fit]>>");
  expect([destination.element === element, destination.pageIndex]).toEqual([true, 0]);
  cos.getDict("A").delete("D");
  expect([...doc.bookmarks][0].destination.pageIndex).toBe(0);
});

test("bad destinations are refused", () => {
  const doc = written("");
  const set = (destination) => errorCode(() => doc.destinations.set("a", destination));
  expect(set(1)).toBe("not-found");
  const views = [{ fit: "Fit", top: 1 }, { fit: "FitR", left: 1 }, { fit: "Width" }, { top: Number.NaN }, { zoom: -1 }];
  for (const bad of [null, undefined, 0.5, {}, [], ...views.map((view) => ({ page: 0, ...view }))]) {
    expect(set(bad)).toBe("invalid-argument");
  }
  expect([set(blank().getPage(0)), set("missing")]).toEqual(["wrong-document", "not-found"]);
  expect(doc.cos.isModified).toBe(false);
});
