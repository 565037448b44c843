import { describe, expect, it } from "vitest";
import {
  CosArray,
  CosDict,
  CosDoc,
  CosName,
  CosNameTree,
  CosNull,
  CosNumber,
  CosString,
  compareCosObjs,
  PDDoc,
} from "../../../src/index";
import { bytesOf, codesOf, errorCode, stream, textOf } from "../../support/pdf";
import { fileWith, graphOf, openText } from "../files";

const sample = () => openText(fileWith({ 5: "<</Inner<</List[1 [2]]>>>>", 6: "42" }, "/A 5 0 R /N 6 0 R"));

describe("Acrobat's rules", () => {
  it.each([null, undefined, new CosNull()])("a null value removes a key", (value) => {
    const dict = new CosDict({ A: 1, B: 2 });
    dict.set("A", value);
    expect([dict.keys(), dict.get("A").type, dict.delete("A"), dict.delete("B")]).toEqual([["B"], "null", false, true]);
  });

  it("putting past the end extends an array, and inserting there appends", () => {
    const array = new CosArray([1]);
    array.set(3, 4);
    array.insert(99, 5);
    array.insert(0, "x");
    expect(array.remove(new CosString("x"))).toBe(true);
    expect([array.removeAt(0).value, array.removeAt(99).type]).toEqual([1, "null"]);
    expect(graphOf(array)).toEqual([[null, null, 4, 5]]);
  });

  it("an object of another document is refused, however deep it lies", () => {
    const [doc, other] = [sample(), sample()];
    for (const value of [
      other.getObject(6),
      [[other.root]],
      other.getObject(5).get("Inner"),
      new CosDict({ A: other.root }),
    ]) {
      expect(() => doc.root.set("X", value)).toThrow(/doc\.copy/);
      expect(errorCode(() => doc.add([value]))).toBe("wrong-document");
    }
    expect(errorCode(() => doc.delete(other.root))).toBe("wrong-document");
  });

  it("a direct container has one parent, until it is taken out", () => {
    const doc = sample();
    const inner = doc.getObject(5).get("Inner");
    expect(() => doc.root.set("X", inner)).toThrow(/clone\(\)/);
    const free = new CosDict({ Child: {} });
    expect(errorCode(() => doc.root.set("X", [free, free]))).toBe("already-contained");
    expect(errorCode(() => free.getDict("Child").set("Up", free))).toBe("already-contained");
    doc.getObject(5).delete("Inner");
    doc.root.set("X", inner);
    expect(doc.root.get("X")).toBe(inner);
  });

  it("replacing and deleting reach every reference", () => {
    const doc = sample();
    expect(doc.replace(doc.getObject(6), [7]).objectNumber).toBe(6);
    expect(doc.root.getNumbers("N")).toEqual([7]);
    doc.delete(doc.root.get("A"));
    expect(doc.root.has("A")).toBe(false);
    expect(Array.from(doc.objects(), (object) => object.objectNumber)).toEqual([1, 2, 3, 4, 6]);
  });

  it("a reference to nothing does not find a new object", () => {
    const doc = openText(fileWith({}, "/Lost 5 0 R"));
    expect(doc.add({}).objectNumber).toBe(5);
    expect(doc.root.has("Lost")).toBe(false);
  });

  it("a value of the wrong type gives undefined", () => {
    const dict = new CosDict({ Text: "a", Name: new CosName("a"), Box: [3, 4, 1, 2], Mixed: [1, "a"] });
    expect([
      dict.getName("Text"),
      dict.getText("Name"),
      dict.getDict("Box"),
      dict.getNumbers("Mixed"),
      dict.getMatrix("Box"),
    ]).toEqual(Array(5).fill(undefined));
    expect(dict.getRect("Box")).toEqual([1, 2, 3, 4]);
    expect(dict.getArray("Box").get("length").type).toBe("null");
  });
});

describe("an object that is only a reference", () => {
  const open = () => openText(fileWith({ 5: "6 0 R", 6: "<</V 1>>" }, "/A 5 0 R /B 6 0 R"));

  it("follows its target through a replacement", () => {
    const doc = open();
    doc.replace(doc.root.get("A"), { V: 2 });
    for (const each of [doc, CosDoc.open(doc.save()), CosDoc.open(doc.save({ incremental: true }))]) {
      expect(each.root.getDict("A").getNumber("V")).toBe(2);
    }
  });

  it("is listed and copied as its target, once", () => {
    expect(Array.from(open().objects(), (object) => object.objectNumber)).toEqual([1, 2, 3, 4, 6]);
    const copy = CosDoc.create().copy(open().root);
    expect(copy.get("A")).toBe(copy.get("B"));
  });

  it("is null in a loop, and a long chain leaves the object at its end alone", () => {
    const chain = Object.fromEntries(Array.from({ length: 33 }, (_, i) => [10 + i, `${11 + i} 0 R`]));
    const doc = openText(fileWith({ 5: "5 0 R", ...chain, 43: "(end)" }));
    expect([doc.getObject(5).type, doc.getObject(10).type, doc.getObject(43).text]).toEqual(["null", "null", "end"]);
    expect(codesOf(doc)).toEqual(["bad-object"]);
  });
});

describe("dirty tracking", () => {
  it("follows an edit up through direct containers, to that object alone", () => {
    const doc = sample();
    const before = doc.save({ incremental: true }).length;
    graphOf(doc.root);
    doc.root.delete("Absent");
    expect(doc.isModified).toBe(false);
    doc.getObject(5).getDict("Inner").getArray("List").getArray(1).push(3);
    expect(doc.isModified).toBe(true);
    expect(textOf(doc.save({ incremental: true }).subarray(before)).match(/\d+ 0 obj/g)).toEqual(["5 0 obj"]);
  });
});

describe("a refused edit leaves no trace", () => {
  const bytes = bytesOf("data");
  const cycle = [];
  cycle.push(cycle);
  it.each([
    ["set", (doc, free) => doc.root.set("A", [free, Number.NaN])],
    ["set with a cycle", (doc, free) => doc.root.set("A", [free, cycle])],
    ["add", (doc, free) => doc.add([free, Infinity])],
    ["add of an indirect object", (doc) => doc.add(doc.root)],
    ["add of null", (doc) => doc.add(new CosNull())],
    ["replace", (doc, free) => doc.replace(doc.getObject(5), [free, sample().root])],
    ["new CosDict", (_, free) => new CosDict({ A: free, B: Number.NaN })],
    ["new CosArray", (_, free) => new CosArray([free, Number.NaN])],
    ["createStream with text", (doc, free) => doc.createStream("text", { entries: { A: free } })],
    ["createStream with a bad entry", (doc, free) => doc.createStream(bytes, { entries: { A: free, B: Number.NaN } })],
    ["createStream with a bad filter", (doc) => doc.createStream(bytes, { filters: ["DCTDecode"] })],
    [
      "createStream with two filters",
      (doc) => doc.createStream(bytes, { entries: { Filter: new CosName("A") }, filters: [] }),
    ],
    [
      "setBytes",
      (doc) => doc.getObject(4).setBytes(bytes, [{ name: "FlateDecode", parameters: { Predictor: 12, Columns: 0 } }]),
    ],
    ["a tree's set", (doc, free) => new CosNameTree(doc.getObject(5)).set("key", [free, Number.NaN])],
    [
      "copy from a closed document",
      (doc) => {
        const other = sample();
        other.close();
        doc.copy(other.root);
      },
    ],
  ])("%s", (_, edit) => {
    const [doc, free] = [sample(), new CosDict()];
    expect(errorCode(() => edit(doc, free))).toBeDefined();
    expect(doc.isModified).toBe(false);
    expect(graphOf(doc.root)).toEqual(graphOf(sample().root));
    expect(doc.add(free).objectNumber).toBe(7);
  });
});

describe("wrong arguments", () => {
  it.each([
    (doc) => doc.root.set(5, 1),
    (doc) => doc.root.set("A", new Map([["B", 1]])),
    (doc) =>
      doc.root.set(
        "A",
        new (class Point {
          x = 1;
        })(),
      ),
    (doc) => doc.root.set("A", () => {}),
    (doc) => doc.root.set("A", 1n),
    (doc) => doc.root.set("A", Symbol("a")),
    (doc) => doc.delete(undefined),
    (doc) => doc.delete(new CosNumber(1)),
    (doc) => doc.replace(5, 1),
    (doc) => doc.copy([undefined]),
    (doc) => doc.isWithinRanges(doc.root, [0, 9]),
    (doc) => doc.createCollection().add(undefined),
    (doc) => doc.createStream(new Uint8Array(1), null),
    (doc) => doc.createStream(new Uint8Array(1), { filters: "FlateDecode" }),
    (doc) => doc.createStream(new Uint8Array(1), { filters: [null] }),
    (doc) => doc.createStream(new Uint8Array(1), { entries: { Filter: "DCTDecode" } }),
    (doc) => doc.createStream(new Uint8Array(1), { entries: { Filter: ["DCTDecode"] } }),
    (doc) => doc.setExtensionLevel(undefined),
    (doc) => Reflect.set(doc, "version", 1.7),
    (doc) => compareCosObjs(doc.root, undefined),
    () => new CosArray(5),
    () => new CosArray().set(-1, 1),
    () => new CosArray().set(2 ** 32, 1),
    () => new CosArray().insert(Number.NaN, 1),
    () => new CosArray().indexOf(5),
    () => new CosDict(new Map([["A", 1]])),
    () => new CosName(5),
    () => CosDoc.open(bytesOf(fileWith()), "password"),
    () => CosDoc.open(bytesOf(fileWith()), null),
    () => CosDoc.create({ limits: null }),
    () => CosDoc.create({ header: "PDF" }),
  ])("%s", (call) => expect(errorCode(() => call(sample()))).toBe("invalid-argument"));

  it("a PD object is pointed to its cos", () => {
    const doc = PDDoc.create();
    expect(() => doc.cos.root.set("P", doc.addPage())).toThrow(/PDPage.*`cos`/);
  });
});

it("equality and order agree, and the order is total", () => {
  const [doc, other] = [sample(), sample()];
  const makeAll = () => [
    new CosNull(),
    new CosNumber(1),
    new CosNumber(42),
    new CosName("a"),
    new CosString("a"),
    new CosString("b"),
    doc.getObject(6),
    other.getObject(6),
    doc.root,
    doc.getObject(5).get("Inner"),
    other.getObject(5).get("Inner"),
  ];
  const sorted = makeAll().sort(compareCosObjs);
  for (const [i, a] of sorted.entries()) {
    for (const [j, b] of makeAll().reverse().sort(compareCosObjs).entries()) {
      expect([compareCosObjs(a, b), a.equals(b)]).toEqual([Math.sign(i - j), i === j]);
    }
  }
});

describe("copying", () => {
  it("keeps cycles and sharing, also within a list, and leaves the original alone", () => {
    const [from, to] = [sample(), CosDoc.create()];
    const [root, page] = to.copy([from.root, from.getObject(3)]);
    expect(graphOf(root)).toEqual(graphOf(from.root));
    expect(root.getDict("Pages").getArray("Kids").get(0)).toBe(page);
    expect([root.doc === to, from.isModified]).toEqual([true, false]);
    expect(to.copy(from.getObject(5).get("Inner")).doc).toBeUndefined();
  });

  it("follows a chain too long for the stack", () => {
    const from = CosDoc.create();
    let last = from.root;
    for (let i = 0; i < 30_000; i++) last = from.add({ Next: last });
    const to = CosDoc.create();
    to.root.set("Chain", to.copy(last));
    expect([...CosDoc.open(to.save()).objects()]).toHaveLength(30_002);
  });

  it("does not depend on the source's bytes once that is closed", () => {
    const bytes = bytesOf(fileWith());
    const from = CosDoc.open(bytes);
    const copy = CosDoc.create().copy(from.getObject(4));
    from.close();
    bytes.fill(0);
    expect(textOf(copy.getBytes())).toBe("0 0 m");
  });

  it("a clone shares indirect objects, and keeps weak references weak", () => {
    const { root } = sample();
    root.set("List", [root.get("A")]);
    root.setWeak("A");
    root.getArray("List").setWeak(0);
    const clone = root.clone();
    expect([clone.get("A") === root.get("A"), clone.get("List") === root.get("List")]).toEqual([true, false]);
    expect([clone.isWeak("A"), clone.getArray("List").isWeak(0)]).toEqual([true, true]);
  });
});

describe("streams", () => {
  it("list their filters as /Filter does", () => {
    const made = CosDoc.create().createStream(bytesOf("aaaa"), { filters: ["ASCIIHexDecode", "RunLengthDecode"] });
    expect([made.filters, textOf(made.getRawBytes()), made.rawLength]).toEqual([
      ["ASCIIHexDecode", "RunLengthDecode"],
      "FD6180>",
      7,
    ]);
    expect(textOf(made.getBytes())).toBe("aaaa");
  });

  it("leave image formats encoded, and name an unknown filter", () => {
    const doc = openText(
      fileWith({ 5: stream("/Filter[/AHx/DCTDecode]", "FFD8>"), 6: stream("/Filter/constructor", "x") }),
    );
    expect(doc.getObject(5).getBytes()).toEqual(Uint8Array.of(0xff, 0xd8));
    expect(errorCode(() => doc.getObject(6).getBytes())).toBe("unsupported");
  });

  it("hand out copies", () => {
    const content = sample().getObject(4);
    content.getBytes().fill(0);
    content.getRawBytes().fill(0);
    expect(textOf(content.getBytes())).toBe("0 0 m");
  });

  it("take any kind of view, and drop the parameters of the old data", () => {
    const object = openText(fileWith({ 5: stream("/DP<</Predictor 12>> /DL 1", "x") })).getObject(5);
    object.setBytes(new DataView(bytesOf("new data").buffer));
    expect([textOf(object.getBytes()), object.dict.keys().sort()]).toEqual(["new data", ["Filter", "Length"]]);
  });
});
