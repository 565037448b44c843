import { expect, test } from "vitest";
import { extractText, PDDoc, PDEContent, PDSTreeRoot } from "../../src/index";
import { pagePdf } from "../support/pdf";

test.each(["__proto__", "constructor", "toString"])("/%s is an ordinary key, name and field", (key) => {
  const source = PDDoc.open(
    pagePdf(`/${key}<</MCID 0>>BDC BT /${key} 9 Tf 9 9 Td (Word) Tj ET EMC`, {
      resources: `/Font<</${key}<</Subtype/Type1 /BaseFont/Courier>>>>`,
      page: `/${key}<</Polluted 1>> /Annots[5 0 R]`,
      catalog: `/AcroForm<</Fields[5 0 R]>> /Names<</Dests<</Names[(${key})[3 0 R/Fit]]>>>>
        /StructTreeRoot<</RoleMap<</${key}/H1>> /K<</S/${key} /Pg 3 0 R /K 0 /A<</O/Layout /${key} 7>>>>>>`,
      objects: { 5: `<</Subtype/Widget /Rect[0 50 9 59] /F 2 /FT/Tx /T(${key}) /V(Value)>>` },
    }),
  );
  PDEContent.fromPage(source.getPage(0)).writeTo(source.getPage(0));
  const doc = PDDoc.open(source.extractPages([0]).save({ objectStreams: true }));
  const page = doc.getPage(0);
  const [element] = PDSTreeRoot.of(doc).kids;

  expect(page.cos.getDict(key).getNumber("Polluted")).toBe(1);
  expect(extractText(page).trim()).toBe("Word");
  expect(doc.destinations.get(key).pageIndex).toBe(0);
  expect([element.type, element.standardType]).toEqual([key, "H1"]);
  expect(Object.entries(element.toJSON().attributes)).toEqual([[key, 7]]);
  expect(Object.entries(doc.form.values)).toEqual([[key, "Value"]]);
  for (const format of ["json", "xfdf", "fdf"] as const)
    expect(doc.form.import(doc.form.export(format)).filled).toEqual([key]);
  expect("Polluted" in {}).toBe(false);
});
