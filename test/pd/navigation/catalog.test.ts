import { expect, test } from "vitest";
import { errorCode, reopened, stream } from "../../support/pdf";
import { blank, syntax, written } from "./documents";

const FLAGS = ["HideToolbar", "HideMenubar", "HideWindowUI", "FitWindow", "CenterWindow", "DisplayDocTitle"];

test.each([
  ...FLAGS.map((key) => [key, false, true, "true"]),
  ...["ViewArea", "ViewClip", "PrintArea", "PrintClip"].map((key) => [key, "CropBox", "TrimBox", "/TrimBox"]),
  ["NonFullScreenPageMode", "UseNone", "UseOC", "/UseOC"],
  ["Direction", "L2R", "R2L", "/R2L"],
  ["PrintScaling", "AppDefault", "None", "/None"],
  ["Duplex", undefined, "Simplex", "/Simplex"],
  ["PickTrayByPDFSize", undefined, false, "false"],
  ["PrintPageRange", [], [[0, 2]], "[1 3]"],
  ["NumCopies", undefined, 3, "3"],
  ["Enforce", [], ["PrintScaling"], "[/PrintScaling]"],
])("the preference /%s", (key, usual, value, stored) => {
  const name = key[0].toLowerCase() + key.slice(1);
  const doc = blank();
  const preferences = doc.viewerPreferences;
  expect(errorCode(() => Object.assign(preferences, { [name]: "odd" }))).toBe("invalid-argument");
  expect([preferences[name], preferences.cos]).toEqual([usual, undefined]);
  preferences[name] = value;
  expect(syntax(preferences.cos)).toBe(`<</${key} ${stored}>>`);
  expect(reopened(doc).viewerPreferences[name]).toEqual(value);
  preferences[name] = undefined;
  expect(preferences.cos.keys()).toEqual([]);
});

test("the catalog's own entries", () => {
  const doc = blank();
  const { root } = doc.cos;
  const values = {
    pageMode: "UseOutlines",
    pageLayout: "TwoPageLeft",
    language: "de-CH",
    baseURI: "https://a.example/",
  };
  const preferences = Object.assign(doc.viewerPreferences, values);
  expect(["PageMode", "PageLayout", "Lang", "URI"].map((key) => syntax(root.get(key))).join(" ")).toBe(
    "/UseOutlines /TwoPageLeft (de-CH) <</Base (https://a.example/)>>",
  );
  expect(reopened(doc).viewerPreferences).toMatchObject(values);
  expect(errorCode(() => Object.assign(preferences, { language: "en_US" }))).toBe("invalid-argument");
  for (const [given, stored] of [
    [{ page: 1, fit: "Fit" }, "[R /Fit]"],
    ["intro", "<</S /GoTo /D (intro)>>"],
    [{ type: "Named", name: "LastPage" }, "<</S /Named /N /LastPage>>"],
    [undefined, "null"],
  ]) {
    preferences.openAction = given;
    expect(syntax(root.get("OpenAction"))).toBe(stored);
  }
});

test("document scripts", () => {
  const doc = written("/Names<</JavaScript<</Names[(a)<</S/JavaScript /JS 5 0 R>> (c) 7]>>>>", {
    5: stream("", "one()"),
  });
  doc.scripts.set("b", "two('é世')");
  expect([...reopened(doc).scripts]).toEqual([
    ["a", "one()"],
    ["b", "two('é世')"],
    ["c", ""],
  ]);
  expect([doc.scripts.delete("a"), doc.scripts.has("a"), doc.scripts.has("b")]).toEqual([true, false, true]);
  expect(errorCode(() => doc.scripts.set("d", 1))).toBe("invalid-argument");
  doc.scripts.clear();
  expect([...doc.scripts]).toEqual([]);
});
