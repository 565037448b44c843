import { expect, test } from "vitest";
import {
  checkTags,
  drawText,
  extractText,
  PDDoc,
  PDOCG,
  PDSAttrObj,
  PDSTreeRoot,
  renderPage,
} from "../../../src/index";
import { byType, expectConsistent, resaved, taggedReport, typesOf } from "../../pds/support";
import { bytesOf, errorCode, pdfText, stream, textsOf } from "../../support/pdf";
import { book } from "./support";

function merged(...docs) {
  const all = PDDoc.create();
  for (const doc of docs) all.addPages(doc);
  return resaved(all);
}

function template(values) {
  const doc = PDDoc.create();
  for (const name of Object.keys(values))
    doc.form.addField({ type: "text", name, page: doc.addPage(), rect: [0, 0, 99, 20] });
  doc.form.fill(values);
  return resaved(doc);
}

test("one template, filled three times and merged, keeps three values", () => {
  const all = merged(...["a", "b", "c"].map((value) => template({ name: value, "address.town": value })));
  expect({ ...all.form.values }).toEqual({
    name: "a",
    "address.town": "a",
    name_2: "b",
    "address_2.town": "b",
    name_3: "c",
    "address_3.town": "c",
  });
  expect([
    all.form.getField("name_3").widgets[0].page.index,
    all.cos.root.getDict("AcroForm").getDict("DR").getDict("Font").keys().length,
  ]).toEqual([4, 1]);
});

test("a form that is split and joined again keeps its names", () => {
  const source = template({ "form.a": "1", "form.b": "2" });
  const parts = [0, 1].map((index) => resaved(source.extractPages([index])));
  expect([{ ...parts[1].form.values }, { ...merged(...parts).form.values }]).toEqual([
    { "form.b": "2" },
    { "form.a": "1", "form.b": "2" },
  ]);
});

function handMadeForm(font) {
  return PDDoc.open(
    bytesOf(
      pdfText({
        1: `<</Pages 2 0 R/AcroForm<</Fields[5 0 R 6 0 R 9 0 R]/CO[5 0 R]/Q 1/DA(/F 9 Tf)/DR<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/${font}>>>>>>>>>>`,
        2: "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 99 99]>>",
        3: "<</Type/Page/Annots[5 0 R 7 0 R 9 0 R]>>",
        4: "<</Type/Page/Annots[8 0 R]>>",
        5: "<</Subtype/Widget/Rect[0 0 9 9]/FT/Tx/T(t)/A<</S/ResetForm/Fields[(r)]>>>>",
        6: "<</FT/Btn/Ff 32768/T(r)/Opt[(x)(y)]/Kids[7 0 R 8 0 R]>>",
        7: "<</Subtype/Widget/Rect[0 0 9 9]/Parent 6 0 R>>",
        8: "<</Subtype/Widget/Rect[0 0 9 9]/Parent 6 0 R>>",
        9: "<</Subtype/Widget/Rect[0 0 9 9]/FT/Sig/T(s)/V<</ByteRange[0 1 2 3]/Contents<00>>>>>",
      }),
    ),
  );
}

test("clashing fonts, actions, calculation order, export values and signatures follow the fields", () => {
  const all = PDDoc.create();
  for (const font of ["Courier", "Times-Roman"]) all.addPages(handMadeForm(font));
  const [form, second] = [all.cos.root.getDict("AcroForm"), all.form.getField("t_2").cos];
  expect([second.getText("DA"), form.getDict("DR").getDict("Font").getDict("F_2").getName("BaseFont")]).toEqual([
    "/F_2 9 Tf",
    "Times-Roman",
  ]);
  expect([second.getDict("A").getArray("Fields").getText(0), form.getArray("CO").getDict(1) === second]).toEqual([
    "r_2",
    true,
  ]);
  expect([all.form.getField("s").cos.has("V"), all.warnings.some(({ code }) => code === "signature-affected")]).toEqual(
    [false, true],
  );
  const shortened = handMadeForm("Courier");
  shortened.deletePages(0);
  for (const doc of [handMadeForm("Courier").extractPages([1]), shortened]) {
    expect([
      doc.form.fields.map(({ name }) => name),
      Array.from(doc.form.getField("r").cos.getArray("Opt"), ({ text }) => text),
    ]).toEqual([["r"], ["y"]]);
  }
});

test("bookmarks, links and named destinations lead to their own copies", () => {
  const all = merged(book("a"), book("b"));
  expect(
    Array.from(all.bookmarks.descendants(), ({ title, destination }) => `${title}:${destination.pageIndex}`).join(),
  ).toBe("a0:0,a1:1,a2:2,b0:3,b1:4,b2:5");
  expect(Array.from(all.destinations, ([name, { pageIndex }]) => [name, pageIndex])).toEqual([
    ["end", 2],
    ["end_2", 5],
  ]);
  expect(
    [0, 3].map((index) => Array.from(all.getPage(index).annotations, (link) => link.destination.pageIndex)),
  ).toEqual([
    [2, 1],
    [5, 4],
  ]);
  expect(all.pages.map(({ label }) => label)).toEqual(["i", "a-1", "a-2", "i", "b-1", "b-2"]);
  expect(Array.from(all.attachments, (file) => `${file.name}=${Buffer.from(file.getBytes())}`)).toEqual([
    "data.txt=a",
    "data_2.txt=b",
  ]);
  expect(all.warnings).toEqual([]);
});

test("pages go into the middle, with their bookmarks in order or under a heading", () => {
  const doc = book("a");
  doc.insertPages(2, book("b"), { pages: [2, 0], bookmarks: "B" });
  expect([textsOf(doc), doc.pages.map(({ label }) => label)]).toEqual([
    ["a0", "a1", "b2", "b0", "a2"],
    ["i", "a-1", "b-2", "i", "a-2"],
  ]);
  expect(Array.from(doc.bookmarks, ({ title, children }) => [title, children.length])).toEqual([
    ["a0", 1],
    ["B", 2],
    ["a2", 0],
  ]);
  expect([doc.getPage(3).annotations.length, [...doc.attachments].length]).toEqual([1, 1]);
});

test("a page may come several times, also from its own document", () => {
  const doc = template({ name: "x" });
  drawText(doc.getPage(0), "t", { x: 9, y: 99 });
  doc.addPages(book("b"), { pages: [1, 1, 0, 1, 0] });
  doc.insertPages(0, doc, { pages: [0] });
  expect([textsOf(resaved(doc)), Object.keys(doc.form.values)]).toEqual([
    ["t", "t", "b1", "b1", "b0", "b1", "b0"],
    ["name", "name_2"],
  ]);
});

test("pages that come one at a time share their resources, and outlive their source", () => {
  const bytes = book("a").save();
  const source = PDDoc.open(bytes);
  const doc = PDDoc.create();
  for (const index of [0, 1, 2]) doc.addPages(source, { pages: [index] });
  source.close();
  bytes.fill(0);
  expect([
    textsOf(resaved(doc)),
    [...resaved(doc).cos.objects()].filter((object) => object.type === "dict" && object.getName("Type") === "Font")
      .length,
  ]).toEqual([["a0", "a1", "a2"], 1]);
});

test("layers keep their states, and articles their beads", () => {
  const source = PDDoc.open(
    bytesOf(
      pdfText({
        1: "<</Pages 2 0 R/Threads[8 0 R]/OCProperties<</OCGs[6 0 R 7 0 R]/D<</BaseState/OFF/ON[7 0 R]/Order[[(Set)6 0 R 7 0 R]]/RBGroups[[6 0 R 7 0 R]]>>>>>>",
        2: "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 9 9]/Resources<</Properties<</L 6 0 R>>>>>>",
        3: "<</Type/Page/Contents 5 0 R/B[9 0 R]>>",
        4: "<</Type/Page/B[10 0 R]>>",
        5: stream("", "/OC/L BDC 0 0 9 9 re f EMC"),
        6: "<</Type/OCG/Name(off)>>",
        7: "<</Type/OCG/Name(on)>>",
        8: "<</F 9 0 R>>",
        9: "<</T 8 0 R/N 10 0 R/V 10 0 R/P 3 0 R/R[0 0 1 1]>>",
        10: "<</N 9 0 R/V 9 0 R/P 4 0 R/R[0 0 2 2]>>",
      }),
    ),
  );
  const all = merged(source);
  const config = all.cos.root.getDict("OCProperties").getDict("D");
  expect([
    PDOCG.allIn(all).map(({ visible }) => visible),
    renderPage(all.getPage(0)).data[0],
    config.getArray("Order").getArray(0).length,
    config.getArray("RBGroups").length,
  ]).toEqual([[false, true], 255, 3, 1]);
  const part = resaved(source.extractPages([1]));
  source.deletePages(0);
  for (const doc of [part, resaved(source)]) {
    const bead = doc.cos.root.getArray("Threads").getDict(0).getDict("F");
    expect([bead.getRect("R"), bead.getDict("N") === bead, bead.getDict("P") === doc.getPage(0).cos]).toEqual([
      [0, 0, 2, 2],
      true,
      true,
    ]);
  }
  expect(PDOCG.allIn(part)).toEqual([]);
});

test("tags are merged with their IDs, roles, classes and language", () => {
  const docs = ["P", "H2"].map((role, i) => {
    const doc = taggedReport(role);
    const root = PDSTreeRoot.create(doc, { language: ["en", "de"][i] });
    const [paragraph] = byType(doc, "P");
    root.roleMap.set("Own", role);
    root.classMap.add("Wide", PDSAttrObj.create("Layout", { Width: i }));
    paragraph.type = "Own";
    paragraph.addClass("Wide");
    return doc;
  });
  const all = merged(...docs);
  expectConsistent(all);
  expect(checkTags(all).map(({ code }) => code)).toEqual(["no-title"]);
  const root = PDSTreeRoot.of(all);
  expect(
    root.kids[0].kids.map(({ kids: [heading, own], language }) => [
      heading.id,
      heading.text,
      own.standardType,
      own.getAttribute("Width").value,
      language,
    ]),
  ).toEqual([
    ["title", "Title P", "P", 0, undefined],
    ["title_2", "Title H2", "H2", 1, "de"],
  ]);
  expect(byType(all, "TD")[3].getAttribute("Headers").getText(0)).toBe("head_2");
  expect(typesOf(all.extractPages([1]))).toBe(`Document ${typesOf(docs[1]).replace("Own", "Own_2")}`);
});

test("tags of inserted pages go between those of their neighbours", () => {
  const doc = PDDoc.create();
  const body = PDSTreeRoot.create(doc).add("Document");
  for (const text of ["before", "after"]) drawText(doc.addPage(), text, { x: 9, y: 99, tag: body.add("P") });
  doc.insertPages(1, taggedReport());
  expectConsistent(doc);
  expect(body.text).toMatch(/^before\nTitle One\n.*\nafter$/s);
  expect(extractText(doc.getPage(1))).toContain("Title One");
});

test("wrong arguments change nothing", () => {
  const [doc, other] = [resaved(book("a")), book("b")];
  const calls = [
    () => doc.insertPages(4, other),
    () => doc.insertPages(0, other.getPage(0)),
    () => doc.addPages(other, { page: 0 }),
    () => doc.movePages([0, 0], 1),
    () => doc.movePages([0, 1], 2),
    () => doc.replacePages(1, other),
    () => doc.extractPages("1"),
  ];
  expect(errorCode(() => doc.insertPages(0, other, { pages: [0, 3] }))).toBe("not-found");
  expect(errorCode(() => doc.deletePages([1, -1]))).toBe("not-found");
  expect([calls.map(errorCode), doc.cos.isModified]).toEqual([calls.map(() => "invalid-argument"), false]);
});

test("scripts follow the fields that they name", () => {
  const source = template({ a: "1", "b.c": "2" });
  const script = (a, b) =>
    `AFSimple_Calculate("SUM", new Array ("${a}", "${b}.c")); AFSimple_Calculate("SUM", "${a}, ${b}"); getField('${a}').value + "a";`;
  source.form.getField("a").triggers.set("calculate", { type: "JavaScript", script: script("a", "b") });
  const { form } = merged(source, source);
  expect(["a", "a_2"].map((name) => form.getField(name).triggers.get("calculate").data.script)).toEqual([
    script("a", "b"),
    script("a_2", "b_2"),
  ]);
});

test("the fields of a replacement take the names of those that go", () => {
  const doc = template({ name: "old", town: "kept" });
  doc.replacePages(0, template({ name: "new" }));
  expect({ ...resaved(doc).form.values }).toEqual({ name: "new", town: "kept" });
});
