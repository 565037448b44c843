import { expect, test } from "vitest";
import { extractText, PDWordFinder } from "../../src/index";
import { errorCode, stream } from "../support/pdf";
import { pageOf, read, show, showLines, showWith, texts, wordsOf } from "./support/pages";

const ELSEWHERE = show("some other text, drawn in between", 100, 600);

test.each([
  [{ invisibleText: false }, [show("a"), "3 Tr", show("b", 110)], "a b", "a"],
  [{ expandLigatures: false }, show("o\ufb03ce"), "office", "o\ufb03ce"],
  [{ decompositions: { œ: "oe", "&": "and" } }, show("œuf &"), "œuf &", "oeuf and"],
  [{ characterGaps: false }, [show("a"), show("b c", 108)], "a b c", "ab c"],
  [{ lineGaps: false }, showLines(["a", "b\u2028c"]), "a\nb c", "ab\nc"],
  [{ joinHyphens: false }, showLines(["ex-", "it"]), "exit", "ex-\nit"],
  [{ preserveSpaces: true }, show("a   b"), "a b", "a   b"],
  [{ trustNoBreakSpace: true }, show("10\u00a0kg"), "10 kg", "10\u00a0kg"],
  [{ removeDuplicates: false }, [show("bold"), show("bold", 100.3)], "bold", "bold bold"],
  [
    { removeDuplicates: "all", order: "xy" },
    [show("two"), ELSEWHERE, show("two")],
    "two two\nsome other text, drawn in between",
    "two\nsome other text, drawn in between",
  ],
  [{ order: "content" }, [show("b", 100, 600), show("a")], "a\nb", "b\na"],
])("%j", (options, content, usual, changed) => {
  expect(read(content, options.order === "xy" ? { order: "xy" } : {})).toBe(`${usual}\n`);
  expect(read(content, options)).toBe(`${changed}\n`);
});

test("reorderCharacters: false keeps a line's glyphs in the order of drawing", () => {
  const content = [show("c", 110), show("b", 105), show("a")];
  expect(read(content)).toBe("abc\n");
  expect(read(content, { reorderCharacters: false })).toBe("cba\n");
});

test.each([
  ["letter", " ", ["a/b c"]],
  ["space", "/", ["a", "b", "c"]],
  ["break", "/", ["a/", "b", "c"]],
  ["word", /\//g, ["a", "/", "b", "c"]],
])("the character type %s", (type, characters, expected) => {
  const options = { characterTypes: [{ characters, type }] };
  expect(texts(wordsOf(show("a/b c"), options))).toEqual(expected);
  expect(texts(new PDWordFinder(options).stringWords("a/b c"))).toEqual(expected);
});

test.each([
  ["guess", "®"],
  ["standard", "fi"],
  ["raw", "®"],
  ["replace", "\ufffd"],
])("unknownCodes: %s", (unknownCodes, text) => {
  const fonts = "/U<</Subtype/Type1 /BaseFont/Odd /FirstChar 174 /Widths[500] /Encoding<</Differences[174/odd]>>>>";
  const words = wordsOf("BT /U 10 Tf 9 9 Td <ae> Tj ET", { unknownCodes }, { fonts });
  expect(words).toMatchObject([{ text, hasUnknownCharacters: true, characters: [{ isUnknown: true }] }]);
});

test("the options of one call do not leak into the next", () => {
  const page = pageOf(show("\ufb01"));
  const all = [{}, { expandLigatures: false }, { decompositions: { "\ufb01": "x" } }, {}];
  expect(all.map((options) => extractText(page, options))).toEqual(["fi\n", "\ufb01\n", "x\n", "fi\n"]);
});

test("layers", () => {
  const parts = {
    catalog: "/OCProperties<</OCGs[5 0 R] /D<</OFF[5 0 R]>>>>",
    resources: "/Properties<</L 5 0 R>>",
    objects: { 5: "<</Type/OCG /Name(Notes)>>" },
  };
  const content = [show("a"), `/OC/L BDC ${show("b", 110)} EMC`];
  const all = [undefined, "visible", { Notes: true }, { Notes: false }];
  expect(all.map((layers) => read(content, { layers }, parts))).toEqual(["a b\n", "a\n", "a b\n", "a\n"]);
});

test("annotations", () => {
  const annotation = (flags) => `<</Subtype/FreeText /F ${flags} /Rect[200 300 300 320] /AP<</N 5 0 R>>>>`;
  const appearance = stream(
    "/Subtype/Form /BBox[0 0 100 20] /Resources<</Font<</C<</Subtype/Type1 /BaseFont/Courier>>>>>>",
    "BT /C 10 Tf 5 5 Td (note) Tj ET",
  );
  const parts = { page: `/Annots[${annotation(0)} ${annotation(2)}]`, objects: { 5: appearance } };
  expect(read(show("a"), {}, parts)).toBe("a\n");
  expect(read(show("a"), { annotations: true }, parts)).toBe("a\nnote\n");
  expect(texts(wordsOf(show("a"), {}, parts))).toEqual(["a"]);
  const words = wordsOf(show("a"), { annotations: true }, parts);
  expect(words.map((word) => word.isInAnnotation)).toEqual([false, true]);
  expect(words[1].bounds[0]).toBe(205);
});

test("skewedQuads", () => {
  const content = showWith("1 0 0.5 1 100 700", "ab");
  expect(wordsOf(content)[0].quads).toEqual([
    [104, 708, 109, 708, 99, 698, 104, 698],
    [109, 708, 114, 708, 104, 698, 109, 698],
  ]);
  expect(wordsOf(content, { skewedQuads: false })[0].quads).toEqual([[99, 708, 114, 708, 99, 698, 114, 698]]);
});

test("preciseQuads", () => {
  const [left, bottom, , top] = wordsOf("BT /H 100 Tf 100 100 Td (x) Tj ET", { preciseQuads: true })[0].bounds;
  // Helvetica's x has the box 11 0 490 523.
  for (const error of [left - 101.1, bottom - 100, top - 152.3]) expect(Math.abs(error)).toBeLessThan(1);
});

test("characterOffsets and styles", () => {
  const [word] = wordsOf(show(" a"), { characterOffsets: false, styles: false });
  expect(word).toMatchObject({ offset: 1, style: undefined, characters: [{ offset: undefined, style: undefined }] });
});

test("a signal stops the work", () => {
  expect(errorCode(() => read(show("a"), { signal: AbortSignal.abort() }))).toBe("aborted");
});

test.each([
  null,
  { colour: true },
  { order: "up" },
  { layers: "some" },
  { layers: null },
  { unknownCodes: 1 },
  { removeDuplicates: "some" },
  { decompositions: { ab: "c" } },
  { characterTypes: [null] },
  { characterTypes: [{ type: "word", characters: 1 }] },
  { tags: "false" },
  { layout: "no" },
  { timeoutMs: "soon" },
])("%j is refused", (options) => {
  expect(errorCode(() => read("", options))).toBe("invalid-argument");
});
