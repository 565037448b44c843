import { describe, expect, it } from "vitest";
import { embedFont } from "../../src/fonts";
import { PDDoc } from "../../src/pd/document/pd-doc";
import { extractText } from "../../src/text/extract-text";
import {
  buildCollection,
  buildSfnt,
  buildTrueType,
  compositeGlyph,
  rectangle,
  simpleGlyph,
} from "../font/support/build-sfnt";
import { setLines } from "../pd/typesetting/set-lines";
import { ascii, words } from "../support/binary";
import { glyphsOf, inkOf } from "./ink";
import { arimo, barFont, barTables, cmapOf, layoutTable, nameTable, placement, roundTrip } from "./support";

const textsOf = (bytes: Uint8Array) => Array.from(PDDoc.open(bytes).pages, (page) => extractText(page).trim());

describe("embedFont", () => {
  it("picks a font from a collection", () => {
    const file = buildCollection([barTables("ab"), barTables("ba", { name: nameTable("Second") })]);
    expect(glyphsOf(embedFont(file), "a")).toEqual([1]);
    expect(glyphsOf(embedFont(file, { index: 1 }), "a")).toEqual([2]);
    expect(glyphsOf(embedFont(file, { postScriptName: "Second" }), "a")).toEqual([2]);
    expect(() => embedFont(file, { index: 2 })).toThrow(/0: Bars, 1: Second/);
  });

  it("keeps its own copy of the bytes", () => {
    const bytes = Buffer.from(barFont("ab"));
    const font = embedFont(bytes);
    bytes.fill(0);
    expect(glyphsOf(font, "ab")).toEqual([1, 2]);
  });

  it.each([
    ["invalid-argument", "font.ttf", {}],
    ["invalid-argument", barFont("a"), { subset: true }],
    ["invalid-argument", barFont("a"), { features: { ligatures: true } }],
    ["invalid-argument", barFont("a"), { fallbacks: ["Helvetica"] }],
    ["unsupported", new Uint8Array(0), {}],
    ["unsupported", Uint8Array.from(ascii("wOF2")), {}],
    ["unsupported", barFont("a", { glyf: undefined, CFF2: [2] }), {}],
  ])("refuses with %s (%#)", (code, data, options) => {
    expect(() => embedFont(data as Uint8Array, options as object)).toThrow(expect.objectContaining({ code }));
  });

  it("tries the fallbacks in order, then the bundled font", () => {
    const font = embedFont(barFont("a"), { fallbacks: [embedFont(barFont("ca日")), embedFont(barFont("日本"))] });
    expect(glyphsOf(font, "a日本")).toEqual([1, 3, 2]);
    expect(roundTrip(font, "a日本 Ж")).toBe("a日本 Ж");
  });

  it("names a missing character and the remedy, and changes nothing", () => {
    const doc = PDDoc.create();
    const before = doc.cos.store.size;
    const font = embedFont(barFont("a"));
    expect([font.covers("aЖ\u200b"), font.covers("a語")]).toEqual([true, false]);
    expect(() => font.shape(doc, "a語")).toThrow(/"語" \(U\+8A9E\).*fallbacks/);
    expect(doc.cos.store.size).toBe(before);
  });

  it("counts a glyph that exists only in colour as missing", () => {
    const glyphs = [[], [], simpleGlyph(rectangle(0, 0, 9, 9))];
    const font = embedFont(buildTrueType({ glyphs, tables: { cmap: cmapOf("😀😁"), COLR: words(1) } }));
    expect([font.covers("😀"), font.covers("😁")]).toEqual([false, true]);
  });
});

describe("subsets", () => {
  it("gives each document only its own glyphs", () => {
    const font = embedFont(arimo());
    const [small, large, alone] = [PDDoc.create(), PDDoc.create(), PDDoc.create()];
    setLines(large, [[font, "Pack my box with five dozen jugs"]]);
    setLines(small, [[font, "Hi"]]);
    setLines(alone, [[embedFont(arimo()), "Hi"]]);
    expect(small.save().length).toBe(alone.save().length);
    expect(small.save().length).toBeLessThan(6000);
    expect([small, large].flatMap((doc) => textsOf(doc.save()))).toEqual(["Hi", "Pack my box with five dozen jugs"]);
  });

  it("grows between saves, incremental ones too", () => {
    const font = embedFont(arimo());
    const first = PDDoc.create();
    setLines(first, [[font, "one"]]);
    const original = first.save();
    const doc = PDDoc.open(original);
    setLines(doc, [[font, "two"]]);
    doc.save({ incremental: true });
    setLines(doc, [[font, "три"]]);
    const updated = doc.save({ incremental: true });
    expect(Buffer.compare(updated.subarray(0, original.length), original)).toBe(0);
    expect(textsOf(updated)).toEqual(["one", "two", "три"]);
  });

  it("brings the components of composite glyphs", () => {
    const glyphs = [[], compositeGlyph({ glyph: 3 }), [], compositeGlyph({ glyph: 4, offset: [0, 200] })];
    glyphs.push(simpleGlyph(rectangle(0, 0, 400, 100)));
    expect(inkOf(embedFont(buildTrueType({ glyphs, tables: { cmap: cmapOf("a") } })), "a")).toEqual([[0, 200, 300]]);
  });

  it("keeps the side bearing of a glyph that it moves", () => {
    const tables = barTables("a", { GPOS: layoutTable("latn", { kern: placement(1, 0, 100, 0) }) });
    tables.hmtx.splice(6, 2, ...words(75));
    expect(inkOf(embedFont(buildSfnt(tables)), "a")).toEqual([[75, 100, 150]]);
  });
});
