import { describe, expect, it } from "vitest";
import { CosDoc, CosName, CosString } from "../../../src/index";
import { bytesOf, codesOf, errorCode, textOf } from "../../support/pdf";
import { fileWith, graphOf, openText } from "../files";

const parse = (syntax, options = {}) => openText(fileWith({ 5: syntax }), options).getObject(5);

function written(value) {
  const doc = CosDoc.create();
  doc.root.set("V", value);
  return /<<\/V ?(.*)>>\nendobj/s.exec(textOf(doc.save()))[1];
}

describe("reading", () => {
  it.each([
    ["123", 123],
    ["+17", 17],
    ["-98", -98],
    ["34.5", 34.5],
    ["4.", 4],
    ["-.002", -0.002],
    ["007", 7],
    ["--5", -5],
    ["1.5-3", 1.5],
    ["-0", 0],
    ["4294967297", 2 ** 32 + 1],
    ["0.12345678901234567890", 0.12345678901234568],
    ["true", true],
    ["false", false],
    ["/A#20B", "A B"],
    ["/#2F#23", "/#"],
    ["/", ""],
    ["/A#G1", "A#G1"],
    ["/caf#C3#A9", "café"],
    ["/1.2", "1.2"],
  ])("%s", (syntax, value) => expect(parse(syntax).value).toBe(value));

  it.each([
    ["(a(b)c)", "a(b)c"],
    ["(\\n\\r\\t\\b\\f\\(\\)\\\\)", "\n\r\t\b\f()\\"],
    ["(\\053\\53\\0053\\777)", "++\x053\xff"],
    ["(a\\\r\nb\\\nc)", "abc"],
    ["(\\q)", "q"],
    ["(%no comment)", "%no comment"],
    ["()", ""],
    ["<41 4 2>", "AB"],
    ["<901FA>", "\x90\x1f\xa0"],
    ["<>", ""],
  ])("%j", (syntax, bytes) => {
    expect(textOf(parse(syntax).bytes)).toBe(bytes);
    expect(parse(syntax).hex).toBe(syntax[0] === "<");
  });

  it("tells references from numbers, and passes over comments", () => {
    const array = parse("[1 2 % comment ]\n3 0 R 4/R null 99 0 R]");
    expect(Array.from(array, (item) => item.type).join()).toBe("number,number,dict,number,name,null,null");
  });

  it("takes a null value as an absent key", () => {
    expect(parse("<</A null /B 99 0 R /C 1>>").keys()).toEqual(["C"]);
  });

  it.each([
    ["<</A 1 /B>>", [["A", 1]]],
    [
      "<</A 1 7 /B 2>>",
      [
        ["A", 1],
        ["B", 2],
      ],
    ],
    ["<</A[1 2>>", [["A", [1, 2]]]],
    ["<</A[1 junk 2]>>", [["A", [1, null, 2]]]],
    ["<</A 1", [["A", 1]]],
  ])("recovers from %s", (syntax, dict) => {
    const object = parse(syntax);
    expect(graphOf(object)[1]).toEqual({ dict });
    expect(object.doc.warnings).toMatchObject([{ code: "bad-object", objectNumber: 5, offset: object.fileOffset }]);
    expect(errorCode(() => parse(syntax, { repair: false }))).toBe("damaged");
  });

  it("takes /__proto__ and /constructor as ordinary keys", () => {
    const doc = openText(fileWith({}, "/__proto__<</polluted true>>"));
    expect(doc.root.has("constructor")).toBe(false);
    doc.root.set("Made", JSON.parse('{"__proto__": 7}'));
    const { root } = CosDoc.open(doc.save());
    expect(root.getDict("__proto__").getBoolean("polluted")).toBe(true);
    expect(root.getDict("Made").getNumber("__proto__")).toBe(7);
    expect({}.polluted).toBeUndefined();
    expect(codesOf(doc)).toEqual([]);
  });
});

describe("writing", () => {
  it.each([
    [1e-7, "0.0000001"],
    [-1.5e-10, "-0.00000000015"],
    [1e21, "1000000000000000000000.0"],
    [-0, "0"],
    [0.1, "0.1"],
    [new CosName("A B/#é"), "/A#20B#2F#23#C3#A9"],
    [[new CosName(""), 1], "[/ 1]"],
    ["a(\\\r", "(a\\(\\\\\\r)"],
    [new CosString("AB", { hex: true }), "<4142>"],
    [new Date("2020-02-03T04:05:06.789Z"), "(D:20200203040506Z)"],
  ])("%j", (value, syntax) => expect(written(value)).toBe(syntax));

  it("keeps the bytes of a name that is not UTF-8", () => {
    const name = parse("/caf#E9");
    expect([name.text, name.bytes]).toEqual(["café", bytesOf("caf\xe9")]);
    expect(written(new CosName(name.value))).toBe("/caf#E9");
  });
});
