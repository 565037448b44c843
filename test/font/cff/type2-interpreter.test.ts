import { describe, expect, it } from "vitest";
import { buildCff } from "../support/build-cff";
import { openFont } from "../support/open-font";

const open = (source, options = {}) =>
  openFont(buildCff({ glyphs: { ".notdef": "endchar", g: source }, defaultWidth: 400, nominalWidth: 500, ...options }));

describe("Type 2 charstrings", () => {
  it.each([
    ["1 2 3 4 rlineto", "L1 2 L4 6"],
    ["1 2 3 hlineto", "L1 0 L1 2 L4 2"],
    ["1 2 vlineto", "L0 1 L2 1"],
    ["108 -108 1131 -1131 2000 -0.5 rlineto", "L108 -108 L1239 -1239 L3239 -1239.5"],
    ["1 2 3 4 5 6 rrcurveto", "C1 2 4 6 9 12"],
    ["1 2 3 4 5 6 7 8 rcurveline", "C1 2 4 6 9 12 L16 20"],
    ["1 2 3 4 5 6 7 8 rlinecurve", "L1 2 C4 6 9 12 16 20"],
    ["9 1 2 3 4 1 1 1 1 hhcurveto", "C1 9 3 12 7 12 C8 12 9 13 10 13"],
    ["9 1 2 3 4 vvcurveto", "C9 1 11 4 11 8"],
    ["1 2 3 4 1 2 3 4 5 hvcurveto", "C1 0 3 3 3 7 C3 8 5 11 9 16"],
    ["1 2 3 4 5 vhcurveto", "C0 1 2 4 6 9"],
    ["1 2 3 4 5 6 1 2 3 4 5 6 50 flex", "C1 2 4 6 9 12 C10 14 13 18 18 24"],
    ["1 2 3 4 5 6 7 hflex", "C1 0 3 3 7 3 C12 3 18 0 25 0"],
    ["1 2 3 4 5 6 7 8 9 hflex1", "C1 2 4 6 9 6 C15 6 22 14 31 0"],
    ["2 1 2 1 2 1 2 1 2 1 7 flex1", "C2 1 4 2 6 3 C8 4 10 5 17 0"],
    ["1 2 1 2 1 2 1 2 1 2 7 flex1", "C1 2 2 4 3 6 C4 8 5 10 0 17"],
    ["dotsection 1 hlineto hlineto", "L1 0"],
  ])("draws %s", (source, expected) => {
    const { draw, warnings } = open(`0 hmoveto ${source} endchar`);
    expect(draw(1)).toBe(`M0 0 ${expected} Z`);
    expect(warnings).toEqual([]);
  });

  it.each([
    ["7 2 add", 9],
    ["7 2 sub", 5],
    ["7 2 mul", 14],
    ["7 2 div", 3.5],
    ["7 0 div", 0],
    ["7 neg", -7],
    ["-7 abs", 7],
    ["49 sqrt", 7],
    ["7 2 drop", 7],
    ["7 dup add", 14],
    ["7 2 exch sub", -5],
    ["7 2 1 index add add", 16],
    ["7 -1 index add", 14],
    ["1 2 4 3 1 roll drop sub", 3],
    ["1 2 4 3 -1 roll drop sub", -2],
    ["7 3 put 3 get", 7],
    ["7 0 and", 0],
    ["7 0 or", 1],
    ["0 not", 1],
    ["7 7 eq", 1],
    ["5 6 1 2 ifelse", 5],
    ["5 6 2 1 ifelse", 6],
    ["5 6 0 random ifelse", 5],
  ])("calculates %s", (source, expected) => {
    expect(open(`0 hmoveto ${source} 1 rlineto endchar`).draw(1)).toBe(`M0 0 L${expected} 1 Z`);
  });

  it.each(["endchar", "1 hmoveto", "1 vmoveto", "1 2 rmoveto", "1 2 hstem", "1 2 hintmask 0x80"])(
    "finds the width before %s",
    (source) => {
      expect(open(source).width(1)).toBe(400);
      expect(open(`-20 ${source}`).width(1)).toBe(480);
    },
  );

  it("sizes hint masks by all stems, implied ones too", () => {
    const stems = "9 1 2 3 4 5 6 7 8 hstemhm 1 2 3 4 5 6 7 8 1 2";
    const { draw } = open(`${stems} cntrmask 0x0e 0x0e hintmask 0x0e 0x0e 5 hmoveto 1 hlineto endchar`);
    expect(draw(1)).toBe("M5 0 L6 0 Z");
  });

  it("closes contours, and drops empty ones", () => {
    const { draw } = open("1 hmoveto 0 0 rlineto 1 hmoveto 1 hlineto 1 vmoveto 1 vlineto");
    expect(draw(1)).toBe("M2 0 L3 0 Z M3 1 L3 2 Z");
  });

  it.each([
    [1, -107],
    [1240, -1131],
    [33900, -32768],
  ])("biases the numbers of %i subroutines", (count, first) => {
    const subrs = (source) => [source, ...Array(count - 1).fill("")];
    const { draw, width } = open(`${first} callsubr hmoveto ${first} callgsubr 9 vlineto`, {
      subrs: subrs("30 5 return"),
      globalSubrs: subrs("1 hlineto endchar"),
    });
    expect([draw(1), width(1)]).toEqual(["M5 0 L6 0 Z", 530]);
  });

  it("builds an accented glyph from endchar's operands", () => {
    const glyphs = {
      ".notdef": "",
      A: "9 1 hmoveto 2 hlineto",
      acute: "3 vmoveto 4 hlineto",
      g: "7 10 20 65 194 endchar",
    };
    const { draw, width } = open("", { glyphs });
    expect([draw("g"), width("g")]).toEqual(["M1 0 L3 0 Z M10 23 L14 23 Z", 507]);
  });

  it("accepts more than 48 operands", () => {
    expect(open(`0 hmoveto ${"1 ".repeat(100)} hlineto`).draw(1)).toMatch(/L50 50 Z$/);
  });

  const fanOut = Array.from({ length: 12 }, (_, i) => (i < 11 ? `${i - 106} callsubr `.repeat(20) : "return"));
  it.each([
    ["too few operands", "1 rlineto", [], /lacks operands/],
    ["an unknown operator", "0x02", [], /unknown/],
    ["arithmetic on an empty stack", "add", [], /lacks operands/],
    ["too many operands", "1 ".repeat(600), [], /too many operands/],
    ["a missing subroutine", "5 callsubr", [], /missing subroutine/],
    ["recursion", "-107 callsubr", ["-107 callsubr"], /too deeply/],
    ["calls that multiply", "-107 callsubr", fanOut, /too many steps/],
    ["a missing accent", "0 0 65 194 endchar", [], /lacks/],
  ])("keeps what it has drawn, and warns once, on %s", (_, source, subrs, message) => {
    const { draw, warnings } = open(`0 hmoveto 1 hlineto ${source} endchar`, { subrs });
    expect([draw(1), draw(1)]).toEqual(["M0 0 L1 0 Z", "M0 0 L1 0 Z"]);
    expect(warnings).toEqual([{ code: "bad-font", message: expect.stringMatching(message) }]);
  });

  it("stops at an accented glyph that contains itself", () => {
    const { draw, warnings } = open("0 0 103 103 endchar");
    expect(draw(1)).toBe("");
    expect(warnings[0].message).toMatch(/another accented glyph/);
  });
});
