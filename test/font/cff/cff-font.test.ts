import { describe, expect, it } from "vitest";
import { longs, words } from "../../support/binary";
import { buildCff } from "../support/build-cff";
import { namedCodes, openFont } from "../support/open-font";

const LINE = "0 hmoveto 100 200 rlineto endchar";
const lines = (count) => Array(count).fill(LINE);
const open = (options) => openFont(buildCff(options));

describe("name-keyed CFF fonts", () => {
  it.each([[[0, ...words(34, 35, 109)]], [[1, ...words(34), 1, ...words(109), 200]], [[2, ...words(34, 1, 109, 0)]]])(
    "reads the charset %j",
    (charset) => {
      const { font } = open({ glyphs: lines(4), charset });
      expect([0, 1, 2, 3, 4].map((glyph) => font.glyphName(glyph))).toEqual([".notdef", "A", "B", "fi", undefined]);
      expect([font.glyphForName("fi"), font.glyphForName("C"), font.glyphForCid(3)]).toEqual([3, undefined, 3]);
    },
  );

  it.each([
    [0, 228, "zcaron"],
    [1, 165, "Ydieresissmall"],
    [2, 86, "commainferior"],
  ])("ends predefined charset %i at glyph %i", (charset, last, name) => {
    const { font } = open({ glyphs: lines(240), charset });
    expect([font.glyphName(last), font.glyphName(last + 1)]).toEqual([name, undefined]);
  });

  it("reads predefined and custom encodings", () => {
    const codes = (encoding) => namedCodes(open({ glyphs: { ".notdef": "", one: "", own: "" }, encoding }).font);
    expect(codes(undefined)).toMatchObject({ 65: "A", 174: "fi" });
    expect(codes(1)).toMatchObject({ 32: "space", 87: "fi", 97: "Asmall", 189: "onehalf", 255: "Ydieresissmall" });
    expect(codes([0, 2, 9, 0])).toEqual({ 0: "own", 9: "one" });
    expect(codes([0x81, 1, 7, 1, 1, 200, ...words(391)])).toEqual({ 7: "one", 8: "own", 200: "one" });
  });

  it("applies the FontMatrix, unless it is singular", () => {
    const { draw, width } = open({ glyphs: [LINE], defaultWidth: 10, matrix: [0.002, 0, 0.0005, -0.001, 0, 0] });
    expect([draw(0), width(0)]).toEqual(["M0 0 L300 -200 Z", 20]);
    expect(open({ glyphs: [LINE], matrix: [0, 0, 0, 0, 0, 0] }).draw(0)).toBe("M0 0 L100 200 Z");
  });
});

describe("CID-keyed CFF fonts", () => {
  it.each([[[0, 0, 1, 1]], [[3, ...words(2, 0), 0, ...words(1), 1, ...words(3)]]])(
    "follows FDSelect %j",
    (fdSelect) => {
      const { font, draw, width } = open({
        glyphs: Array(3).fill("0 hmoveto -107 callsubr"),
        cids: [0, 700, 5],
        fdSelect,
        fontDicts: [
          { subrs: ["1 hlineto"], defaultWidth: 10 },
          { subrs: ["1 vlineto"], defaultWidth: 20 },
        ],
      });
      expect([0, 5, 700, 1, 70000].map((cid) => font.glyphForCid(cid))).toEqual([0, 2, 1, undefined, undefined]);
      expect([draw(0), width(0), draw(2), width(1)]).toEqual(["M0 0 L1 0 Z", 10, "M0 0 L0 1 Z", 20]);
      expect([font.isCidKeyed, font.builtInEncoding(), font.glyphName(1)]).toEqual([true, undefined, undefined]);
    },
  );

  it.each([
    [0.002, undefined, 200],
    [undefined, 0.002, 200],
    [0.001, 3, 300],
    [0.001, 0.001, 100],
  ])("combines a top scale of %s with a Font DICT's %s", (top, inner, x) => {
    const scale = (factor) => factor && [factor, 0, 0, factor, 0, 0];
    const { draw } = open({ glyphs: [LINE], cids: [0], matrix: scale(top), fontDicts: [{ matrix: scale(inner) }] });
    expect(draw(0)).toBe(`M0 0 L${x} ${x * 2} Z`);
  });

  it("takes a predefined charset for the identity", () => {
    expect(open({ glyphs: lines(3), cids: [0, 8, 9], charset: 0 }).font.glyphForCid(2)).toBe(2);
  });

  it("uses the first Font DICT in place of a missing one", () => {
    const { draw, warnings } = open({ glyphs: [LINE], cids: [0], fdSelect: [0, 9] });
    expect([draw(0), warnings.length]).toEqual(["M0 0 L100 200 Z", 1]);
  });
});

describe("damaged CFF fonts", () => {
  const data = buildCff({ glyphs: lines(3) });
  const patch = (from, to) => {
    const patched = Buffer.from(data);
    patched.set(to, patched.lastIndexOf(Buffer.from(from)));
    return patched;
  };

  it.each([
    ["junk before the header", [13, 10, 1, 1, 9, ...data]],
    ["a blank header", [0, 0, 0, 0, ...data.slice(4)]],
    ["a Private DICT past the end", patch([29, ...longs(12), 29, 0], [29, ...longs(12), 29, 9])],
    ["a last charstring that is cut short", data.slice(0, -1)],
  ])("reads past %s", (_, bytes) => {
    expect(openFont(bytes).draw(2)).toBe("M0 0 L100 200 Z");
  });

  it("loses only the glyph whose offset is bad", () => {
    const { draw, warnings } = openFont(patch(longs(8, 15), longs(9999, 15)));
    expect([0, 1, 2].map(draw)).toEqual(["M0 0 L100 200 Z", "", "M0 0 L100 200 Z"]);
    expect(warnings).toHaveLength(1);
  });

  it("does not mind an empty charstring at the very end", () => {
    const { draw, warnings } = open({ glyphs: [LINE, ""] });
    expect([draw(1), warnings]).toEqual(["", []]);
  });

  it("falls back on the default charset and encoding", () => {
    const { font, warnings } = open({ glyphs: lines(2), charset: 9999, encoding: 9999 });
    expect([font.glyphName(1), font.builtInEncoding()[65], warnings.length]).toEqual(["space", "A", 2]);
  });
});
