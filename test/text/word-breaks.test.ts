import { describe, expect, test } from "vitest";
import { codes, read, show, showLines, showWith, wordsOf } from "./support/pages";

const adjusted = (...items) =>
  `BT /F 10 Tf 100 700 Td [${items.map((item) => (typeof item === "string" ? codes(item) : item)).join(" ")}] TJ ET`;

test.each([
  ["kerning", adjusted("A", 120, "V", -60, "A", 80, "TAR"), "AVATAR"],
  ["gaps for spaces", adjusted("one", -250, "two", -170, "six"), "one two six"],
  ["one-letter words", adjusted("a", -300, "b", -300, "c", -300, "d", -300, "e"), "a b c d e"],
  ["a letter-spaced heading", `3 Tc ${show("ANNUAL REPORT")}`, "ANNUAL REPORT"],
  ["letter-spaced small letters", `2 Tc ${adjusted("spaced", -400, "words")}`, "spaced words"],
  ["a space under a ligature", [show("of\ufb01"), show(" ", 110), show("ce", 115)], "office"],
  ["an accent before its letter", adjusted("caf´", 500, "e"), "café"],
  ["an accent after its letter", adjusted("fac", 500, "¸ade"), "façade"],
  ["an accent on a dotless i", adjusted("na¨", 500, "ıve"), "naïve"],
  ["a raised accent on a capital", [show("´", 100, 702.5), show("Ecole")], "École"],
  ["an accent that stands alone", show("a ` b"), "a ` b"],
  ["a superscript", [show("mc"), show("2", 110, 704, 7), show("is", 117)], "mc2 is"],
  [
    "a subscript by text rise",
    `BT /F 10 Tf 100 700 Td ${codes("H")} Tj -3 Ts ${codes("2")} Tj 0 Ts ${codes("O")} Tj ET`,
    "H2O",
  ],
  [
    "subscripts drawn after their line",
    [show("H"), show("SO", 108.5), show("acid", 125), show("2", 105, 697, 7), show("4", 118.5, 697, 7)],
    "H2SO4 acid",
  ],
  ["fake bold by the string", [0, 0.3, 0.6].map((shift) => show("all bold", 100 + shift)), "all bold"],
  [
    "fake bold by the glyph",
    [..."ball"].map((glyph, i) => show(glyph, 100 + 5 * i) + show(glyph, 100.3 + 5 * i)),
    "ball",
  ],
  ["a shadow", [show("Shadow", 101, 699), show("Shadow")], "Shadow"],
  ["justified Japanese", `3 Tc ${show("日本語の文")}`, "日本語の文"],
  ["words drawn last first", [show("two", 120), show("one")], "one two"],
  [
    "a line with slightly different slopes",
    [showWith("1 0.004 -0.004 1 100 700", "one"), showWith("1 0.006 -0.006 1 120 700.1", "two")],
    "one two",
  ],
])("%s", (_, content, expected) => {
  expect(read(content)).toBe(`${expected}\n`);
});

test("text on a curve keeps its words whole", () => {
  const content = [..."round seal"].map((glyph, i) => {
    const [cos, sin] = [Math.cos(i / 10), Math.sin(i / 10)];
    return showWith([cos, -sin, sin, cos, 300 + 50 * sin, 300 + 50 * cos].map((n) => n.toFixed(4)).join(" "), glyph);
  });
  expect(read(content)).toBe("round seal\n");
});

describe("a hyphen at a line's end", () => {
  test.each([
    [["an exam-", "ple of it"], "an example\nof it\n"],
    [["in-", "ter-", "nal use"], "internal\nuse\n"],
    [["Anglo-", "Saxon"], "Anglo-\nSaxon\n"],
    [["pages 10-", "12"], "pages 10-\n12\n"],
    [["a dash -", "and more"], "a dash -\nand more\n"],
    [["Mc\u00ad", "Coy"], "McCoy\n"],
  ])("in %j", (lines, expected) => {
    expect(read(showLines(lines))).toBe(expected);
  });

  test("does not join a word to a footer far below", () => {
    expect(read([show("an exam-"), show("www.site.example", 100, 50)])).toBe("an exam-\nwww.site.example\n");
  });

  test("leaves a quad on each line", () => {
    const [word] = wordsOf(showLines(["ex-", "it"]));
    expect(word).toMatchObject({ text: "exit", isHyphenated: true, endsLine: true });
    expect(word.quads).toEqual([
      [100, 708, 115, 708, 100, 698, 115, 698],
      [100, 696, 110, 696, 100, 686, 110, 686],
    ]);
  });
});

test("a stray space under a word does not split it", () => {
  expect(read([show(" ", 108), show("elsewhere", 100, 600), show("word")], { order: "xy" })).toBe("word\nelsewhere\n");
});

test("a letter drawn apart goes before the text that follows it, though that starts with spaces", () => {
  const content = [show("REA"), show("D", 115), show("x", 100, 600), show("  THIS", 112)];
  expect(read(content, { order: "xy" })).toBe("READ THIS\nx\n");
});
