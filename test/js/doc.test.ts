import { expect, test } from "vitest";
import { PDDoc, PDOCG, PDWordFinder, thumbnail } from "../../src/index";
import { getJSObject } from "../../src/js/index";
import { textsOf } from "../support/pdf";
import { errorOf, formOf, pagesOf, shown, warningsOf } from "./support";

test("info takes its standard keys in any case", () => {
  const doc = pagesOf("");
  const jso = getJSObject(doc);
  jso.info.title = "Report";
  jso.author = "Ann";
  jso.info.Batch = 7;
  jso.info.ModDate = new Date(1e12);
  expect([doc.info.title, doc.info.author, doc.info.get("Batch")]).toEqual(["Report", "Ann", "7"]);
  expect({ ...jso.info }).toEqual({
    Title: "Report",
    Author: "Ann",
    Producer: "cospdf",
    ModDate: new Date(1e12),
    Batch: "7",
  });
});

test("boxes are those of the page as it is shown", () => {
  const doc = pagesOf("", "");
  const jso = getJSObject(doc);
  jso.setPageRotations({ nStart: 1, nRotate: 90 });
  expect([jso.getPageBox(), jso.getPageBox("Media", 1)]).toEqual([
    [0, 792, 612, 0],
    [0, 612, 792, 0],
  ]);
  // Turned clockwise, the page's left edge is at the top.
  jso.setPageBoxes("Trim", 1, 1, [0, 612, 100, 602]);
  expect(doc.getPage(1).trimBox).toEqual([0, 0, 10, 100]);
  jso.setPageLabels(0, ["r", "A-", 3]);
  expect(jso.getPageLabel(1)).toBe("A-iv");
});

test("words lose their punctuation, and follow an edit of the page", () => {
  const jso = getJSObject(pagesOf("Well, it's (done)."));
  const words = (bStrip) =>
    Array.from({ length: jso.getPageNumWords() }, (_, nWord) => jso.getPageNthWord({ nWord, bStrip }));
  expect(words(true)).toEqual(["Well", "it's", "done"]);
  expect(words(false)[0]).toBe("Well, ");
  expect(jso.getPageNthWordQuads(0, 0)[0][0]).toBeCloseTo(72, 0);
  jso.addWatermarkFromText("Draft");
  expect(words(true)).toContain("Draft");
  expect(errorOf(() => jso.getPageNthWord(0, 9)).code).toBe("invalid-argument");
});

test("pages are inserted, moved, replaced, extracted and deleted", () => {
  const doc = pagesOf("a", "b");
  const files = new Map([["more.pdf", pagesOf("x", "y", "z").save()]]);
  const jso = getJSObject(doc, {
    app: { readFile: (path) => files.get(path), writeFile: (path, bytes) => files.set(path, bytes) },
  });
  jso.insertPages({ nPage: 0, cPath: "more.pdf", nStart: 1, nEnd: 2 });
  expect(textsOf(doc)).toEqual(["a", "y", "z", "b"]);
  jso.movePage(0, 2);
  jso.movePage(3, -1);
  jso.replacePages(1, files.get("more.pdf"), 0);
  expect(textsOf(doc)).toEqual(["b", "x", "z", "a"]);
  jso.extractPages(2, 3, "part.pdf");
  expect(textsOf(PDDoc.open(files.get("part.pdf")))).toEqual(["z", "a"]);
  expect(jso.extractPages(1).getPageNthWord()).toBe("x");
  jso.deletePages({ nEnd: 1 });
  expect(textsOf(doc)).toEqual(["z", "a"]);
  expect(errorOf(() => jso.deletePages(0, 1)).message).toContain("one page");
});

test("watermarks go where they are aligned", () => {
  const doc = pagesOf("", "");
  const jso = getJSObject(doc);
  const { align } = jso.app.constants;
  jso.addWatermarkFromText({
    cText: "Top",
    nStart: 0,
    nHorizAlign: align.right,
    nVertAlign: align.top,
    nHorizValue: -72,
    aColor: jso.color.red,
  });
  jso.addWatermarkFromFile({ cDIPath: pagesOf("Head").save(), nStart: 1 });
  jso.addWatermarkFromFile({ cDIPath: thumbnail(doc, { size: 8 }), nStart: 1 });
  const [{ bounds, style }] = new PDWordFinder().pageWords(doc.getPage(0));
  expect([Math.round(bounds[2]), bounds[1] > 750, style.color, style.fontSize]).toEqual([540, true, "#ff0000", 24]);
  expect(textsOf(doc)).toEqual(["Top", "Head"]);
});

test.each(
  "Text FreeText Line Square Circle Polygon PolyLine Highlight Underline Squiggly StrikeOut Stamp Caret Ink Redact".split(
    " ",
  ),
)("a %s is made from no properties, and copied by its own", (type) => {
  const doc = pagesOf("", "");
  const jso = getJSObject(doc);
  const annot = jso.addAnnot({ type, contents: "Hi" });
  const copy = jso.addAnnot({ ...annot.getProps(), page: 1 });
  expect([copy.type, copy.page, copy.contents]).toEqual([type, 1, "Hi"]);
  expect(copy.rect).toEqual(annot.rect.map((each) => expect.closeTo(each, 1)));
  const edits = doc.cos.store.editCount;
  annot.setProps(annot.getProps());
  expect(doc.cos.store.editCount).toBe(edits);
});

test("annotations are changed, found, sorted and destroyed", () => {
  const doc = pagesOf("One", "Two");
  const jso = getJSObject(doc);
  expect(jso.getAnnots()).toBeNull();
  const line = jso.addAnnot({
    type: "Line",
    points: [
      [9, 9],
      [99, 9],
    ],
    arrowEnd: "OpenArrow",
    author: "Bo",
    name: "l",
  });
  line.setProps({ width: 3, style: "D", dash: [2, 1], strokeColor: jso.color.blue, lock: true, page: 1 });
  expect(doc.getPage(1).annotations.at(0)).toMatchObject({
    lineEndings: ["None", "OpenArrow"],
    border: { width: 3, style: "dashed", dash: [2, 1] },
    color: [0, 0, 1],
    flags: { locked: true, print: true },
  });
  const reply = jso.addAnnot({ page: 1, author: "Al", inReplyTo: "l" });
  const mark = jso.addAnnot({ author: "Cy" });
  mark.setProps({ type: "Highlight", quads: jso.getPageNthWordQuads(0, 0) });
  expect([...doc.getPage(0).annotations].map(({ subtype }) => subtype)).toEqual(["Highlight"]);
  expect(jso.getAnnots({ nSortBy: 2 }).map(({ author }) => author)).toEqual(["Al", "Bo", "Cy"]);
  expect(reply.inReplyTo).toBe("l");
  expect(jso.getAnnot(1, "l")).toBe(line);
  line.destroy();
  expect(jso.getAnnots().map((annot) => annot === mark)).toEqual([true]);
});

test("flattenPages draws, leaves or removes what does not print", () => {
  const counts = [0, 1, 2].map((nNonPrint) => {
    const doc = formOf({ a: {}, b: {} });
    const jso = getJSObject(doc);
    doc.form.fill({ a: "printed", b: "screen" });
    jso.getField("b").display = jso.display.noPrint;
    jso.addLink(0, [0, 9, 9, 0]);
    jso.flattenPages({ nNonPrint });
    return [jso.numFields, textsOf(doc)[0], jso.getLinks(0, jso.getPageBox()).length];
  });
  expect(counts).toEqual([
    [0, "printed\nscreen", 1],
    [1, "printed", 1],
    [0, "printed", 1],
  ]);
});

test("links and bookmarks", () => {
  const doc = pagesOf("", "");
  const jso = getJSObject(doc);
  Object.assign(jso.addLink(0, [10, 40, 90, 20]), { borderWidth: 2, highlightMode: "Push" }).setAction("pageNum++");
  expect(doc.getPage(0).annotations.at(0)).toMatchObject({ rect: [10, 20, 90, 40], highlightMode: "push" });
  jso.removeLinks(0, [0, 50, 50, 0]);
  expect(jso.getLinks(0, [0, 50, 99, 0])).toHaveLength(1);
  const root = jso.bookmarkRoot;
  expect(root.children).toBeNull();
  doc.bookmarks.add({ title: "B", destination: 1 });
  root.createChild("A", "pageNum = 0");
  root.createChild({ cName: "C", nIndex: 9 });
  const [a, b, c] = root.children;
  Object.assign(a, { style: 2, color: jso.color.cyan }).insertChild(c);
  expect([...doc.bookmarks.descendants()].map(({ title }) => title)).toEqual(["A", "C", "B"]);
  expect([c.parent === a, a.parent === root, a.style, a.color]).toEqual([true, true, 2, ["RGB", 0, 1, 1]]);
  b.execute();
  expect(jso.pageNum).toBe(1);
  root.remove();
  expect([...doc.bookmarks]).toEqual([]);
});

test("data objects and layers", () => {
  const doc = pagesOf("");
  const jso = getJSObject(doc);
  expect([jso.dataObjects, jso.getOCGs()]).toEqual([null, null]);
  jso.createDataObject("a.txt", "é");
  expect(jso.dataObjects).toMatchObject([{ name: "a.txt", size: 2, MIMEType: "text/plain" }]);
  jso.setDataObjectContents("a.txt", jso.util.streamFromString("new"));
  expect(jso.util.stringFromStream(jso.getDataObjectContents("a.txt"))).toBe("new");
  jso.removeDataObject("a.txt");
  expect(errorOf(() => jso.getDataObject("a.txt")).code).toBe("not-found");
  const layers = ["B", "A", "C"].map((name) => PDOCG.create(doc, name));
  const [a, b, c] = jso.getOCGs();
  a.state = false;
  expect(layers.map(({ visible }) => visible)).toEqual([true, false, true]);
  jso.setOCGOrder([a, [b], ["More", c]]);
  const names = (order) => order.map((each) => (Array.isArray(each) ? names(each) : (each.name ?? each)));
  expect(names(jso.getOCGOrder())).toEqual(["A", ["B"], ["More", "C"]]);
});

test("form data goes out and comes back, and is formatted", () => {
  const fields = { a: { format: "AFPercent_Format(0, 0);" }, b: {}, empty: {} };
  const [from, to] = [formOf(fields), formOf(fields)];
  from.form.fill({ a: 0.5, b: "x & y" });
  const sent = [];
  const jso = getJSObject(from, { app: { submitForm: ({ data }) => sent.push(new TextDecoder().decode(data)) } });
  getJSObject(to).importAnXFDF(new TextEncoder().encode(jso.exportAsXFDFStr({ aFields: ["a"] })));
  expect(shown(to)).toEqual(["50%"]);
  getJSObject(to).importAnFDF(Buffer.from(jso.exportAsFDFStr(), "latin1"));
  expect(to.form.values.b).toBe("x & y");
  jso.submitForm({ cURL: "https://example.com/", cSubmitAs: "HTML" });
  expect(sent).toEqual(["a=0.5&b=x+%26+y"]);
});

test("without handlers nothing happens, and a warning says so", () => {
  const doc = PDDoc.open(pagesOf("").save());
  const jso = getJSObject(doc);
  const { app } = jso;
  expect([
    app.alert("Hi"),
    app.alert("Sure?", 2, 2),
    app.response("Name?"),
    app.openDoc("a.pdf"),
    jso.spell.checkWord("teh"),
  ]).toEqual([1, 3, null, null, null]);
  app.launchURL("https://example.com/");
  jso.insertPages(0, "a.pdf");
  jso.saveAs("b.pdf");
  app.execMenuItem("Open");
  expect(warningsOf(doc, "missing-handler")).toHaveLength(9);
  expect(doc.cos.isModified).toBe(false);
  expect(errorOf(() => app.launchURL(" java\tscript:x")).code).toBe("invalid-argument");
});

test("handlers get arguments by name", () => {
  const calls = [];
  const note = (args) => calls.push(args) && 4;
  const { app } = getJSObject(pagesOf(""), { app: { alert: note, mailMsg: note } });
  expect(app.alert({ cMsg: 1, nType: 2 })).toBe(4);
  app.mailMsg(false, "a@example.com", "", "", "Hi");
  expect(calls).toMatchObject([
    { cMsg: "1", nIcon: 0, nType: 2 },
    { bUI: false, cTo: "a@example.com", cSubject: "Hi" },
  ]);
});

test("global variables persist in the store, and colours convert", () => {
  const globalStore = new Map();
  const { global, color } = getJSObject(pagesOf(""), { globalStore });
  Object.assign(global, { volume: 80, other: 1 }).setPersistent("volume", true);
  global.volume = 81;
  expect({ ...getJSObject(pagesOf(""), { globalStore }).global }).toEqual({ volume: 81 });
  delete global.volume;
  expect(globalStore.size).toBe(0);
  expect(color.convert(color.red, "G")).toEqual(["G", 0.3]);
  expect([
    color.equal(color.yellow, ["RGB", 1, 1, 0]),
    color.equal(["RGB", 1], color.black),
    color.equal(["T"], color.white),
  ]).toEqual([true, true, false]);
});
