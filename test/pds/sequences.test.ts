// Tags through edits that meet each other.
import { expect, test } from "vitest";
import { checkTags, drawPage, drawText, PDDoc, PDEContent, PDSObjectRef, PDSTreeRoot } from "../../src/index";
import { contentText } from "../pdfedit/support";
import { pagePdf, stream } from "../support/pdf";
import { byType, expectConsistent, resaved, taggedReport } from "./support";

const PDF_2 = "http://iso.org/pdf2/ssn";

test("content that one write removes and the next brings back has its tags again", () => {
  const doc = taggedReport();
  const page = doc.getPage(0);
  const { text } = PDSTreeRoot.of(doc);
  const content = PDEContent.fromPage(page);
  new PDEContent().writeTo(page);
  content.writeTo(page);
  expectConsistent(resaved(doc));
  expect([PDSTreeRoot.of(doc).text, checkTags(doc)]).toEqual([text, []]);
});

test("a copy joins the element that its original is in now", () => {
  const doc = taggedReport();
  const content = PDEContent.fromPage(doc.getPage(0));
  const [heading] = byType(doc, "H1");
  const note = heading.parent.add("P");
  note.insertKid(heading.kids[0]);
  new PDEContent([content.at(0).copy()]).writeTo(doc.addPage());
  expect([heading.text, note.text]).toEqual(["", "Title One Title One"]);
});

test("a drawn page brings no MCIDs", () => {
  const doc = taggedReport();
  const figure = PDSTreeRoot.of(doc).kids[0].add("Figure", { alt: "A page" });
  const content =
    "/P<</MCID 0>>BDC BT /F 9 Tf (one) Tj ET EMC /P<</Lang(en)/MCID 1>>BDC BT /F 9 Tf 50 0 Td (two) Tj ET EMC";
  const resources = "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>";
  drawPage(doc.getPage(0), PDDoc.open(pagePdf(content, { resources })).getPage(0), { y: 10, tag: figure });
  expect([byType(doc, "H1")[0].text, figure.text, doc.warnings]).toEqual(["Title One", "one two", []]);
});

test("tagged lines have a space where they part words", () => {
  const doc = PDDoc.create();
  const page = doc.addPage();
  drawText(page, "one well-known\ntwo", {
    y: 90,
    font: "Courier",
    maxWidth: 40,
    tag: PDSTreeRoot.create(doc).add("P"),
  });
  const strings = Array.from(contentText(page).matchAll(/\((.*?)\) ?Tj/g), ([, text]) => text);
  expect(strings.join("")).toBe("one well-known two");
});

test("merged and repeated pages share a namespace, and so does the element around them", () => {
  const make = () => {
    const doc = PDDoc.create();
    const body = PDSTreeRoot.create(doc).add("Document", { namespace: PDF_2 });
    drawText(doc.addPage(), "a", { tag: body.add("Title", { namespace: PDF_2 }) });
    return doc;
  };
  const doc = make();
  doc.addPages(make());
  doc.addPages(doc, { pages: [0] });
  const root = PDSTreeRoot.of(resaved(doc));
  const used = new Set(Array.from(root.descendants(), ({ cos }) => cos.getDict("NS")?.objectNumber));
  expect([...used]).toEqual(Array.from(root.cos.getArray("Namespaces"), ({ objectNumber }) => objectNumber));
  expect(used.size).toBe(1);
});

test("a merged role map does not change the target's standard types", () => {
  const [doc, other] = [taggedReport(), taggedReport("Two")];
  PDSTreeRoot.of(other).roleMap.set("H1", "P");
  doc.addPages(other);
  const titles = [...PDSTreeRoot.of(doc).descendants()].filter(({ id }) => id?.startsWith("title"));
  expect(titles.map(({ standardType }) => standardType)).toEqual(["H1", "P"]);
});

test.each([
  ["deleted", (doc) => doc.deletePages(0)],
  ["emptied", (doc) => new PDEContent().writeTo(doc.getPage(0))],
])("an image that is tagged on two pages keeps its tag when one is %s", (_, edit) => {
  const image = stream("/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray", "a");
  const doc = PDDoc.open(pagePdf("/I Do", { resources: "/XObject<</I 5 0 R>>", objects: { 5: image } }));
  const [second] = doc.addPages(doc);
  const root = PDSTreeRoot.create(doc);
  const figure = root.add("Figure");
  const object = doc.cos.getObject(5);
  figure.insertKid(PDSObjectRef.create(doc.getPage(0), object));
  const reference = figure.cos.getArray("K").getDict(0).clone();
  reference.set("Pg", second.cos);
  figure.cos.getArray("K").push(reference);
  edit(doc);
  expectConsistent(doc);
  expect([figure.kids.length, root.parentOf(object) === figure]).toEqual([1, true]);
});

test("a row span ends with its row group, and cells count inside a NonStruct", () => {
  const doc = PDDoc.create();
  const table = PDSTreeRoot.create(doc, { language: "en", title: "T" }).add("Table");
  const head = table.add("THead").add("TR");
  head.add("TH", { attributes: { Table: { RowSpan: 2 } } });
  head.add("TH");
  const cells = table.add("TBody").add("TR").add("NonStruct");
  cells.add("TD");
  cells.add("TD");
  expect(checkTags(doc)).toEqual([]);
  cells.add("TD");
  expect(checkTags(doc).map(({ message }) => message)).toEqual(["A row has 3 columns, and the first has 2."]);
});

test("IDs are found without an /IDTree, also after an edit", () => {
  const root = PDSTreeRoot.of(taggedReport());
  root.cos.delete("IDTree");
  const cell = root.getElementById("head");
  cell.cos.set("ID", "other");
  expect([cell.type, root.getElementById("head"), root.getElementById("other") === cell]).toEqual([
    "TH",
    undefined,
    true,
  ]);
});
