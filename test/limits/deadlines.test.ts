import { afterEach, expect, test, vi } from "vitest";
import { checkTags, drawText, PDDoc, PDSTreeRoot, PDWordFinder, replaceText, searchText } from "../../src/index";
import { errorCode } from "../support/pdf";

function longDocument() {
  const doc = PDDoc.create();
  const root = PDSTreeRoot.create(doc);
  for (let i = 0; i < 200; i++) drawText(doc.addPage(), "word", { x: 50, y: 50, tag: root.add("P") });
  return doc;
}

afterEach(() => vi.restoreAllMocks());

test.each([
  ["searchText", (doc, options) => [...searchText(doc, "word", options)]],
  ["documentWords", (doc, options) => [...new PDWordFinder(options).documentWords(doc)]],
  ["checkTags", checkTags],
  ["replaceText", (doc, options) => replaceText([...searchText(doc, "word")], "other", options)],
  ["addPages", (doc, options) => doc.addPages(doc, options)],
])("%s has one deadline for all pages, and changes none when it is passed", (_, call) => {
  const doc = longDocument();
  let now = 0;
  // Each look at the clock takes a millisecond, so no one page takes long.
  vi.spyOn(Date, "now").mockImplementation(() => now++);
  expect(errorCode(() => call(doc, { timeoutMs: 100 }))).toBe("timeout");
  expect([doc.numPages, [...searchText(doc, "word")].length]).toEqual([200, 200]);
  expect(() => call(doc, { timeoutMs: 100_000 })).not.toThrow();
});
