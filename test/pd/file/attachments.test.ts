import { describe, expect, test } from "vitest";
import { CosNameTree, PDDoc, PDFileSpec } from "../../../src/index";
import { FileIndex } from "../../../src/pd/file/file-index";
import { bytesOf, errorCode, pagePdf, stream, textOf } from "../../support/pdf";

const open = (parts = {}) => PDDoc.open(pagePdf("", parts));
const namesOf = (files) => Array.from(files, ({ name }) => name);
const listing = (pairs) => `/Names<</EmbeddedFiles<</Names[${pairs}]>>>>`;
const OBJECTS = { 5: "<</F(a.txt) /EF<</F 6 0 R>>>>", 6: stream("", "SECRET") };

test("files come back from a saved file, encrypted or not", () => {
  const doc = open();
  for (const name of ["b.txt", "日本.txt", "__proto__"]) doc.attachments.add(name, new TextEncoder().encode(name));
  for (const options of [{}, { incremental: true }, { encryption: { userPassword: "p" } }]) {
    const { attachments } = PDDoc.open(doc.save(options), { password: "p" });
    expect(namesOf(attachments)).toEqual(["__proto__", "b.txt", "日本.txt"]);
    expect(new TextDecoder().decode(attachments.get("日本.txt").getBytes())).toBe("日本.txt");
    expect(attachments.get("b.txt").matchesChecksum()).toBe(true);
  }
});

test("reading changes nothing, and warns of an entry that is no file", () => {
  const doc = open({ catalog: listing("(k) 5 0 R (n) 7"), objects: OBJECTS });
  expect(namesOf(doc.attachments)).toEqual(["a.txt"]);
  expect([doc.attachments.get("k").name, doc.attachments.get("a.txt").name]).toEqual(["a.txt", "a.txt"]);
  expect([doc.attachments.get("A.txt"), doc.attachments.delete("none")]).toEqual([undefined, false]);
  expect([doc.cos.isModified, doc.warnings[0].code]).toEqual([false, "bad-attachment"]);
});

test("a name that is taken is refused, unless it is to be replaced", () => {
  const doc = open({ catalog: `${listing("(k) 5 0 R")} /AF[5 0 R]`, objects: OBJECTS });
  expect(errorCode(() => doc.attachments.add("a.txt", bytesOf("new")))).toBe("invalid-argument");
  expect(errorCode(() => doc.attachments.add("a.txt", "text", { replace: true }))).toBe("invalid-argument");
  expect(doc.cos.isModified).toBe(false);
  doc.attachments.add("a.txt", bytesOf("new"), { replace: true });
  expect(Array.from(doc.attachments, (file) => textOf(file.getBytes()))).toEqual(["new"]);
  expect(textOf(doc.save())).not.toContain("SECRET");
});

test("a new file does not displace one that has its name as a key", () => {
  const doc = open({ catalog: listing("(k) 5 0 R"), objects: OBJECTS });
  const added = doc.attachments.add("k", bytesOf(""));
  expect(namesOf(doc.attachments)).toEqual(["a.txt", "k"]);
  expect(doc.attachments.get("k").cos).toBe(added.cos);
});

describe("associated files", () => {
  test("follow add, associate and dissociate", () => {
    const doc = open();
    const [page, { attachments }] = [doc.getPage(0), doc];
    const plain = attachments.add("plain", bytesOf(""));
    const data = attachments.add("data", bytesOf(""), { relationship: "Data" });
    attachments.add("chart", bytesOf(""), { page });
    expect([...doc.cos.root.getArray("AF")]).toEqual([data.cos]);
    attachments.associate(plain, "Source", page);
    attachments.associate(plain, "Source", page);
    expect(attachments.associated(page).map((file) => file.relationship)).toEqual(["Unspecified", "Source"]);
    expect([attachments.dissociate(data), attachments.dissociate(data)]).toEqual([true, false]);
    expect([doc.cos.root.has("AF"), namesOf(attachments).length]).toEqual([false, 3]);
  });

  test("a deleted file's content is gone, even where /AF had a second specification of it", () => {
    const objects = { ...OBJECTS, 7: "[5 0 R]" };
    const doc = open({ catalog: `${listing("(k) 5 0 R")} /AF 7 0 R`, page: "/AF<</EF<</F 6 0 R>>>>", objects });
    expect(textOf(doc.save())).toContain("SECRET");
    expect(doc.attachments.delete("a.txt")).toBe(true);
    expect(textOf(doc.save())).not.toMatch(/SECRET|\/AF|\/Names/);
  });

  test("one that was listed at the Cos level is deleted too", () => {
    const doc = open();
    doc.attachments.add("a", bytesOf(""), { relationship: "Data" });
    doc.cos.root.getArray("AF").push(doc.attachments.add("b", bytesOf("")).cos);
    doc.attachments.delete("b");
    expect(namesOf(doc.attachments.associated())).toEqual(["a"]);
  });

  test("a direct specification is shared, not copied", () => {
    const doc = open({ catalog: listing(`(k) ${OBJECTS[5]}`), objects: OBJECTS });
    doc.attachments.associate(doc.attachments.get("k"), "Data");
    const { attachments } = PDDoc.open(doc.save());
    expect(attachments.associated()[0].cos).toBe(attachments.get("k").cos);
  });

  test("a page or a file of another document is refused", () => {
    const [doc, other] = [open(), open()];
    const file = PDFileSpec.embed(other, bytesOf(""), { name: "a" });
    expect(errorCode(() => doc.attachments.associate(file, "Data"))).toBe("wrong-document");
    expect(errorCode(() => doc.attachments.add("a", bytesOf(""), { page: other.getPage(0) }))).toBe("wrong-document");
  });
});

test("the files of annotations are listed apart", () => {
  const page = "/Annots[<</Subtype/FileAttachment /FS 5 0 R>> <</Subtype/FileAttachment>> <</Subtype/Text /FS(x)>> 3]";
  const { attachments } = open({ page, objects: OBJECTS });
  expect(attachments.inAnnotations().map(({ file, page }) => [file.name, page.index])).toEqual([["a.txt", 0]]);
  expect([...attachments]).toEqual([]);
});

test("the index outlives the library's own edits, but no edit at the Cos level", () => {
  const doc = open();
  const index = FileIndex.of(doc);
  for (let i = 0; i < 300; i++) doc.attachments.add(`f${i}`, bytesOf(""), { relationship: "Data" });
  for (let i = 0; i < 300; i += 3) doc.attachments.delete(`f${i}`);
  expect(FileIndex.of(doc) === index).toBe(true);
  const tree = new CosNameTree(doc.cos.root.getDict("Names").getDict("EmbeddedFiles"));
  for (let i = 1; i < 300; i += 21) {
    doc.attachments.delete(`f${i + 1}`);
    tree.delete(`f${i}`);
    expect(doc.attachments.get(`f${i}`)).toBeUndefined();
    doc.attachments.add(`f${i}`, bytesOf("")).cos.set("UF", `renamed${i}`);
    expect(doc.attachments.get(`renamed${i}`)).toBeDefined();
  }
});

describe("XMP", () => {
  const DESCRIPTION =
    '<rdf:Description rdf:about="" xmlns:fx="urn:fx#"><fx:Version>$&amp;1</fx:Version></rdf:Description>';

  test("addXMP makes a packet from the Info dictionary, which later changes keep", () => {
    const doc = open();
    doc.info.title = "A & B";
    expect(doc.info.xmp).toBeUndefined();
    doc.info.addXMP(DESCRIPTION);
    doc.info.author = "Ann";
    const { xmp } = PDDoc.open(doc.save()).info;
    for (const part of [DESCRIPTION, ">A &amp; B<", ">Ann<"]) expect(xmp).toContain(part);
  });

  test("addXMP declares rdf in a packet that has another prefix for it", () => {
    const { info } = open();
    info.xmp = '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description/></r:RDF>';
    info.addXMP(DESCRIPTION);
    expect(info.xmp).toContain('<rdf:Description xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" rdf:about');
    info.xmp = undefined;
    expect(info.xmp).toBeUndefined();
  });

  test.each(["<a>", "<a/>", "", 5, `${DESCRIPTION}<rdf:Bag/>`, `${DESCRIPTION}</rdf:RDF>x`])("%j is refused", (xml) => {
    const doc = open();
    expect(errorCode(() => doc.info.addXMP(xml))).toBe("invalid-argument");
    expect(errorCode(() => Object.assign(doc.info, { xmp: xml }))).toBe("invalid-argument");
    expect(doc.cos.isModified).toBe(false);
  });
});
