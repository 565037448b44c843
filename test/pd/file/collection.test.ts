import { describe, expect, test } from "vitest";
import { PDCollection, PDDoc } from "../../../src/index";
import { FileIndex } from "../../../src/pd/file/file-index";
import { expectRefused } from "../../support/errors";
import { bytesOf, errorCode, pageObjects, pagePdf, pdfText, stream, textOf } from "../../support/pdf";

const NOTHING = new Uint8Array(0);
const namesOf = (items) => Array.from(items, ({ name }) => name);
const fresh = () => PDCollection.create(PDDoc.open(pagePdf("")));
const reopened = ({ doc }) => PDCollection.of(PDDoc.open(doc.save()));
function written(entries, pairs = "", objects = {}) {
  const catalog = `/Collection<<${entries}>> /Names<</EmbeddedFiles<</Names[${pairs}]>>>>`;
  return PDCollection.of(PDDoc.open(pagePdf("", { catalog, objects })));
}

test("create raises the version, and folders declare the extension that has them", () => {
  const doc = PDDoc.open(bytesOf(pdfText(pageObjects(""), undefined, "%PDF-1.4")));
  expect(PDCollection.of(doc)).toBeUndefined();
  const collection = PDCollection.create(doc);
  expect([doc.version, doc.cos.getExtensionLevel()]).toEqual(["1.7", undefined]);
  expect(PDCollection.create(doc).cos).toBe(collection.cos);
  collection.createFolder("a");
  expect(doc.cos.getExtensionLevel()).toEqual({ baseVersion: "1.7", level: 3 });
  collection.remove();
  expect([collection.isValid, PDCollection.of(doc)]).toEqual([false, undefined]);
  expectRefused(() => collection.createFolder("b"));
});

describe("the schema", () => {
  test("reads in the order of /O, with no gaps", () => {
    const { schema } = written(
      "/Schema<</Type/CollectionSchema /c<</Subtype/Size>> /b<</Subtype/N /N(B) /O 9 /V false /E true>> /a<</O -2>>>>",
    );
    expect(namesOf(schema)).toEqual(["a", "b", "c"]);
    expect(schema.get(1)).toEqual({ name: "b", type: "number", label: "B", index: 1, visible: false, editable: true });
    expect([schema.length, schema.get("c").index, schema.get("Type")]).toEqual([3, 2, undefined]);
  });

  test("makes room for an index, and brings it into bounds", () => {
    const collection = fresh();
    const { schema } = collection;
    for (const name of ["a", "b", "__proto__"]) schema.set(name, { type: "date" });
    expect(schema.set("__proto__", { index: -5 })).toMatchObject({ index: 0, type: "date" });
    expect(schema.set("a", { index: 99 }).index).toBe(2);
    schema.set("d", { index: 1 });
    collection.sortOrder = [{ field: "b" }, { field: "a", ascending: false }];
    expect([schema.delete("b"), schema.delete("b")]).toEqual([true, false]);
    expect(["__proto__", "d", "a"].map((name) => schema.cos.getDict(name).getNumber("O"))).toEqual([0, 1, 2]);
    expect(reopened(collection).sortOrder).toEqual([{ field: "a", ascending: false }]);
  });

  test.each([
    ["Type", {}],
    ["a", { type: "S" }],
    ["a", { index: 0.5 }],
    ["a", { visible: 1 }],
    ["a", { title: "" }],
  ])("refuses %j with %j", (name, changes) => {
    const { schema } = fresh();
    expectRefused(() => schema.set(name, changes));
    expect(schema.cos).toBeUndefined();
  });
});

describe("values", () => {
  test("sort by type, without their prefix, and with missing ones last", () => {
    const item = (name, values) => `(${name})<</F(${name}) /CI<<${values}>>>>`;
    const collection = written(
      "/Schema<</s<</Subtype/S>> /n<</Subtype/N>>>> /Sort<</S[/s /n] /A[true]>>",
      item("1", "") + item("2", "/s(b) /n 10") + item("3", "/s(B) /n 9") + item("4", "/s<</P(Re: ) /D(a)>>"),
    );
    expect(namesOf(collection.files)).toEqual(["4", "3", "2", "1"]);
    expect(collection.getPrefix(collection.files[0], "s")).toBe("Re: ");
    collection.sortOrder = [{ field: "n", ascending: false }];
    expect(namesOf(collection.files)).toEqual(["2", "3", "1", "4"]);
    collection.sortOrder = [];
    expect(collection.cos.has("Sort")).toBe(false);
  });

  test("are checked against the schema, and saved", () => {
    const collection = fresh();
    const file = collection.doc.attachments.add("a", bytesOf("abc"));
    const date = new Date("2020-01-02T03:04:05Z");
    for (const type of ["date", "text", "number", "size", "fileName"]) collection.schema.set(type, { type });
    collection.setValue(file, "date", date);
    collection.setValue(file, "text", "Hi", { prefix: "Re: " });
    collection.setValue(file, "number", 1);
    collection.setValue(file, "number", undefined);
    for (const [field, value] of [
      ["date", "x"],
      ["number", Number.NaN],
      ["size", 1],
      ["none", 1],
    ]) {
      expectRefused(() => collection.setValue(file, field, value));
    }
    expectRefused(() => Object.assign(collection, { sortOrder: [{ field: "none" }] }));
    const read = reopened(collection);
    expect(namesOf(read.schema).map((name) => read.getValue(read.files[0], name))).toEqual([
      date,
      "Hi",
      undefined,
      3,
      "a",
    ]);
    expect(file.cos.getDict("CI").getDict("text").getText("P")).toBe("Re: ");
  });

  test("a dictionary that two files share changes for one", () => {
    const collection = written("/Schema<</s<</Subtype/S>>>>", "(a)<</CI 5 0 R>> (b)<</CI 5 0 R>>", {
      5: "<</s(old)>>",
    });
    collection.setValue(collection.files[0], "s", "new");
    expect(collection.files.map((file) => collection.getValue(file, "s"))).toEqual(["new", "old"]);
  });
});

describe("the view", () => {
  test.each([
    ["", { type: "details", split: "default" }],
    ["/View/H /Split<</Direction/N>>", { type: "tile", split: "preview" }],
    ["/View/T /Split<</Direction/V /Position 30>>", { type: "tile", split: "vertical", splitPosition: 30 }],
    ["/View/C /Navigator<</Layout/Tree>> /Split<</Direction/N>>", { type: "custom", split: "none", layouts: ["Tree"] }],
  ])("%j is read and written", (entries, view) => {
    expect(written(entries).view).toEqual(view);
    const collection = fresh();
    collection.view = view;
    expect(reopened(collection).view).toEqual(view);
  });

  test.each([
    { type: "details", split: "preview" },
    { type: "custom" },
    { type: "tile", splitPosition: 5 },
    { type: "tile", split: "vertical", splitPosition: 101 },
    "tile",
  ])("%j is refused", (view) => expectRefused(() => Object.assign(fresh(), { view })));

  test("colours and the initial style are stored and removed", () => {
    const collection = fresh();
    collection.colors = { background: "#ff0000", cardBorder: [0.5] };
    collection.initialStyle = { Theme: "dark" };
    expect(collection.cos.getDict("Colors").getNumbers("Background")).toEqual([1, 0, 0]);
    expect(reopened(collection).colors).toEqual({ background: [1, 0, 0], cardBorder: [0.5, 0.5, 0.5] });
    expect(reopened(collection).initialStyle.getText("Theme")).toBe("dark");
    Object.assign(collection, { colors: {}, initialStyle: undefined });
    expect(collection.cos.keys()).toEqual(["Type"]);
  });

  test("the initial document follows its file", () => {
    const collection = fresh();
    const { attachments } = collection.doc;
    attachments.add("a", NOTHING);
    collection.initialDocument = attachments.add("b", NOTHING);
    const folder = collection.createFolder("f");
    folder.moveFile(collection.initialDocument);
    expect(collection.cos.getText("D")).toBe("<1>b");
    folder.addFile("B", NOTHING, { replace: true });
    expect(reopened(collection).initialDocument.name).toBe("B");
    attachments.delete("B");
    expect(collection.initialDocument).toBeUndefined();
    expect(written("/D(none)", "(a)(a.txt)").initialDocument.name).toBe("a.txt");
  });
});

describe("folders", () => {
  const FOLDERS = {
    5: "<</ID 0 /Name() /Child 6 0 R /Free[1 9]>>",
    6: "<</ID 1 /Name(One) /Parent 5 0 R /Next 7 0 R /Child 8 0 R>>",
    7: "<</ID 2 /Name(Two) /Parent 5 0 R>>",
    8: "<</ID 3 /Name(Deep) /Parent 6 0 R>>",
    9: stream("", "SECRET"),
  };
  const PAIRS = "(<0>r)(r) (<2>t)(t) (<3>d)<</F(d) /EF<</F 9 0 R>>>> (<7>lost)(lost) (plain)(plain)";
  const sample = () => written("/Folders 5 0 R", PAIRS, FOLDERS);

  test("hold the files whose keys have their ID, and the root holds the rest", () => {
    const collection = sample();
    expect(namesOf(collection.getFolder("/").files)).toEqual(["r", "lost", "plain"]);
    const deep = collection.getFolder("/one/DEEP");
    expect([deep.path, deep.parent.name, deep.getFile("D").name]).toEqual(["/One/Deep", "One", "d"]);
    expect(collection.folderOf(collection.doc.attachments.get("t")).path).toBe("/Two");
    expect([collection.getFolder("Deep"), collection.doc.cos.isModified]).toEqual([undefined, false]);
  });

  test("a new one is linked last, with an ID that nothing has, whatever /Free says", () => {
    const collection = sample();
    const { cos, parent } = collection.createFolder("Three/Inner");
    expect(collection.doc.cos.getObject(7).getDict("Next")).toBe(parent.cos);
    expect([parent.cos.getNumber("ID"), cos.getNumber("ID")]).toEqual([8, 9]);
    expect([cos.getDict("Parent") === parent.cos, parent.cos.getDict("Child") === cos]).toEqual([true, true]);
    expect(collection.cos.getDict("Folders").getNumbers("Free")[0]).toBe(10);
    expect(collection.createFolder("three/inner").cos).toBe(cos);
  });

  test("deleting one deletes all in it", () => {
    const collection = sample();
    const deep = collection.getFolder("One/Deep");
    expect([collection.deleteFolder("One"), collection.deleteFolder("One")]).toEqual([true, false]);
    expect(textOf(collection.doc.save())).not.toMatch(/SECRET|Deep/);
    expect(errorCode(() => deep.addFile("x", NOTHING))).toBe("not-found");
    collection.createFolder("Three");
    collection.deleteFolder("Three");
    collection.createFolder("Four");
    expect(namesOf(reopened(collection).getFolder("/").folders)).toEqual(["Two", "Four"]);
    collection.deleteFolder("/");
    expect([reopened(collection).files, reopened(collection).getFolder("/").folders]).toEqual([[], []]);
  });

  test.each([...'\\:?*"<>|\0', "a.", "  ", "..", "x".repeat(256)])("%j is no name", (name) => {
    const collection = sample();
    expectRefused(() => collection.createFolder(`New/${name}`));
    expectRefused(() => collection.doc.attachments.add(name, NOTHING));
    expect(collection.doc.cos.isModified).toBe(false);
  });

  test("names in one folder differ in more than case", () => {
    const collection = sample();
    const [one, two] = collection.getFolder("/").folders;
    expectRefused(() => two.addFile("T", NOTHING));
    expectRefused(() => one.addFile("deep", NOTHING));
    expectRefused(() => collection.createFolder("PLAIN"));
    expectRefused(() => Object.assign(one, { name: "two" }));
    expectRefused(() => two.moveFile(one.addFile("t", NOTHING)));
    one.name = "ONE";
    expect(collection.getFolder("one").path).toBe("/ONE");
  });

  test("a cycle gives a warning, and an ID that is shared takes no files", () => {
    const collection = written("/Folders 5 0 R", "", {
      ...FOLDERS,
      7: "<</ID 1 /Name(Two) /Next 6 0 R /Child 5 0 R>>",
    });
    expect(namesOf(collection.getFolder("/").folders)).toEqual(["One", "Two"]);
    expect(collection.doc.warnings[0].code).toBe("bad-attachment");
    expect(errorCode(() => collection.getFolder("Two").addFile("a", NOTHING))).toBe("damaged");
  });

  test("a deep tree needs no stack, and building one keeps the index", () => {
    const collection = fresh();
    collection.schema.set("n", { type: "number" });
    const deepest = collection.createFolder("a/".repeat(20_000));
    const index = FileIndex.of(collection.doc);
    const folder = collection.createFolder("b");
    folder.description = "B";
    collection.setValue(folder.addFile("x", NOTHING), "n", 1);
    expect([FileIndex.of(collection.doc) === index, deepest.path.length]).toEqual([true, 40_000]);
    folder.cos.set("Name", "c");
    expect([collection.getFolder("c").description, collection.deleteFolder("a")]).toEqual(["B", true]);
  });
});
