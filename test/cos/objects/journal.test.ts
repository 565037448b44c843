import fc from "fast-check";
import { expect, test } from "vitest";
import { CosDoc, drawText, extractText, PDDoc, PDOCG } from "../../../src/index";

const FAILURE = new Error("Stop");

function undo(doc, work) {
  const failing = () => {
    work();
    throw FAILURE;
  };
  expect(() => (doc.cos ?? doc).store.transaction(failing)).toThrow(FAILURE);
}

/** Every object, with the bytes of streams. */
function dump(doc) {
  const show = (object, isTop) => {
    if (object.isIndirect && !isTop) return `${object.objectNumber} R`;
    if (object.type === "stream") return [show(object.dict), Buffer.from(object.getRawBytes()).toString("hex")];
    if (object.type === "dict") return [...object].map(([key, value]) => [key, show(value)]);
    return object.type === "array" ? [...object].map((item) => show(item)) : (object.text ?? object.value);
  };
  return [doc.cos.trailer.keys(), ...[...doc.cos.objects()].map((object) => show(object, true))];
}

const EDITS = [
  (doc) => doc.addPage(),
  (doc) => doc.insertPage(0),
  (doc) => doc.numPages > 1 && doc.deletePages(0),
  (doc) => doc.movePages(0, doc.numPages - 1),
  (doc) => doc.insertPages(0, doc, { pages: [0] }),
  (doc, n) => drawText(doc.getPage(0), `Text ${n}`, { x: 9, y: 20 * (n % 30) }),
  (doc, n) => doc.form.addField({ type: "text", name: `g.f${n}`, page: 0, rect: [0, 0, 90, 20], value: "v" }),
  (doc, n) => doc.form.fields[0]?.setValue(`${n}`),
  (doc) => doc.form.fields[0]?.remove(),
  (doc) => doc.form.flatten(),
  (doc) => doc.getPage(0).annotations.add({ subtype: "Square", rect: [0, 0, 9, 9] }),
  (doc) => doc.getPage(0).annotations.remove((annot) => annot.subtype === "Square"),
  (doc, n) => doc.bookmarks.add({ title: `${n}`, destination: 0 }),
  (doc) => [...doc.bookmarks][0]?.remove(),
  (doc, n) => doc.attachments.add(`${n}.txt`, Uint8Array.of(n)),
  (doc, n) => doc.scripts.set(`${n}`, "1"),
  (doc, n) => PDOCG.create(doc, `${n}`),
  (doc, n) => doc.info.set("Title", `${n}`),
];

function seen(doc) {
  return {
    pages: doc.pages.map((page) => [extractText(page), page.annotations.length]),
    values: { ...doc.form.values },
    bookmarks: [...doc.bookmarks].map(({ title }) => title),
    files: [...doc.attachments].map(({ name }) => name),
    scripts: [...doc.scripts],
    layers: PDOCG.allIn(doc).map(({ name }) => name),
  };
}

test("edits that are undone leave no trace, then or later", () => {
  const edits = fc.array(fc.constantFrom(...EDITS), { maxLength: 7 });
  const property = fc.property(edits, edits, edits, fc.boolean(), (before, undone, after, reopens) => {
    const make = () => {
      const made = PDDoc.create();
      made.addPage();
      for (const [n, edit] of before.entries()) edit(made, n);
      return made;
    };
    const bytes = make().save();
    const [doc, twin] = [0, 1].map(() => (reopens ? PDDoc.open(bytes) : make()));
    const objects = dump(reopens ? twin : doc);
    undo(doc, () => undone.map((edit, n) => edit(doc, 10 + n)));
    expect(dump(doc)).toEqual(objects);
    expect(doc.cos.isModified).toBe(!reopens);
    for (const each of [doc, twin]) for (const [n, edit] of after.entries()) edit(each, 20 + n);
    expect(seen(doc)).toEqual(seen(twin));
    expect(seen(PDDoc.open(doc.save()))).toEqual(seen(twin));
  });
  fc.assert(property, { numRuns: 100 });
});

test("a container that was moved and changed goes back, as the same object", () => {
  const doc = CosDoc.create();
  const [from, to] = [doc.add({ Inner: { N: 1 } }), doc.add({})];
  const inner = from.getDict("Inner");
  undo(doc, () => {
    from.delete("Inner");
    inner.set("N", 2);
    to.set("Inner", inner);
  });
  expect(from.getDict("Inner")).toBe(inner);
  expect([inner.getNumber("N"), inner.doc, to.keys()]).toEqual([1, doc, []]);
});

test("a deleted stream comes back with its data", () => {
  const doc = CosDoc.create();
  const stream = doc.createStream(Uint8Array.of(1, 2));
  undo(doc, () => {
    stream.setBytes(Uint8Array.of(3), []);
    doc.delete(stream);
  });
  expect([stream.isIndirect, ...stream.getBytes()]).toEqual([true, 1, 2]);
});

test("an inner transaction is undone alone, or with the outer one", () => {
  const doc = CosDoc.create();
  const dict = doc.add({ N: 0 });
  undo(doc, () => {
    doc.store.transaction(() => dict.set("N", 1));
    undo(doc, () => dict.set("N", 2));
    expect(dict.getNumber("N")).toBe(1);
  });
  expect(dict.getNumber("N")).toBe(0);
});
