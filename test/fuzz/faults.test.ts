// Faults that fuzzing and reading have found, each in a small file.
import { expect, test } from "vitest";
import { checkTags, PDDoc, PDSTreeRoot } from "../../src/index";
import { errorCode, pagePdf, stream } from "../support/pdf";

test("a page with a tag in a namespace is copied within its document", () => {
  const doc = PDDoc.create({ limits: { maxObjects: 1000 } });
  doc.addPage();
  const root = PDSTreeRoot.create(doc);
  root.add("Title", { namespace: "http://iso.org/pdf2/ssn" });
  doc.addPages(doc);
  const listed = [...root.cos.getArray("Namespaces")];
  expect(listed).toHaveLength(1);
  const titles = [...root.descendants()].filter(({ type }) => type === "Title");
  expect(titles.map(({ cos }) => listed.indexOf(cos.getDict("NS")))).toEqual([0, 0]);
});

test("checkTags can be stopped inside forms", () => {
  const parts = { catalog: "/StructTreeRoot<<>>", resources: "/XObject<</X 5 0 R>>" };
  const doc = PDDoc.open(pagePdf("/X Do ".repeat(100), { ...parts, objects: { 5: stream("/Subtype/Form", "") } }));
  let looks = 0;
  const signal = {
    get aborted() {
      return ++looks > 50;
    },
  };
  expect(errorCode(() => checkTags(doc, { signal }))).toBe("aborted");
});
