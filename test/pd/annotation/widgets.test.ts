import { describe, expect, test } from "vitest";
import { stream, utf16 } from "../../support/pdf";
import { annotated, BLACK, BLUE, GREEN, RED, WHITE } from "./annotations";

const WIDGET = "/Subtype/Widget/Rect[10 30 90 70]";
/** Every glyph of Courier is 0.6 em wide. */
const TEXT = `${WIDGET}/FT/Tx/DA(/Cour 10 Tf)`;
const BLUE_FORM = stream("/Subtype/Form/BBox[0 0 1 1]", "0 0 1 rg 0 0 1 1 re f");

describe("frames", () => {
  const framed = (style) => annotated(`${TEXT}/MK<</BC[1 0 0]/BG[0 1 0]>>/BS<</W 2/S/${style}/D[4]>>`).at;

  test("the five border styles", () => {
    const [solid, dashed, beveled, inset, underlined] = [..."SDBIU"].map(framed);
    expect([solid(10, 50), solid(12, 50)]).toEqual([RED, GREEN]);
    expect([dashed(13, 30), dashed(17, 30)]).toEqual([RED, GREEN]);
    expect([beveled(12, 50), beveled(87, 50)]).toEqual([WHITE, [0, 128, 0]]);
    expect([inset(12, 50)[0], inset(87, 50)[0]]).toEqual([128, 191]);
    expect([underlined(10, 50), underlined(50, 31)]).toEqual([GREEN, RED]);
  });

  test("/R turns the contents counterclockwise", () => {
    const underline = (degrees) => annotated(`${TEXT}/MK<</BC[0]/R ${degrees}>>/BS<</S/U>>`).ink;
    expect([90, 180, -90].map(underline)).toEqual([
      [89, 30, 90, 70],
      [10, 69, 90, 70],
      [10, 30, 11, 70],
    ]);
  });
});

describe("text fields", () => {
  test("attributes come from the parent and the form, which stays unchanged", () => {
    const { strings, origins, appearance, doc } = annotated(`${WIDGET}/Parent 6 0 R`, {
      form: "/Q 2/DA(/Mine 10 Tf)/DR<</Font<</Mine<</Subtype/Type1/BaseFont/Courier>>>>>>",
      objects: { 6: "<</FT/Tx/V(a\\)b)/Parent 6 0 R>>" },
    });
    expect([strings, origins[0][0]]).toEqual([["a\\)b"], 80 - 2 - 18]);
    expect(appearance.dict.getDict("Resources").getDict("Font").getDict("F1").getName("BaseFont")).toBe("Courier");
    expect([appearance.doc, doc.cos.isModified]).toEqual([undefined, false]);
  });

  test("a comb centres each character in its cell, and a password is hidden", () => {
    expect(annotated(`${TEXT}/Ff 16777216/MaxLen 4/V(abcde)`).origins.map(([x]) => x)).toEqual([7, 27, 47, 67]);
    expect(annotated(`${TEXT}/Ff 8192/V(secret)`).strings).toEqual(["******"]);
  });

  test("only a multiline field wraps", () => {
    const value = "/V(one two three four\\nfive)";
    expect(annotated(`${TEXT}/Ff 4096${value}`).strings).toEqual(["one two", "three four", "five"]);
    expect(annotated(`${TEXT}${value}`).strings).toEqual(["one two three four five"]);
  });

  test("size 0 makes the text fit", () => {
    const automatic = `${WIDGET}/FT/Tx/DA(/Cour 0 Tf)`;
    expect(annotated(`${automatic}/V(0123456789)`).fontSize).toBeCloseTo(76 / 6);
    expect(annotated(`${automatic}/Ff 4096/V(${"word ".repeat(20)})`).strings.join(" ")).toBe(
      "word ".repeat(20).trim(),
    );
  });
});

describe("fonts", () => {
  const inFont = (font, value, objects = {}) =>
    annotated(`${WIDGET}/FT/Tx/DA(/F 10 Tf)/V${utf16(value)}`, {
      form: "/DR<</Font<</F 6 0 R>>>>",
      objects: { 6: font, ...objects },
    });
  const composite = (entries) =>
    `<</Subtype/Type0${entries}/DescendantFonts[<</Subtype/CIDFontType2/BaseFont/Arial>>]>>`;

  test("a simple font's /Differences give the codes", () => {
    expect(inFont("<</Subtype/Type1/BaseFont/Helvetica/Encoding<</Differences[65/Lslash]>>>>", "Łb").strings).toEqual([
      "Ab",
    ]);
  });

  test("a composite font's codes come from /ToUnicode or its CMap", () => {
    const toUnicode = stream(
      "",
      "1 begincodespacerange <0000> <FFFF> endcodespacerange 1 beginbfchar <4142> <0416> endbfchar",
    );
    expect(inFont(composite("/Encoding/Identity-H/ToUnicode 7 0 R"), "Ж", { 7: toUnicode }).strings).toEqual(["AB"]);
    expect(inFont(composite("/Encoding/UniJIS-UTF16-H"), "あ").strings).toEqual(["\x30\x42"]);
    expect(inFont(composite("/Encoding/90ms-RKSJ-H"), "あA").strings).toEqual(["\x82\xa0A"]);
  });

  test("Greek and Cyrillic fall back to Helvetica", () => {
    const { appearance, ink, warnings } = annotated(`${TEXT}/V${utf16("λж")}`);
    const font = appearance.dict.getDict("Resources").getDict("Font").getDict("F1");
    expect(font.getDict("Encoding").getArray("Differences").getName(1)).toBe("lambda");
    expect([font.getArray("Widths").length, ink !== undefined, warnings]).toEqual([2, true, []]);
  });

  test("a character that no font has gives a warning", () => {
    expect(annotated(`${TEXT}/V${utf16("a漢")}`).warnings.map(({ code }) => code)).toEqual(["missing-glyph"]);
  });
});

describe("choice fields", () => {
  const OPTIONS = `${WIDGET}/FT/Ch/DA(/Cour 16 Tf)/Opt[(a)[(b)(Bee)](c)(d)(e)]`;

  test("a combo box shows the label of its value", () => {
    expect(annotated(`${OPTIONS}/Ff 131072/V(b)`).strings).toEqual(["Bee"]);
  });

  test("a list box starts at /TI, and marks /V even where /I disagrees", () => {
    const { strings, at } = annotated(`${OPTIONS}/TI 1/V(c)/I[1]`);
    expect(strings.slice(0, 2)).toEqual(["Bee", "c"]);
    expect(at(80, 60)).toEqual(WHITE);
    expect(at(80, 42)).not.toEqual(WHITE);
  });
});

describe("buttons", () => {
  test("a mark shows by /AS, or else by /V", () => {
    const marks = (entries) => annotated(`${WIDGET}/FT/Btn${entries}`).strings;
    expect(["/V/Yes", "/V/Yes/AS/Off", "/AS/On/MK<</CA(8)>>", ""].map(marks)).toEqual([["4"], [], ["8"], []]);
    expect(annotated(`${WIDGET}/FT/Btn/Ff 32768/AS/On`).at(50, 50)).toEqual(BLACK);
  });

  test("a state that /AP lacks shows nothing, unless /AP has no states at all", () => {
    const box = `${WIDGET}/FT/Btn/AS/Off/MK<</BC[0]>>`;
    expect(annotated(`${box}/AP<</N<</Yes 6 0 R>>>>`, { objects: { 6: BLUE_FORM } }).ink).toBeUndefined();
    expect(annotated(`${box}/AP<</N<</Yes<<>>>>>>`).ink).toEqual([10, 30, 90, 70]);
  });

  test("a push button's icon keeps its proportions, beside its caption", () => {
    const button = (entries) =>
      annotated(`${WIDGET}/FT/Btn/Ff 65536/MK<</I 6 0 R/CA(Go)${entries}>>`, { objects: { 6: BLUE_FORM } });
    expect(button("/TP 1").ink).toEqual([31, 31, 69, 69]);
    expect(button("/TP 1/IF<</S/A>>").ink).toEqual([11, 31, 89, 69]);
    const { at, strings } = button("/TP 2");
    expect([at(50, 65), at(39, 33), strings]).toEqual([BLUE, WHITE, ["Go"]]);
  });
});

test("/NeedAppearances replaces a stored appearance, unless the text cannot be shown", () => {
  const corner = (form, value) =>
    annotated(`${TEXT}/V${utf16(value)}/AP<</N 6 0 R>>`, { form, objects: { 6: BLUE_FORM } }).at(85, 35);
  const need = "/NeedAppearances true";
  expect([corner("", "a"), corner(need, "a"), corner(need, "漢")]).toEqual([BLUE, WHITE, BLUE]);
});
