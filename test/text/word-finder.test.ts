import { expect, test } from "vitest";
import { extractText, PDDoc, PDWordFinder } from "../../src/index";
import { errorCode, stream } from "../support/pdf";
import { pageOf, read, rounded, show, showLines, showWith, texts, twoPages, wordsOf } from "./support/pages";

const finder = new PDWordFinder();

test("the three orders", () => {
  const [left, right] = ["a", "b"].map((name) => [1, 2, 3].map((n) => `${name}${n} is a line of prose`));
  const page = pageOf([showLines(right, 300), showLines(left)]);
  const order = (name) =>
    texts(finder.pageWords(page, name))
      .filter((text) => /\d/.test(text))
      .join(" ");
  expect(["reading", "content", "xy"].map(order)).toEqual([
    "a1 a2 a3 b1 b2 b3",
    "b1 b2 b3 a1 a2 a3",
    "a1 b1 a2 b2 a3 b3",
  ]);
});

test("the words of a document", () => {
  const doc = PDDoc.open(twoPages(show("one"), show("two")));
  const words = [...finder.documentWords(doc)];
  expect(texts(words)).toEqual(["one", "two"]);
  expect(words[1].page.cos).toBe(doc.getPage(1).cos);
});

test("the words of a string", () => {
  expect(finder.stringWords("\ufb01ne 😀\r\nday", 10)).toMatchObject([
    {
      text: "fine",
      offset: 10,
      isFollowedBySpace: true,
      quads: [],
      bounds: undefined,
      style: undefined,
      page: undefined,
    },
    { text: "😀", offset: 14, endsLine: true, rotation: 0 },
    { text: "day", offset: 18, endsLine: true },
  ]);
});

test("a string's white space is preserved as it is", () => {
  expect(texts(new PDWordFinder({ preserveSpaces: true }).stringWords("a  b c"))).toEqual(["a  ", "b ", "c"]);
});

test.each([
  ["level", "1 0 0 1", 0, [100, 108, 110, 108, 100, 98, 110, 98]],
  ["turned left", "0 1 -1 0", 90, [92, 100, 92, 110, 102, 100, 102, 110]],
  ["upside down", "-1 0 0 -1", 180, [100, 92, 90, 92, 100, 102, 90, 102]],
  ["sloping", "0.8 0.6 -0.6 0.8", 36.87, [95.2, 106.4, 103.2, 112.4, 101.2, 98.4, 109.2, 104.4]],
  ["mirrored", "-1 0 0 1", 180, [100, 108, 90, 108, 100, 98, 90, 98]],
  ["flipped", "1 0 0 -1", 0, [100, 92, 110, 92, 100, 102, 110, 102]],
])("the quad of %s text", (_, matrix, rotation, quad) => {
  for (const page of ["", "/Rotate 90"]) {
    const [word] = wordsOf(showWith(`${matrix} 100 100`, "ab"), {}, { page });
    expect(word).toMatchObject({ text: "ab", rotation, isVertical: false });
    expect(word.quads.map(rounded)).toEqual([quad]);
    expect(rounded(word.characters[0].quad.slice(0, 2))).toEqual(quad.slice(0, 2));
    expect(rounded(word.characters[1].quad.slice(6))).toEqual(quad.slice(6));
  }
});

test("vertical text is read downwards, from the right", () => {
  const words = wordsOf([showWith("1 0 0 1 85 700", "三四", "V"), showWith("1 0 0 1 100 700", "一二", "V")]);
  expect(words).toMatchObject([
    { text: "一二", isVertical: true, rotation: 0, bounds: [95, 680, 105, 700] },
    { text: "三四" },
  ]);
});

test("offsets, styles and attributes", () => {
  const [first, second, third] = wordsOf([
    "1 0 0 rg 2 0 0 2 0 0 cm",
    show("a\ufb01 b", 50, 300),
    "0 0 1 RG 1 Tr",
    show("c", 70, 300, 12),
    "3 Tr",
    show("d", 50, 280),
  ]);
  expect(first).toMatchObject({
    offset: 0,
    hasLigature: true,
    isFollowedBySpace: true,
    endsLine: false,
    isInvisible: false,
    isRightToLeft: false,
  });
  expect(first.style).toMatchObject({ font: { name: "Even" }, fontSize: 20, color: "#ff0000" });
  expect(second).toMatchObject({ text: "bc", offset: 3, hasLigature: false, isFollowedBySpace: false, endsLine: true });
  expect(second.characters[1]).toMatchObject({ offset: 4, style: { fontSize: 24, color: "#0000ff" } });
  expect(third.isInvisible).toBe(true);
});

test("a word keeps the colour that it was drawn in", () => {
  const words = wordsOf(["1 0 0 rg", show("a"), "0 1 0 rg", show("b", 120)]);
  expect(words.map((word) => word.style.color)).toEqual(["#ff0000", "#00ff00"]);
});

test("only words that touch the crop box count", () => {
  expect(read([show("out edge in"), show("below", 150, 100)], {}, { page: "/CropBox[130 600 300 800]" })).toBe(
    "edge in\n",
  );
});

test.each([
  ["1 0 0 1 578 700", "abcde"],
  ["1 0 0 1 -12 700", "cdefgh"],
  ["0 1 -1 0 100 778", "abcde"],
  ["0 -1 1 0 100 12", "abc"],
])("a word at %s ends where the media box does", (matrix, text) => {
  expect(read(showWith(matrix, "abcdefgh"))).toBe(`${text}\n`);
});

test("a form's text is placed by its matrix", () => {
  const objects = { 5: stream("/Subtype/Form /BBox[0 0 99 99] /Matrix[2 0 0 2 100 100]", show("ab", 0, 10)) };
  expect(wordsOf("/X Do", {}, { resources: "/XObject<</X 5 0 R>>", objects })[0].bounds).toEqual([100, 116, 120, 136]);
});

test("wrong arguments are refused", () => {
  const calls = [
    () => extractText({}),
    () => finder.pageWords(undefined),
    () => [...finder.documentWords(1)],
    () => finder.stringWords(1),
    () => finder.stringWords("a", -1),
  ];
  for (const call of calls) expect(errorCode(call)).toBe("invalid-argument");
});

test("a Type 3 font that a flipped matrix sets upright has its quad above the baseline", () => {
  const fonts =
    "/T<</Subtype/Type3 /FontMatrix[0.001 0 0 -0.001 0 0] /FirstChar 97 /Widths[500] /Encoding<</Differences[97/a]>> /CharProcs<<>>>>";
  expect(wordsOf("BT /T 10 Tf 1 0 0 -1 100 100 Tm (a) Tj ET", {}, { fonts })[0].bounds).toEqual([100, 98, 105, 108]);
});
