import { describe, expect, test } from "vitest";
import { stream } from "../support/pdf";
import { asText, read, replaced, show, showLines, wordsOf } from "./support/pages";

const reversed = (text) => [...text].reverse().join("");
/** Each part is a stretch of one direction, in logical order. Gives each glyph with its x. */
function placed(parts) {
  let right = 400;
  return parts.flatMap((part) => {
    const isLeftToRight = /^[\w\u0660-\u0669]/.test(part);
    right -= 5 * part.length;
    return [...part].map((glyph, i) => [glyph, right + 5 * (isLeftToRight ? i : part.length - 1 - i)]);
  });
}

describe.each([
  ["Hebrew", ["שלום עולם"]],
  ["Arabic", ["مرحبا بالعالم"]],
  ["a number", ["בשנת ", "1948", " קמה"]],
  ["Arabic digits", ["في عام ", "٢٠٢٤", " كان"]],
  ["a decimal and a percentage", ["עלה ", "3.5%", " השנה"]],
  ["Latin words", ["אני אוהב את ", "New York", " מאוד."]],
  ["a Latin word with a number", ["התקנתי את ", "Windows 11", " אתמול בערב"]],
  ["brackets", ["שלום (עולם) טוב"]],
  ["brackets around Latin", ["מסמך נייד (", "PDF", ") חדש"]],
])("%s", (_, parts) => {
  const glyphs = placed(parts);
  const visual = glyphs
    .toSorted((a, b) => a[1] - b[1])
    .map(([glyph]) => glyph)
    .join("");

  test("drawn from the left", () => {
    expect(read(show(visual))).toBe(asText(parts.join("")));
  });

  test("drawn glyph by glyph in logical order", () => {
    expect(read(glyphs.map(([glyph, x]) => show(glyph, x)))).toBe(asText(parts.join("")));
  });

  test("in /ReversedChars", () => {
    expect(read(`/ReversedChars BMC ${show(visual)} EMC`)).toBe(asText(parts.join("")));
  });

  test("as /ActualText", () => {
    expect(read(replaced(parts.join(""), show("x".repeat(20))))).toBe(asText(parts.join("")));
  });
});

test("brackets that are given the text of their shape are turned back", () => {
  expect(read(show(`${reversed("טוב")} (${reversed("עולם")}) ${reversed("שלום")}`))).toBe("שלום (עולם) טוב\n");
});

test("Hebrew inside English is reversed alone", () => {
  expect(read(show(`He said ${reversed("שלום עולם")} to all 25 of us.`))).toBe("He said שלום עולם to all 25 of us.\n");
});

test("an English line on a Hebrew page keeps its full stop at its end", () => {
  const hebrew = "זהו משפט ארוך מאוד בעברית ועוד כמה מילים";
  expect(read(showLines([reversed(hebrew), "See the manual."]))).toBe(asText(hebrew, "See the manual."));
});

test.each(["שָלוֹם", "كَتَبَ", "مُحَمَّد"])("the vowel marks of %s follow their letters", (word) => {
  expect(read(show(reversed(word))).normalize()).toBe(asText(word).normalize());
  let x = 400;
  const logical = [...word].map((glyph) => {
    if (/\p{Mn}/u.test(glyph)) return show(glyph, x + 2);
    x -= 5;
    return show(glyph, x);
  });
  expect(read(logical).normalize()).toBe(asText(word).normalize());
});

test("a lam-alef ligature has its letters in order", () => {
  expect(read(show("م\ufefcس"))).toBe("سلام\n");
  const map = stream(
    "",
    "1 begincodespacerange <00><ff> endcodespacerange 3 beginbfchar <61><0645> <62><06440627> <63><0633> endbfchar",
  );
  const parts = { fonts: "/A<</Subtype/Type1 /BaseFont/Courier /ToUnicode 5 0 R>>", objects: { 5: map } };
  expect(wordsOf("BT /A 10 Tf 100 700 Td (abc) Tj ET", {}, parts)).toMatchObject([
    { text: "سلام", hasLigature: true, isRightToLeft: true },
  ]);
});

test("the right column comes first", () => {
  const [first, second] = ["אחד", "שני"].map((name) =>
    [..."אבגדה"].map((letter) => `${name} הוא הטור עם השורה ${letter}`),
  );
  const [right, left] = [showLines(first.map(reversed), 300), showLines(second.map(reversed), 150)];
  for (const content of [[right, left], [left, right], left.map((line, i) => line + right[i])])
    expect(read(content)).toBe(asText(first, second));
});

test("a table's rows are read from the right", () => {
  const columns = [showLines(["ליג", "31", "45"], 100), showLines(["םש", "ןד", "לג"], 200)];
  expect(read(columns)).toBe("שם גיל\nדן 31\nגל 45\n");
});
