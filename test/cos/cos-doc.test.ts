import { describe, expect, it } from "vitest";
import { CosDoc, PDDoc } from "../../src/index";
import { bytesOf, codesOf, errorCode, textOf } from "../support/pdf";
import { countingSource, fileWith, openText, packedFile, withUpdate } from "./files";

it("lists revisions, and opens an earlier one", () => {
  const first = fileWith({ 5: "(one)" });
  const second = withUpdate(first, { 5: "(two)" });
  const third = withUpdate(second, { 5: null });
  expect(openText(third).revisions).toEqual([first, second, third].map(({ length }) => ({ length })));
  expect([0, 1, 2].map((revision) => openText(third, { revision }).getObject(5).text)).toEqual([
    "one",
    "two",
    undefined,
  ]);
  expect(CosDoc.open(countingSource(bytesOf(third)), { revision: 1 }).getObject(5).text).toBe("two");
  expect(errorCode(() => openText(third, { revision: 3 }))).toBe("invalid-argument");
  expect(CosDoc.create().revisions).toEqual([]);
});

it("a document with a bare root reopens with no repair", () => {
  expect(CosDoc.open(CosDoc.create().save(), { repair: false }).isRepaired).toBe(false);
});

it("keeps the permanent ID and renews the other", () => {
  expect(CosDoc.create().id).toBeUndefined();
  const first = CosDoc.open(CosDoc.create().save({ id: Uint8Array.of(1) }));
  expect(first.id).toEqual([Uint8Array.of(1), Uint8Array.of(1)]);
  first.root.set("A", 1);
  for (const incremental of [false, true]) {
    expect(CosDoc.open(first.save({ incremental })).id).toEqual([
      Uint8Array.of(1),
      expect.objectContaining({ length: 16 }),
    ]);
  }
});

describe("extension levels", () => {
  it("are kept for each developer", () => {
    const doc = CosDoc.create();
    expect(doc.getExtensionLevel()).toBeUndefined();
    doc.setExtensionLevel({ baseVersion: "1.7", level: 3 });
    doc.setExtensionLevel({ baseVersion: "2.0", level: 1 }, "ACME");
    expect(textOf(doc.save())).toContain("/ADBE<</BaseVersion/1.7/ExtensionLevel 3>>");
    expect(doc.getExtensionLevel("ACME")).toEqual({ baseVersion: "2.0", level: 1 });
  });

  it("join a developer's list without displacing the others", () => {
    const doc = openText(fileWith({}, "/Extensions<</ISO_[<</BaseVersion/2.0/ExtensionLevel 32001>>]>>"));
    for (const level of [32002, 32001, 32002]) doc.setExtensionLevel({ baseVersion: "2.0", level }, "ISO_");
    const list = doc.root.getDict("Extensions").getArray("ISO_");
    expect(Array.from(list, (each) => each.getNumber("ExtensionLevel"))).toEqual([32002, 32001]);
  });
});

it("tells where objects and stream data lie", () => {
  const text = packedFile();
  const doc = openText(text);
  const [content, offset] = [doc.getObject(4), text.indexOf("4 0 obj")];
  expect([content.fileOffset, content.dataOffset, doc.root.fileOffset]).toEqual([
    offset,
    text.indexOf("0 0 m"),
    text.indexOf("9 0 obj"),
  ]);
  expect(
    doc.isWithinRanges(content, [
      [0, 1],
      [offset, offset],
    ]),
  ).toBe(true);
  expect(
    doc.isWithinRanges(content, [
      [0, offset - 1],
      [offset + 1, 9999],
    ]),
  ).toBe(false);
  expect(doc.isWithinRanges(doc.add({}), [[0, 9999]])).toBe(false);
  content.setBytes(bytesOf("new"));
  expect(doc.isWithinRanges(content, [[0, 9999]])).toBe(false);
  expect(content.dataOffset).toBeUndefined();
});

it("drops what only weak references lead to, and keeps what is pinned", () => {
  const doc = CosDoc.create();
  const [lost, kept] = [doc.add("lost"), doc.add("kept")];
  doc.root.set("Weak", lost);
  doc.root.setWeak("Weak");
  doc.root.set("List", [lost, kept]);
  const list = doc.root.getArray("List");
  list.setWeak(0);
  list.setWeak(1);
  list.insert(0, 7);
  kept.pinned = true;
  const saved = CosDoc.open(doc.save());
  expect(saved.root.keys()).toEqual(["List"]);
  expect(Array.from(saved.root.getArray("List"), (item) => item.text ?? item.type)).toEqual(["number", "null", "kept"]);
});

describe("collections", () => {
  it("stand for the object streams of the file", () => {
    const doc = openText(packedFile());
    expect(Array.from(doc.root.collection, (object) => object.objectNumber)).toEqual([1, 2, 3, 5]);
    expect([doc.getObject(4).collection, doc.getObject(4).compressible]).toEqual([undefined, false]);
  });

  it("are saved as object streams of their own", () => {
    const doc = openText(fileWith());
    const [base, next] = [doc.createCollection(), doc.createCollection()];
    const objects = [doc.add([0]), doc.add([1]), doc.add([2]), doc.add([3])];
    objects[3].compressible = false;
    expect(objects.map((object) => base.add(object))).toEqual([true, true, true, false]);
    next.add(objects[2]);
    next.extends = base;
    expect(errorCode(() => Reflect.set(base, "extends", next))).toBe("invalid-argument");
    expect(errorCode(() => base.add(CosDoc.create().root))).toBe("wrong-document");
    doc.root.set("List", objects);
    for (const incremental of [false, true]) {
      const bytes = doc.save({ incremental });
      expect(Array.from(CosDoc.open(bytes).root.getArray("List"), (item) => item.collection?.size)).toEqual([
        2,
        2,
        1,
        undefined,
      ]);
      expect(textOf(bytes)).toMatch(/\/Extends \d+ 0 R/);
    }
  });
});

describe("FDF", () => {
  const fdf = "%FDF-1.2\n1 0 obj\n<</FDF<</Fields[<</T(a)/V(b)>>]>>>>\nendobj\ntrailer\n<</Root 1 0 R>>\n%%EOF\n";

  it("is read and written with no cross-reference table", () => {
    const doc = openText(fdf, { header: "%FDF-", repair: false });
    expect([doc.version, doc.isRepaired, codesOf(doc)]).toEqual(["1.2", false, []]);
    expect(textOf(doc.save({ crossReference: false, ascii: true }))).toBe(fdf);
  });

  it("is not taken for a PDF", () => expect(() => openText(fdf)).toThrow(/FDF form data/));

  it("other headers work too", () => {
    const bytes = CosDoc.create({ header: "%PPKLITE-" }).save();
    expect(textOf(bytes)).toMatch(/^%PPKLITE-1/);
    expect(CosDoc.open(bytes, { header: "%PPKLITE-", repair: false }).root.keys()).toEqual([]);
  });
});

it("closes its source once, and then reads nothing", () => {
  const source = countingSource(bytesOf(fileWith()));
  const doc = CosDoc.open(source);
  const content = doc.getObject(4);
  doc.close();
  doc.close();
  expect(source.closings).toBe(1);
  for (const call of [() => doc.getObject(3), () => content.getRawBytes(), () => doc.save(), () => doc.add({})]) {
    expect(errorCode(call)).toBe("closed");
  }
});

it.each([
  [CosDoc, { header: "%PDF-" }],
  [PDDoc, { cmaps: undefined, fallbackFont: () => undefined }],
])("open and create refuse options that they do not know (%#)", (Doc, own) => {
  const bytes = bytesOf(fileWith());
  expect(() => Doc.open(bytes, { pasword: "a" })).toThrow(/no open option "pasword".*password/);
  expect(errorCode(() => Doc.open(bytes, { size: 1 }))).toBe("invalid-argument");
  expect(() => Doc.create({ password: "a" })).toThrow(/no create option "password"/);
  expect(errorCode(() => Doc.open(bytes, { repair: "false" }))).toBe("invalid-argument");
  const shared = { limits: {}, ...own };
  expect(Doc.open(bytes, { ...shared, revision: 0, timeoutMs: 9999 }).warnings).toEqual([]);
  expect(Doc.create(shared).warnings).toEqual([]);
});

it("getBytes refuses options that it does not know", () => {
  expect(errorCode(() => openText(fileWith()).getObject(4).getBytes({ timeout: 1 }))).toBe("invalid-argument");
});
