import { expect, it } from "vitest";
import { PDDoc } from "../../../src/index";
import { codesOf, errorCode, pagePdf, stream } from "../../support/pdf";

const PACKET = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:Label="kept"
xmp:CreateDate="2020-01-02T03:04:05"><dc:title><rdf:Alt><rdf:li xml:lang="x-default">Old</rdf:li></rdf:Alt></dc:title>
</rdf:Description></rdf:RDF></x:xmpmeta>`;

const withXmp = (body = stream("", PACKET)) =>
  PDDoc.open(pagePdf("", { catalog: "/Metadata 5 0 R", objects: { 5: body } }));
const xmpOf = (doc) => Buffer.from(doc.cos.root.getStream("Metadata").getBytes()).toString();

it("every field survives a save", () => {
  const date = new Date("2021-02-03T04:05:06Z");
  const fields = {
    title: "Отчёт",
    author: "Zoë",
    subject: "(a)",
    keywords: "b, c",
    creator: "d",
    producer: "e",
    created: date,
    modified: date,
  };
  const doc = PDDoc.create();
  Object.assign(doc.info, fields);
  doc.info.set("Own", "f");
  doc.info.set("Trapped", "True");
  const { info, cos } = PDDoc.open(doc.save(), { repair: false });
  expect(Object.keys(fields).map((name) => info[name])).toEqual(Object.values(fields));
  expect([info.get("Own"), info.cos.getName("Trapped"), cos.root.has("Metadata")]).toEqual(["f", "True", false]);
});

it("falls back on XMP, and keeps it in step", () => {
  const doc = withXmp();
  expect([doc.info.title, doc.info.created.toISOString()]).toEqual(["Old", "2020-01-02T03:04:05.000Z"]);
  doc.info.title = "A & é";
  const saved = PDDoc.open(doc.save({ incremental: true }));
  expect(saved.info.cos.getText("Title")).toBe("A & é");
  expect(xmpOf(saved)).toMatch(/"kept".*>A &amp; é</s);
  doc.info.title = undefined;
  expect([doc.info.title, xmpOf(doc).includes("dc:title")]).toEqual([undefined, false]);
});

it("a PDF 2.0 file gets a packet", () => {
  const doc = PDDoc.create();
  doc.cos.version = "2.0";
  doc.info.author = "Ann";
  expect(xmpOf(doc)).toMatch(/dc:creator.*Ann/s);
});

it("XMP that cannot be read is left alone, with a warning", () => {
  const doc = withXmp(stream("/Filter/Unknown", "data"));
  doc.info.title = "New";
  expect([doc.info.title, doc.cos.getObject(5).rawLength, codesOf(doc)]).toEqual(["New", 4, ["bad-metadata"]]);
});

it.each([
  (info) => info.set(5, "a"),
  (info) => info.set("Title", 5),
  (info) => info.set("Trapped", "Maybe"),
  (info) => info.set("ModDate", "soon"),
  (info) => Reflect.set(info, "created", new Date(Number.NaN)),
])("refuses %s with no trace", (edit) => {
  const doc = withXmp();
  expect([errorCode(() => edit(doc.info)), doc.cos.isModified]).toEqual(["invalid-argument", false]);
});

it.each([
  ["2.0", "2.0"],
  ["1.4", "1.7"],
  ["junk", "1.7"],
])("a catalog's /Version /%s gives %s", (declared, version) => {
  expect(PDDoc.open(pagePdf("", { catalog: `/Version/${declared}` })).version).toBe(version);
});
