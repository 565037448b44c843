import { expect, test } from "vitest";
import { refs, stream } from "../support/pdf";
import { read, replaced, show, showLines, wordsOf } from "./support/pages";

const marked = (lines) => showLines(lines).map((line, mcid) => `/P<</MCID ${mcid}>>BDC ${line} EMC`);

/** The root is object 5. `parents` has the element of each MCID. */
const tagged = (kids, parents, objects, catalog = "") => ({
  catalog: `/StructTreeRoot 5 0 R ${catalog}`,
  page: "/StructParents 0",
  objects: { 5: `<</Type/StructTreeRoot /K[${refs(kids)}] /ParentTree<</Nums[0[${refs(parents)}]]>>>>`, ...objects },
});
const PARAGRAPHS = { 6: "<</S/P /P 5 0 R /K 0>>", 7: "<</S/P /P 5 0 R /K[2 <</Type/MCR /MCID 1>>]>>" };

test("the structure tree gives the order, unless tags are off or suspect", () => {
  const content = marked(["a", "b", "c"]);
  expect(read(content, {}, tagged([7, 6], [6, 7, 7], PARAGRAPHS))).toBe("c\nb\na\n");
  expect(read(content, { tags: false }, tagged([7, 6], [6, 7, 7], PARAGRAPHS))).toBe("a\nb\nc\n");
  expect(read(content, {}, tagged([7, 6], [6, 7, 7], PARAGRAPHS, "/MarkInfo<</Suspects true>>"))).toBe("a\nb\nc\n");
});

test("artifacts go above and below the tagged text", () => {
  const content = [`/Artifact BMC ${show("foot", 100, 50)} ${show("head", 100, 780)} EMC`, marked(["a", "b", "c"])];
  const words = wordsOf(content, {}, tagged([7, 6], [6, 7, 7], PARAGRAPHS));
  expect(words.map((word) => `${word.text} ${word.isArtifact}`)).toEqual([
    "head true",
    "c false",
    "b false",
    "a false",
    "foot true",
  ]);
});

test.each([
  ["this", "/Pg 3 0 R /K[0 1 <</MCID 0 /Pg 9 0 R>>]"],
  ["another", "/Pg 9 0 R /K[1 <</MCID 0 /Pg 3 0 R>> 7 0 R]"],
])("an element that starts on %s page tells equal MCIDs apart", (_, entries) => {
  const objects = { 6: `<</S/P /P 5 0 R ${entries}>>`, 7: "<</MCID 1 /Pg 3 0 R>>", 9: "<</Type/Page>>" };
  expect(read(marked(["a", "b"]), {}, tagged([6], [6, 6], objects))).toBe("a\nb\n");
});

test("a form has MCIDs of its own", () => {
  const objects = {
    5: "<</K[7 0 R 6 0 R] /ParentTree<</Nums[0[6 0 R] 1[7 0 R]]>>>>",
    6: "<</S/P /P 5 0 R /K 0>>",
    7: "<</S/P /P 5 0 R /K<</MCID 0 /Stm 8 0 R>>>>",
    8: stream("/Subtype/Form /BBox[0 0 600 800] /StructParents 1", `/P<</MCID 0>>BDC ${show("form", 100, 600)} EMC`),
  };
  expect(read([marked(["page"]), "/X Do"], {}, { ...tagged([], [], objects), resources: "/XObject<</X 8 0 R>>" })).toBe(
    "form\npage\n",
  );
});

test("a cyclic tree is passed over", () => {
  const objects = { 6: "<</S/P /P 7 0 R /K[1 7 0 R]>>", 7: "<</S/P /P 6 0 R /K[0 6 0 R]>>" };
  expect(read(marked(["a", "b"]), {}, tagged([6], [7, 6], objects))).toBe("a\nb\n");
});

test("an element's /ActualText stands once for all its content", () => {
  const objects = { 6: "<</S/P /P 5 0 R /ActualText(new text) /K[0 7 0 R]>>", 7: "<</S/Span /P 6 0 R /K 1>>" };
  const parts = tagged([6], [6, 7], objects);
  expect(read(marked(["old one", "old two"]), {}, parts)).toBe("new text\n");
  expect(read(marked(["old one", "old two"]), { tags: false }, parts)).toBe("old one\nold two\n");
});

test("/ActualText in the content replaces what it covers", () => {
  const content = [show("Dru"), replaced("c", show("k", 115)), show("ker", 120)];
  expect(read(content)).toBe("Drucker\n");
  expect(read(content, { tags: false })).toBe("Drukker\n");
  expect(read(replaced("outer", replaced("inner", show("x"))))).toBe("outer\n");
  expect(read([show("a"), replaced("", show("x", 100, 600))])).toBe("a\n");
});

test("empty /ActualText inside a word does not part it", () => {
  expect(read([show("ab"), replaced("", show("x", 110)), show("cd", 115)])).toBe("abcd\n");
});

test("/ActualText that squeezes equal words into little room keeps them all", () => {
  expect(read(replaced("ha ha ha ha ha ha", show("x")))).toBe("ha ha ha ha ha ha\n");
});

test("a bullet whose /ActualText sits on the space beside it comes once", () => {
  expect(read([replaced("•", show(" ", 95)), show("•"), show("item", 108)])).toBe("• item\n");
});
