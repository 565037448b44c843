import { expect, test } from "vitest";
import { extractText, PDEContent, replaceText, searchText } from "../../src/index";
import { errorCode, stream } from "../support/pdf";
import { contentText, pageOf, reopened } from "./support";

const COURIER = "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>>>";
const wide = (content, parts = {}) => pageOf(content, { resources: COURIER, size: [400, 100], ...parts });
const startOf = (page, word) => Math.round([...searchText(page, word)][0].bounds[0]);

test("a hit that spans runs is replaced in its own font, and the rest of its line follows", () => {
  const page = wide(
    "BT /F 10 Tf 0 50 Td (Dear Jo) Tj 1 0 0 rg (hn, hello) Tj 200 0 Td (column) Tj -200 -20 Td (John) Tj ET",
  );
  expect(replaceText(searchText(page, "John"), "Elizabeth")).toBe(2);
  const saved = reopened(page);
  expect(extractText(saved).trim().split(/\s+/).sort()).toEqual(["Dear", "Elizabeth", "Elizabeth,", "column", "hello"]);
  expect([startOf(saved, "hello"), startOf(saved, "column"), saved.resources.getDict("Font").keys().length]).toEqual([
    16 * 6,
    200,
    1,
  ]);
  expect(page.doc.warnings).toEqual([]);
});

test("several hits on a line, each with its own text, and without shifting", () => {
  const page = wide("BT /F 10 Tf 0 50 Td (a 11 b 222 c) Tj ET");
  replaceText(searchText(page, /\d+/), (hit) => `${hit.text.length}`);
  expect([extractText(page).trim(), startOf(page, "c")]).toEqual(["a 2 b 3 c", 48]);
  replaceText(searchText(page, "b"), "", { shift: false });
  expect([extractText(page).trim().includes("b"), startOf(page, "c")]).toEqual([false, 48]);
});

test("a hit across a line's end goes to its first line", () => {
  const page = wide("BT /F 10 Tf 0 50 Td (in New) Tj 0 -12 Td (York today) Tj ET");
  replaceText(searchText(page, "New York"), "Oslo");
  expect(extractText(page).trim().split(/\s+/)).toEqual(["in", "Oslo", "today"]);
});

test("another font stands in, with a warning, and an impossible character changes nothing", () => {
  const page = wide("BT /F 10 Tf 0 50 Td (one two) Tj ET");
  const before = contentText(page);
  expect(errorCode(() => replaceText(searchText(page, "one"), "漢"))).toBe("missing-glyph");
  expect(contentText(page)).toBe(before);
  replaceText(searchText(page, "one"), "один");
  expect([extractText(reopened(page)).trim(), page.doc.warnings.map(({ code }) => code)]).toEqual([
    "один two",
    ["missing-glyph"],
  ]);
});

test("text in a form is replaced for this page, crossing text is spared, and old replacement text goes", () => {
  const form = stream(
    `/Subtype/Form/BBox[0 0 400 100]/Resources<<${COURIER}>>`,
    "/Span<</ActualText(old)>>BDC BT /F 10 Tf 0 50 Td (old) Tj ET EMC",
  );
  const page = wide("/X Do BT /F 40 Tf 0 42 Td (W) Tj ET", {
    resources: `${COURIER}/XObject<</X 5 0 R>>`,
    objects: { 5: form },
  });
  replaceText(searchText(page, "old"), "new");
  expect(
    extractText(reopened(page))
      .match(/new|old|W/g)
      .sort(),
  ).toEqual(["W", "new"]);
  expect(PDEContent.fromForm(page.doc, page.doc.cos.getObject(5)).at(0).content.at(0).text).toBe("old");
});

test("a run is replaced, resized and removed, and its neighbours stay", () => {
  const page = wide("BT /F 10 Tf 0 50 Td (aaaaaaaa) Tj ( bb) Tj ( cc) Tj ET");
  const content = PDEContent.fromPage(page);
  const [first, second] = content.at(0).runs;
  first.replaceWith("xy")[0].fontSize = 20;
  content.at(0).removeRun(second);
  content.writeTo(page);
  expect([
    Math.round([...searchText(page, "xy")][0].bounds[2]),
    startOf(page, "cc"),
    extractText(page).trim().includes("b"),
  ]).toEqual([24, 72, false]);
});

const shown = (page) =>
  [...PDEContent.fromPage(page).descendants()].flatMap((element) => (element.type === "text" ? element.text : []));

test.each([
  [
    "small text under a large hit stays",
    "BT /F 8 Tf 0 55 Td (the small print) Tj ET BT /F 48 Tf 0 45 Td (OLD) Tj ET",
    "OLD",
    ["the small print", "new"],
  ],
  [
    "a line that is set close below stays",
    "BT /F 10 Tf 0 50 Td (OLD) Tj ET BT /F 10 Tf 0 46 Td (xyz) Tj ET",
    "OLD",
    ["new", "xyz"],
  ],
  [
    "a kerned superscript goes with its word",
    "BT /F 10 Tf 0 50 Td (ab) Tj ET BT /F 6 Tf 9 54 Td (2) Tj ET",
    "ab2",
    ["new"],
  ],
  ["a superscript goes with its word", "BT /F 10 Tf 0 50 Td (1) Tj /F 6 Tf 3 Ts (st) Tj ET", "1st", ["new"]],
  [
    "text that is drawn twice is replaced twice",
    "BT /F 10 Tf 0 50 Td (a OLD b) Tj ET BT /F 10 Tf 0.3 50 Td (a OLD b) Tj ET",
    "OLD",
    ["a new b", "a new b"],
  ],
  [
    "the hyphen of a divided word goes",
    "BT /F 10 Tf 0 50 Td (an exam-) Tj 0 -12 Td (ple here) Tj ET",
    "example",
    ["an new here"],
  ],
  [
    "a hit in replacement text finds its own glyphs",
    "/Span<</ActualText(a OLD b)>>BDC BT /F 10 Tf 0 50 Td (a OLD b     ) Tj ET EMC",
    "OLD",
    ["a new b     "],
  ],
])("%s", (_, content, query, expected) => {
  const page = wide(content);
  expect(replaceText(searchText(page, query), "new")).toBe(1);
  expect(shown(page)).toEqual(expected);
});

test("a hit in a field leaves the page's text under it", () => {
  const page = wide("BT /F 12 Tf 0 50 Td (__________) Tj ET");
  page.doc.form.addField({ type: "text", name: "name", page, rect: [0, 44, 90, 64], value: "OLD" });
  const hits = [...searchText(page, "OLD", { annotations: true })];
  expect([hits.length, replaceText(hits, "new"), shown(page)]).toEqual([1, 0, ["__________"]]);
});

test("a hit that an earlier call has moved is refused", () => {
  const page = wide("BT /F 10 Tf 0 50 Td (to X and X) Tj ET");
  const [first, second] = searchText(page, "X");
  replaceText(first, "Elizabeth");
  expect(errorCode(() => replaceText(second, "Elizabeth"))).toBe("invalid-argument");
  replaceText(searchText(page, "X"), "Jo");
  expect(shown(page)).toEqual(["to Elizabeth and Jo"]);
});
