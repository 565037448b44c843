import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CosDict, CosDoc, CosNameTree, CosNumberTree, CosString } from "../../../src/index";
import { codesOf, errorCode } from "../../support/pdf";
import { fileWith, openText } from "../files";

const plain = (tree) => Array.from(tree, ([key, value]) => [key.text ?? key, value.value]);

/** A node's keys, once its /Limits are found to be its first and last. */
function checkedKeys(node, pairsKey, isRoot = true) {
  const keyOf = (object) => object.text ?? object.value;
  const own = [...(node.getArray(pairsKey) ?? [])].filter((_, i) => i % 2 === 0).map(keyOf);
  const keys = [...own, ...[...(node.getArray("Kids") ?? [])].flatMap((kid) => checkedKeys(kid, pairsKey, false))];
  expect(Array.from(node.getArray("Limits") ?? [], keyOf)).toEqual(isRoot ? [] : [keys[0], keys.at(-1)]);
  return keys;
}

describe.each([
  ["a name tree", CosNameTree, "Names", (number) => `key ${number}`],
  ["a number tree", CosNumberTree, "Nums", (number) => number - 100],
])("%s", (_, Tree, pairsKey, keyOf) => {
  function matchesMap(edits) {
    const doc = CosDoc.open(CosDoc.create().save());
    doc.root.set("Tree", {});
    const [tree, model] = [new Tree(doc.root.getDict("Tree")), new Map()];
    for (const [number, value] of edits) {
      const key = keyOf(number);
      if (tree.get(key)?.value !== model.get(key)) expect.fail(`The value at ${key} is wrong.`);
      if (value === null) expect(tree.delete(key)).toBe(model.delete(key));
      else {
        tree.set(key, value);
        model.set(key, value);
      }
    }
    const sorted = [...model].sort(([a], [b]) => (a < b ? -1 : 1));
    const saved = CosDoc.open(doc.save({ incremental: true })).root.getDict("Tree");
    expect(plain(new Tree(saved))).toEqual(sorted);
    expect(checkedKeys(saved, pairsKey)).toEqual(sorted.map(([key]) => key));
    expect(doc.warnings).toEqual([]);
  }

  it("matches a Map", () => {
    const edit = fc.tuple(fc.noBias(fc.nat(400)), fc.option(fc.nat(), { freq: 3 }));
    fc.assert(fc.property(fc.array(edit, { maxLength: 800, size: "max" }), matchesMap), { numRuns: 30 });
  });

  it("grows to three levels and shrinks again", () => {
    const numbers = Array.from({ length: 5000 }, (_, i) => i);
    matchesMap([...numbers.map((i) => [i, i]), ...numbers.slice(10).map((i) => [i, null])]);
    matchesMap([
      ...numbers.slice(0, 200).flatMap((i) => [[i, i]]),
      ...numbers.slice(0, 200).map((i) => [i, null]),
      [1, 1],
    ]);
  });
});

describe("a damaged tree", () => {
  it.each([
    ["wrong order", { 5: "<</Names[(b)2(a)1]>>" }],
    ["wrong limits", { 5: "<</Kids[6 0 R]>>", 6: "<</Limits[(x)(y)] /Names[(a)1(b)2]>>" }],
    ["a loop", { 5: "<</Kids[6 0 R 5 0 R]>>", 6: "<</Limits[(a)(b)] /Names[(a)1(b)2]>>" }],
    ["one array in two leaves", { 5: "<</Kids[<</Names 6 0 R>><</Names 6 0 R>>]>>", 6: "[(a)1(b)2]" }],
  ])("with %s is read whole, and mended by an edit", (_, objects) => {
    const doc = openText(fileWith(objects));
    const tree = new CosNameTree(doc.getObject(5));
    expect([tree.get("a").value, tree.get("b").value, plain(tree).length, codesOf(doc)]).toEqual([
      1,
      2,
      2,
      ["bad-tree"],
    ]);
    expect([errorCode(() => tree.set("c", Number.NaN)), doc.isModified]).toEqual(["invalid-argument", false]);
    tree.set("c", 3);
    expect(checkedKeys(tree.cos, "Names")).toEqual(["a", "b", "c"]);
  });
});

it.each([
  ["a kid that is no node", (doc) => doc.getObject(5).getArray("Kids").insert(0, 7)],
  ["a loop", (doc) => doc.getObject(6).set("Kids", [doc.getObject(5)])],
  ["a deleted node", (doc) => doc.delete(doc.getObject(6))],
  ["a key out of order", (doc) => doc.getObject(7).getArray("Names").set(0, "z")],
  ["a replaced key", (doc) => doc.replace(doc.getObject(8), 1)],
])("a tree notices an edit from outside that gives it %s", (_, edit) => {
  const objects = {
    5: "<</Kids[6 0 R 7 0 R]>>",
    6: "<</Limits[(a)(a)] /Names[(a)1]>>",
    7: "<</Limits[(b)(d)] /Names[(b)2 8 0 R 3(d)4]>>",
    8: "(c)",
  };
  const doc = openText(fileWith(objects));
  const tree = new CosNameTree(doc.getObject(5));
  expect([tree.get("d").value, codesOf(doc)]).toEqual([4, []]);
  edit(doc);
  expect([tree.get("0"), tree.get("d").value, codesOf(doc)]).toEqual([undefined, 4, ["bad-tree"]]);
});

it("text finds a key in any encoding, and a CosString only its own bytes", () => {
  const tree = new CosNameTree(openText(fileWith({ 5: "<</Names[<EFBBBF61>1<FEFF0062>2<FFFE6300>3]>>" })).getObject(5));
  expect(["a", "b", "c", new CosString("a")].map((key) => tree.get(key)?.value)).toEqual([1, 2, 3, undefined]);
  tree.set("b", 5);
  tree.set("a", null);
  expect(plain(tree)).toEqual([
    ["b", 5],
    ["c", 3],
  ]);
});

it("an edit drops a root's /Limits, which it would leave wrong", () => {
  const tree = new CosNumberTree(openText(fileWith({ 5: "<</Limits[1 1] /Nums[1 1]>>" })).getObject(5));
  tree.set(2, 2);
  expect(checkedKeys(tree.cos, "Nums")).toEqual([1, 2]);
});

it("refuses wrong keys and roots", () => {
  const { root } = CosDoc.create();
  const calls = [
    () => new CosNumberTree(root).set(1.5, 1),
    () => new CosNameTree(root).get(new Uint8Array(1)),
    () => new CosNameTree(undefined),
    () => new CosNameTree(new CosDict()).set("a", 1),
  ];
  for (const call of calls) expect(errorCode(call)).toBe("invalid-argument");
});
