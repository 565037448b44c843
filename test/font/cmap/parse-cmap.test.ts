import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { latin1ToBytes } from "../../../src/as/bytes";
import { identityCMap } from "../../../src/font/cmap/cmap";
import { parseCMap } from "../../../src/font/cmap/parse-cmap";
import { recordingTask } from "../../support/task";

function parse(source, parent = undefined) {
  const { task, warnings } = recordingTask();
  const useCMap = (name) => (name === "Identity-H" ? identityCMap(false) : undefined);
  const cmap = parseCMap(latin1ToBytes(source), task, useCMap, parent);
  return { cmap, warnings: warnings.map((warning) => warning.code) };
}

const lengthOf = (cmap, hex) => cmap.codeLength(Buffer.from(hex, "hex"), 0);

const ENCODING = `%!PS-Adobe-3.0 Resource-CMap /WMode 0
  /CIDInit /ProcSet findresource begin 12 dict begin begincmap
  /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan\\061) /Supplement 2 >> def
  /CMapName /Sample-V def /WMode 1 def
  3 begincodespacerange <00> <80> <8140> <9FFC> <81308130> <8439FE39> endcodespacerange
  1 beginnotdefrange <00> <2f> 231 endnotdefrange
  3 begincidrange <20> <7d> 1 <8140> <817e> 633 <81308130> <81308139> 900 endcidrange
  1 begincidchar <8150> 7 endcidchar
  endcmap CMapName currentdict /CMap defineresource pop end end`;

describe("an encoding", () => {
  const { cmap, warnings } = parse(ENCODING);

  test("has its properties", () => {
    expect(cmap).toMatchObject({ name: "Sample-V", vertical: true, collection: "Japan1", isIdentity: false });
    expect(warnings).toEqual([]);
  });

  test.each([
    ["418140", 1],
    ["814041", 2],
    ["8130813041", 4],
    ["ff4141", 1],
    ["81204141", 2],
    ["81300000", 4],
    ["813081", 3],
    ["81", 1],
    ["", 1],
  ])("reads the first code of <%s> as %i bytes", (hex, length) => {
    expect(lengthOf(cmap, hex)).toBe(length);
  });

  test.each([
    [0x21, 1, 2],
    [0x21, 2, 0],
    [0x05, 1, 231],
    [0x8150, 2, 7],
    [0x8151, 2, 650],
    [0x81308132, 4, 902],
    [0x9000, 2, 0],
  ])("maps code %i of %i bytes to CID %i", (code, length, cid) => {
    expect(cmap.cidFor(code, length)).toBe(cid);
  });

  test("inherits from its parent and overrides it", () => {
    const child = parse("/Sample-V usecmap 1 begincidchar <8141> 5 endcidchar", cmap).cmap;
    expect([child.cidFor(0x8140, 2), child.cidFor(0x8141, 2), child.cidFor(5, 1)]).toEqual([633, 5, 231]);
    expect([lengthOf(child, "4141"), child.collection]).toEqual([1, "Japan1"]);
  });

  test("is the identity only while it adds nothing to Identity-H", () => {
    expect(parse("/Identity-H usecmap").cmap.isIdentity).toBe(true);
    const changed = parse("/Identity-H usecmap 1 begincidchar <0001> 9 endcidchar").cmap;
    expect([changed.isIdentity, changed.cidFor(1, 2), changed.cidFor(2, 2)]).toEqual([false, 9, 2]);
  });

  test("reads a mapped lead byte alone where it starts no valid code", () => {
    const child = parse("1 begincidchar <90> 5 endcidchar", cmap).cmap;
    expect([lengthOf(child, "9020"), lengthOf(child, "9040"), lengthOf(child, "9120")]).toEqual([1, 2, 2]);
  });

  test("warns of a missing parent", () => {
    expect(parse("/Other usecmap").warnings).toEqual(["missing-cmap"]);
  });

  test("takes a missing code space from its mappings", () => {
    const inferred = parse("2 begincidrange <20> <7e> 1 <8140> <817e> 200 endcidrange").cmap;
    expect([lengthOf(inferred, "4141"), lengthOf(inferred, "8141")]).toEqual([1, 2]);
    expect(lengthOf(parse("").cmap, "4141")).toBe(2);
  });

  test.each(["1 begincidchar <41> 3 endcidchar", "1 beginbfchar <0041> <0003> endbfchar"])("accepts %s", (block) => {
    expect(parse(`1 begincodespacerange <0000> <ffff> endcodespacerange ${block}`).cmap.cidFor(0x41, 2)).toBe(3);
  });
});

describe("a ToUnicode CMap", () => {
  test.each([
    ["the standard's example", "beginbfrange <0000> <005E> <0020> endbfrange", { 0: " ", 94: "~", 95: undefined }],
    ["an array", "beginbfrange <5F> <61> [<00660066> <00660069> <00660066006C>]", { 95: "ff", 97: "ffl" }],
    ["a long array", "beginbfrange <01> <01> [<0041> <0042>] <03> <04> [<0043>]", { 2: undefined, 3: "C" }],
    ["surrogates", "beginbfrange <01> <02> <D835DFFF>", { 1: "\u{1d7ff}", 2: "\u{1d800}" }],
    ["a lone surrogate", "beginbfchar <01> <D835>", { 1: undefined }],
    ["a rising ligature", "beginbfrange <01> <02> <00660069>", { 2: "fj" }],
    ["a range across a byte boundary", "beginbfrange <00FE> <0101> <00FE>", { 257: "ā" }],
    ["a range of all codes", "beginbfrange <0000> <FFFFFFFF> <0000>", { 65: "A", 4294967295: undefined }],
    ["one-byte destinations", "beginbfchar <01> <41> <02> (B)", { 1: "A", 2: "B" }],
    ["odd digits", "beginbfchar <1> <3A9> <002> <1D400> <03> <660069>", { 1: "Ω", 2: "\u{1d400}", 3: "fi" }],
    ["spaces in strings", "beginbfchar <00 01> <0066 0069>", { 1: "fi" }],
    ["names", "beginbfchar <01> /eacute <02>/f_i <03> /.notdef", { 1: "é", 2: "fi", 3: undefined }],
    ["an empty destination", "beginbfchar <01> <> <02> <0041>", { 1: "", 2: "A" }],
    ["a wrong count and no spaces", "1beginbfchar<01><0041><02><0042>endbfchar", { 1: "A", 2: "B" }],
    ["a block with no end", "beginbfchar <01> <0041> beginbfrange <02> <03> <0042>", { 1: "A", 3: "C" }],
    ["redefinition", "beginbfrange <01> <03> <0041> endbfrange beginbfchar <0002> <0078>", { 2: "x", 3: "C" }],
    ["CIDs for code points", "begincidrange <01> <03> 65 endcidrange", { 2: "B" }],
  ])("may have %s", (_, source, expected) => {
    const { cmap, warnings } = parse(source);
    for (const [code, text] of Object.entries(expected)) expect(cmap.unicodeFor(Number(code))).toBe(text);
    expect(warnings).toEqual([]);
  });

  test("loses only its malformed entries, with one warning", () => {
    const entries = "<05> <01> [<0041>] <0102030405> <0102030406> <0041> <06> <06> junk <07> <07> <0042>";
    const { cmap, warnings } = parse(`beginbfrange ${entries} endbfrange`);
    expect([5, 6, 7].map((code) => cmap.unicodeFor(code))).toEqual([undefined, undefined, "B"]);
    expect(warnings).toEqual(["bad-font"]);
  });
});

test.each([
  ["limit-exceeded", { maxStreamBytes: 100_000 }, {}],
  ["aborted", {}, { signal: { aborted: true } }],
])("a long CMap can end in %s", (code, limits, options) => {
  const data = latin1ToBytes(`beginbfchar ${"<1><1>".repeat(10_000)}`);
  const { task } = recordingTask(limits, options);
  expect(() => parseCMap(data, task, () => undefined)).toThrow(expect.objectContaining({ code }));
});

test("a mutated CMap still gives usable answers", () => {
  const source = `${ENCODING} 2 beginbfrange <01> <02> [<0041> /B] <03> <ffff> <0066D835DC00> endbfrange`;
  const edit = fc.tuple(fc.nat(source.length), fc.nat(6), fc.constantFrom(..."<>[]()\\/%f9 ", "", "99999999999"));
  fc.assert(
    fc.property(fc.array(edit), fc.uint8Array({ minLength: 4 }), (edits, bytes) => {
      const mutated = edits.reduce(
        (text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut),
        source,
      );
      const { cmap } = parse(mutated);
      const length = cmap.codeLength(bytes, 0);
      const code = Buffer.from(bytes).readUIntBE(0, length);
      expect([1, 2, 3, 4]).toContain(length);
      expect(cmap.cidFor(code, length)).toBeGreaterThanOrEqual(0);
      expect(cmap.unicodeFor(code) ?? "").toBeTypeOf("string");
    }),
    { numRuns: 1000 },
  );
});
