import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CosDoc, CosName, CosString, PDDoc } from "../../../src/index";
import { bytesOf, errorCode } from "../../support/pdf";
import { ALGORITHMS, countingSource, fixedRandom, graphOf, SAVE_KINDS } from "../files";

const OBJECT_COUNT = 6;
const FILTERS = ["FlateDecode", "LZWDecode", "ASCII85Decode", "ASCIIHexDecode", "RunLengthDecode"];

// Words that mean something to a reader or a writer, where they should mean nothing.
const words = fc.constantFrom(
  "Type",
  "XRef",
  "ObjStm",
  "Metadata",
  "Contents",
  "ByteRange",
  "Length",
  "R",
  "endobj",
  "endstream",
  "stream",
  "__proto__",
);
const names = fc.oneof(words, fc.string({ unit: "binary", maxLength: 4 }), fc.string({ maxLength: 4 }));
const bytes = fc.oneof(fc.uint8Array({ maxLength: 40 }), words.map(bytesOf));

/** Each value is a function of the document's indirect objects. */
const { value: values, entries } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc
      .oneof(fc.constant(null), fc.boolean(), fc.maxSafeInteger(), fc.double({ min: -3e38, max: 3e38, noNaN: true }))
      .map((scalar) => () => scalar),
    names.map((name) => () => new CosName(name)),
    fc.tuple(bytes, fc.boolean()).map(
      ([data, hex]) =>
        () =>
          new CosString(data, { hex }),
    ),
    fc.nat(OBJECT_COUNT - 1).map((index) => (objects) => objects[index]),
    fc.array(tie("value"), { maxLength: 4 }).map((items) => (objects) => items.map((item) => item(objects))),
    tie("entries"),
  ),
  entries: fc
    .array(fc.tuple(names, tie("value")), { maxLength: 4 })
    .map((pairs) => (objects) => Object.fromEntries(pairs.map(([key, item]) => [key, item(objects)]))),
}));

const graphs = fc.array(
  fc.record({
    value: values,
    entries,
    data: fc.option(bytes, { freq: 2 }),
    filters: fc.array(fc.constantFrom(...FILTERS), { maxLength: 2 }),
  }),
  { minLength: OBJECT_COUNT, maxLength: OBJECT_COUNT },
);

function documentOf(graph) {
  const doc = PDDoc.create();
  doc.addPage();
  const objects = graph.map(({ data, filters }) => (data ? doc.cos.createStream(data, { filters }) : doc.cos.add(0)));
  for (const [i, spec] of graph.entries()) {
    const value = spec.value(objects);
    if (spec.data) for (const [key, item] of Object.entries(spec.entries(objects))) objects[i].dict.set(key, item);
    else if (!value?.isIndirect) objects[i] = doc.cos.replace(objects[i], value ?? 0);
  }
  // Under this key, so that a hybrid save has something to hide.
  doc.cos.root.set("StructTreeRoot", doc.cos.add(objects));
  return doc.cos;
}

const contentOf = (doc) => graphOf(doc.root.get("StructTreeRoot"));

describe("any object graph survives", () => {
  const survives = (options, numRuns) =>
    fc.assert(
      fc.property(graphs, (graph) => {
        const doc = documentOf(graph);
        // A mark on each stream keeps `optimize` from merging two, which would change the graph's shape.
        for (const object of doc.objects()) object.dict?.set("Mark", object.objectNumber);
        const saved = CosDoc.open(doc.save(options), { repair: false, password: "secret" });
        expect(contentOf(saved)).toEqual(contentOf(doc));
        saved.root.set("StructTreeRoot", saved.copy(doc.root.get("StructTreeRoot")));
        const updated = saved.save({ incremental: true, objectStreams: options.objectStreams === true });
        expect(contentOf(CosDoc.open(updated, { repair: false, password: "secret" }))).toEqual(contentOf(doc));
      }),
      { numRuns },
    );

  it.each(Object.entries(SAVE_KINDS))("a save that is %s, and an update", (_, options) => survives(options, 60));

  describe.each(ALGORITHMS)("%s", (algorithm) => {
    it.each(Object.entries(SAVE_KINDS).filter(([, options]) => !options.ascii))(
      "in a save that is %s, and an update",
      (_, options) => {
        // Each AES-256 password takes tens of milliseconds to hash, by design.
        survives({ ...options, encryption: { algorithm, userPassword: "secret" } }, algorithm === "aes-256" ? 3 : 20);
      },
    );
  });
});

it("a sequence of edits, saves and reopenings matches a plain model", () => {
  const key = fc.constantFrom("A", "B", "C", "D");
  const saves = [
    ...Object.values(SAVE_KINDS).filter((options) => !options.optimize),
    { encryption: { algorithm: "aes-128" } },
  ];
  const steps = fc.oneof(
    fc.record({
      kind: fc.constantFrom("create", "replace", "push", "shift", "write", "delete", "unlink"),
      key,
      value: fc.nat(99),
    }),
    fc.record({
      kind: fc.constant("save"),
      reopens: fc.boolean(),
      options: fc.oneof(
        fc.constantFrom(...saves),
        fc.record({ incremental: fc.constant(true), objectStreams: fc.boolean() }),
      ),
    }),
  );
  const read = (doc) =>
    Object.fromEntries(
      Array.from(doc.root.getDict("Model"), ([name, item]) => [
        name,
        { list: item.getDict("Inner").getNumbers("List"), data: [...item.getStream("Data").getBytes()] },
      ]),
    );

  fc.assert(
    fc.property(fc.array(steps, { maxLength: 30, size: "max" }), (sequence) => {
      const start = PDDoc.create();
      start.addPage();
      start.cos.root.set("Model", start.cos.add({}));
      let doc = CosDoc.open(start.save());
      const model = {};
      for (const { kind, key, value, options, reopens } of sequence) {
        const holder = doc.root.getDict("Model");
        const item = key && holder.getDict(key);
        if (kind === "save") {
          const saved = CosDoc.open(doc.save(options.ascii ? { ...options, encryption: false } : options), {
            repair: false,
          });
          expect(read(saved)).toEqual(model);
          if (reopens) doc = saved;
        } else if (!item || kind === "create" || kind === "replace") {
          const fresh = { Inner: { List: [value] }, Data: doc.createStream(Uint8Array.of(value)) };
          if (item && kind === "replace") doc.replace(item, fresh);
          else holder.set(key, doc.add(fresh));
          model[key] = { list: [value], data: [value] };
        } else if (kind === "push") {
          item.getDict("Inner").getArray("List").push(value);
          model[key].list.push(value);
        } else if (kind === "shift") {
          item.getDict("Inner").getArray("List").removeAt(0);
          model[key].list.shift();
        } else if (kind === "write") {
          item.getStream("Data").setBytes(Uint8Array.of(value, value));
          model[key].data = [value, value];
        } else {
          if (kind === "delete") doc.delete(item);
          else holder.delete(key);
          delete model[key];
        }
      }
      expect(read(doc)).toEqual(model);
    }),
  );
});

describe("damage gives a document or an ASError, also when it is walked and saved,", () => {
  const tokens = fc.constantFrom(
    "(",
    ")",
    "[",
    "<<",
    ">>",
    "<",
    "/",
    "-1",
    "0",
    "9999999999",
    ".5",
    " 1 0 R",
    " 0 0 R",
    " 3 0 R",
    "null",
    "endobj",
    "stream\n",
    " 2 0 obj",
    "trailer",
  );
  const faults = fc.record({
    at: fc.noBias(fc.nat(99_999)),
    kind: fc.constantFrom("overwrite", "overwrite", "overwrite", "insert", "remove", "cut"),
    data: fc.oneof(tokens.map(bytesOf), fc.uint8Array({ minLength: 1, maxLength: 3 })),
  });

  function spoil(file, { at, kind, data }) {
    const start = at % (file.length + 1);
    const rest = kind === "cut" ? [] : file.subarray(kind === "insert" ? start : start + data.length);
    return Uint8Array.from([
      ...file.subarray(0, start),
      ...(kind === "overwrite" || kind === "insert" ? data : []),
      ...rest,
    ]);
  }

  function exercise(doc) {
    errorCode(() => [doc.cos.revisions, doc.cos.encryption, doc.cos.id, doc.version, doc.info.title, doc.info.created]);
    errorCode(() => doc.pages.map((page) => [page.width, page.trimBox, page.resources]));
    errorCode(() =>
      Array.from(doc.cos.objects(), (object) => [object.collection, errorCode(() => object.getBytes?.())]),
    );
    errorCode(() => CosDoc.create().copy(doc.cos.trailer));
    errorCode(() => Reflect.set(doc.info, "title", "New"));
    errorCode(() => doc.insertPage(1));
    for (const options of [{ incremental: true }, {}, { linearize: true }, { optimize: true, objectStreams: true }]) {
      errorCode(() => doc.save(options));
    }
  }

  it.each([
    ...Object.entries(SAVE_KINDS),
    ["encrypted with RC4", { encryption: { algorithm: "rc4-40" } }],
    ["encrypted with AES", { encryption: { algorithm: "aes-128" }, objectStreams: true }],
  ])("in a file that is %s", (_, options) => {
    const doc = PDDoc.create();
    doc.cos.version = "2.0";
    doc.info.title = "Title";
    doc
      .addPage()
      .cos.set("Contents", doc.cos.createStream(bytesOf("0 0 m"), { filters: ["ASCII85Decode", "LZWDecode"] }));
    doc.addPage();
    doc.cos.root.set("StructTreeRoot", doc.cos.add({ K: [] }));
    const first = PDDoc.open(doc.save({ ...options, random: fixedRandom() }));
    first.addPage();
    const file = first.save({ incremental: true, random: fixedRandom() });
    let opened = 0;
    fc.assert(
      fc.property(fc.array(faults, { minLength: 1, maxLength: 5 }), fc.boolean(), (list, isInMemory) => {
        const spoilt = list.reduce(spoil, file);
        const code = errorCode(() => exercise(PDDoc.open(isInMemory ? spoilt : countingSource(spoilt))));
        expect(code).not.toBe("io");
        if (!code) opened++;
      }),
    );
    expect(opened).toBeGreaterThan(30);
  });
});
