import { constants } from "node:buffer";
import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { CosDoc, CosName, PDDoc } from "../../../src/index";
import { bytesOf, codesOf, errorCode, pageObjects, pdfText, stream, textOf } from "../../support/pdf";
import {
  ALGORITHMS,
  countingSource,
  entry,
  fileWith,
  fixedRandom,
  graphOf,
  objectStream,
  openText,
  packedFile,
  SAVE_KINDS,
  xrefStreamFile,
} from "../files";

const stored = textOf(deflateSync("stored ".repeat(50), { level: 0 }));
const rich = pdfText(
  pageObjects("0 0 m", {
    catalog: "/Odd 5 0 R /StructTreeRoot 8 0 R",
    objects: {
      5: stream("/Filter/FlateDecode /Unknown 6 0 R", stored),
      6: "[(\xff) /\xe9 5 0 R]",
      7: "(garbage)",
      8: "<</K[(tag)]>>",
    },
  }),
  "/Root 1 0 R /Private<</A 1>>",
);
const reopen = (bytes, options = {}) => CosDoc.open(bytes, { repair: false, ...options });

describe.each(Object.entries(SAVE_KINDS))("a save that is %s", (_, options) => {
  it("keeps all that is in use, and drops the rest", () => {
    const doc = openText(rich);
    const saved = reopen(doc.save(options));
    expect(graphOf(saved.root)).toEqual(graphOf(doc.root));
    expect(saved.trailer.getDict("Private").getNumber("A")).toBe(1);
    expect([...saved.objects()].some((object) => object.text === "garbage")).toBe(false);
    expect(doc.isModified).toBe(false);
  });

  it("gives the same bytes for the same input, and does not grow when repeated", () => {
    const save = (doc) => doc.save({ ...options, id: Uint8Array.of(1) });
    const first = save(openText(rich));
    expect(save(openText(rich))).toEqual(first);
    expect(save(reopen(save(reopen(first)))).length).toBeLessThanOrEqual(first.length);
  });

  it("keeps an edit to an object from an object stream", () => {
    const doc = openText(packedFile());
    doc.root.getDict("Extra").set("A", "edited");
    expect(reopen(doc.save(options)).root.getDict("Extra").getText("A")).toBe("edited");
  });

  it(options.ascii ? "has only 7-bit characters" : "copies untouched streams as they are", () => {
    const text = textOf(openText(rich).save(options));
    if (options.ascii) expect(text).toMatch(/^[\n -~]*$/);
    else expect(text).toContain(stored);
  });
});

it.each(ALGORITHMS)("%s gives the same bytes for the same randomness, and others without", (algorithm) => {
  const save = (random) => openText(rich).save({ encryption: { algorithm }, random });
  expect(save(fixedRandom())).toEqual(save(fixedRandom()));
  expect(save(undefined)).not.toEqual(save(undefined));
});

it("object streams raise the version, and a hybrid file hides only the structure tree", () => {
  const doc = openText(rich.replace("1.7", "1.3"));
  const [plain, packed, hybrid] = [false, true, "hybrid"].map((objectStreams) => reopen(doc.save({ objectStreams })));
  expect([plain, packed, hybrid].map((each) => `${each.version} ${each.compression}`)).toEqual([
    "1.3 none",
    "1.5 full",
    "1.3 partial",
  ]);
  expect([hybrid.root.collection, hybrid.root.get("StructTreeRoot").collection.size]).toEqual([undefined, 1]);
});

it("optimize merges streams that are the same all the way down, and compresses raw ones", () => {
  const data = "same ".repeat(100);
  const objects = {
    5: stream("/R 9 0 R", data),
    6: stream("/R 10 0 R", data),
    7: stream("/R 11 0 R", data),
    8: stream("/Type/Metadata", data),
    9: "[1]",
    10: "[1]",
    11: "[2]",
  };
  const saved = reopen(openText(fileWith(objects, "/List[5 0 R 6 0 R 7 0 R 8 0 R]")).save({ optimize: true }));
  const [first, second, third, metadata] = saved.root.getArray("List");
  expect([first === second, first === third, first.filters, metadata.filters]).toEqual([
    true,
    false,
    ["FlateDecode"],
    [],
  ]);
  expect(textOf(third.getBytes())).toBe(data);
});

it.each([{}, { incremental: true }, { linearize: true }])(
  "onObjectWritten tells where objects went, with %j",
  (options) => {
    const doc = openText(`junk\n${rich}`);
    doc.root.set("A", 1);
    const places = [];
    const text = textOf(doc.save({ ...options, onObjectWritten: (...place) => places.push(place) }));
    expect(places.map(([object]) => object)).toContain(doc.root);
    for (const [, offset, length] of places)
      expect(text.slice(offset, offset + length)).toMatch(/^\d+ 0 obj\n.*endobj\n$/s);
  },
);

it("a sink gets a large file in chunks that it may keep", () => {
  const doc = CosDoc.open(
    countingSource(bytesOf(fileWith({ 5: stream("", "0123456789".repeat(300_000)) }, "/Big 5 0 R"))),
  );
  const [chunks, id] = [[], Uint8Array.of(1)];
  doc.saveTo({ write: (chunk) => chunks.push(chunk) }, { id });
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThanOrEqual(2 ** 20);
  expect(Buffer.concat(chunks).equals(doc.save({ id }))).toBe(true);
  expect(errorCode(() => doc.saveTo(undefined))).toBe("invalid-argument");
});

// Later engines allow arrays so large that the test would have to fill the memory.
it.skipIf(constants.MAX_LENGTH > 2 ** 32)("a file too large for one array is pointed to saveTo", () => {
  const doc = CosDoc.create();
  // The streams share their data, which is never touched.
  const data = new Uint8Array(2 ** 26);
  const streams = Array.from({ length: 65 }, () => doc.createStream(new Uint8Array()));
  for (const each of streams) each.defer(() => ({ encoded: data, entries: {} }));
  doc.root.set("Streams", streams);
  expect(() => doc.save()).toThrow(
    expect.objectContaining({ code: "unsupported", message: expect.stringContaining("saveTo") }),
  );
});

describe("a signed document", () => {
  const signed = (value) =>
    openText(
      fileWith({ 5: `<</FT/Sig /V<</ByteRange[0 1 2 3] /Contents<${value}>>>>>` }, "/AcroForm<</Fields[5 0 R]>>"),
    );

  it.each(Object.entries(SAVE_KINDS))("gets a warning from a save that is %s", (_, options) => {
    const doc = signed("3082");
    doc.save(options);
    expect(codesOf(doc)).toEqual(["signature-affected"]);
  });

  it("gets none from an update, nor does room for a signature", () => {
    const [updated, unsigned] = [signed("3082"), signed("0000")];
    updated.getObject(5).set("TU", "Edited");
    updated.save({ incremental: true });
    unsigned.save();
    expect([updated.warnings, unsigned.warnings]).toEqual([[], []]);
  });
});

it.each([
  null,
  { incremntal: true },
  { objectStreams: "yes" },
  { linearize: "false" },
  { encryption: { encryptMetadata: "false" } },
  { id: "a" },
  { random: 5 },
  { random: () => [] },
  { onObjectWritten: 5 },
  { incremental: true, linearize: true },
  { incremental: true, encryption: false },
  { ascii: true, encryption: {} },
  { crossReference: false },
  { timeoutMs: -1 },
  { encryption: null },
  { encryption: true },
  { encryption: { password: "a" } },
  { encryption: { ownerPassword: 1234 } },
  { encryption: { algorithm: "des" } },
  { encryption: { permissions: { print: 0 } } },
  { encryption: { permissions: { printing: false } } },
  { encryption: { algorithm: "rc4-40", permissions: { assemble: false } } },
  { encryption: { algorithm: "aes-128", userPassword: "Ж" } },
  { encryption: { algorithm: "rc4-128", encryptMetadata: false } },
])("refuses the options %j", (options) => {
  expect(errorCode(() => openText(rich).save(options))).toBe("invalid-argument");
});

describe("an incremental save", () => {
  it.each([
    ["table", rich],
    ["stream", packedFile()],
    ["linearized", textOf(openText(rich).save({ linearize: true }))],
    ["encrypted", textOf(openText(rich).save({ encryption: { algorithm: "aes-128" }, objectStreams: true }))],
  ])("keeps a %s file as its prefix", (_, text) => {
    const doc = openText(text);
    expect(textOf(doc.save({ incremental: true }))).toBe(text);
    doc.root.set("Added", doc.createStream(bytesOf("new"), { entries: { Text: "é" } }));
    doc.delete(doc.root.getDict("Pages").getArray("Kids").getDict(0).get("Contents"));
    for (const objectStreams of [false, true]) {
      const bytes = doc.save({ incremental: true, objectStreams });
      expect(textOf(bytes).startsWith(text)).toBe(true);
      expect(graphOf(reopen(bytes).root)).toEqual(graphOf(doc.root));
      expect(reopen(bytes).revisions).toEqual([{ length: text.length }, { length: bytes.length }]);
      expect(doc.save({ incremental: true, objectStreams }).length).toBeLessThan(bytes.length + 20);
    }
  });

  it.each([
    ["is new", () => CosDoc.create()],
    ["was rebuilt", () => openText(rich.replace("startxref", ""))],
    [
      "has a wrong offset that nothing has touched",
      () => openText(rich.replace(entry(rich.indexOf("7 0 obj")), entry(3))),
    ],
  ])("is refused, with nothing written, if the document %s", (_, open) => {
    const chunks = [];
    expect(errorCode(() => open().saveTo({ write: (chunk) => chunks.push(chunk) }, { incremental: true }))).toBe(
      "incremental-refused",
    );
    expect(chunks).toEqual([]);
  });

  it("builds on a cross-reference stream whose own entry is wrong", () => {
    const text = packedFile();
    const [own, other] = ["10 0 obj", "9 0 obj"].map((start) => text.indexOf(start).toString(16).padStart(10, "0"));
    expect(text).toContain(own);
    const doc = openText(text.replace(own, other), { repair: false });
    doc.root.set("Edited", true);
    expect(reopen(doc.save({ incremental: true })).root.getBoolean("Edited")).toBe(true);
  });

  it("points /Prev at the section itself, past a comment", () => {
    const text = rich.replace("\nxref", "\n% A comment\nxref");
    const doc = openText(text);
    doc.root.set("Edited", true);
    expect(reopen(doc.save({ incremental: true })).trailer.getNumber("Prev")).toBe(text.indexOf("xref"));
  });

  const pointers = "[(a 1 0 R) 10 0 R 11 0 R 12 0 R 14 0 R 15 0 R 16 0 R 18 0 R]";
  it.each([
    ["a plain object", fileWith({ 5: pointers, 9: "0" })],
    ["an object stream", xrefStreamFile({ ...pageObjects(""), 8: objectStream({ 5: pointers }) }, { 5: 8 })],
  ])("gives no new object a number that %s refers to in vain", (_, text) => {
    for (const objectStreams of [false, true]) {
      let doc = openText(text);
      for (const key of ["First", "Second"]) {
        const added = ["a", "b", "c", "d"].map((name) => doc.add({ Name: name }));
        doc.delete(doc.add({}));
        added[0].set("Next", added[1]);
        doc.root.set(key, added);
        const saved = reopen(doc.save({ incremental: true, objectStreams }));
        expect(Array.from(saved.getObject(5), (item) => item.type)).toEqual(["string", ...Array(7).fill("null")]);
        expect(graphOf(saved.root)).toEqual(graphOf(doc.root));
        doc = saved;
      }
    }
  });

  it("puts a raised version into the catalog", () => {
    const doc = openText(rich);
    doc.version = "2.0";
    expect(PDDoc.open(doc.save({ incremental: true })).version).toBe("2.0");
  });

  it.each([
    ["deleted", (doc) => doc.delete(doc.trailer.get("Encrypt"))],
    ["edited", (doc) => doc.trailer.getDict("Encrypt").set("Filter", new CosName("Other"))],
    ["swapped", (doc) => doc.trailer.set("Encrypt", doc.add({}))],
  ])("stays readable when the encryption dictionary is %s", (_, edit) => {
    const doc = reopen(openText(rich).save({ encryption: { algorithm: "rc4-128" } }));
    edit(doc);
    expect(graphOf(reopen(doc.save({ incremental: true })).root)).toEqual(graphOf(doc.root));
  });
});
