import { describe, expect, it, vi } from "vitest";
import { extractText, PDDoc, renderPage } from "../../../src/index";
import { Face } from "../../../src/pd/typesetting/face";
import { type FontInput, resolveFont } from "../../../src/pd/typesetting/resolve-font";
import { setLines } from "./set-lines";

const helvetica = resolveFont(undefined);

describe("resolveFont", () => {
  it("measures by Adobe's widths, with tabs as spaces and no soft hyphens", () => {
    expect(helvetica.measure("A\tb\xad")).toBeCloseTo(0.667 + 0.278 + 0.556);
    expect(resolveFont("Courier").measure("e\u0301\xa0")).toBeCloseTo(1.2);
  });

  it("lists the standard fonts for a bad name", () => {
    expect(() => resolveFont("Arial" as FontInput)).toThrow(/Courier.*ZapfDingbats.*"Arial"/);
  });

  it("embeds only what WinAnsi lacks, in the same weight and slant", () => {
    const { runs } = resolveFont("Times-BoldItalic").shape(PDDoc.create(), "€•Ж");
    expect(runs[0].glyphs.map((glyph) => glyph.code[0])).toEqual([128, 149]);
    expect(runs[0].font.getName("BaseFont")).toBe("Times-BoldItalic");
    expect(runs[1].font.getName("BaseFont")).toMatch(/^[A-Z]{6}\+CospdfSans-BoldItalic$/);
  });

  it.each([
    ["Helvetica", "Zażółć Ελληνικά Привет Việt"],
    ["Symbol", "αβΔΩμ ∑"],
    ["ZapfDingbats", "✓✈❤"],
  ] as const)("gives the text back from %s", (name, text) => {
    const doc = PDDoc.create();
    setLines(doc, [[resolveFont(name), text]]);
    expect(extractText(PDDoc.open(doc.save()).getPage(0)).trim()).toBe(text);
  });

  it("centres a combining mark over its letter", () => {
    const page = setLines(PDDoc.create(), [[helvetica, "Ш\u0307"]], 100);
    page.cos.set("MediaBox", [30, 821, 230, 850]);
    const { data, width } = renderPage(page, { scale: 1 });
    const columns = [...Array(data.length / 4).keys()].filter((i) => data[i * 4] < 128).map((i) => i % width);
    const middle = (Math.min(...columns) + Math.max(...columns)) / 2;
    expect(Math.abs(middle - helvetica.measure("Ш") * 50)).toBeLessThan(2);
  });

  it("names a missing character and the remedy, and changes nothing", () => {
    const doc = PDDoc.create();
    const before = doc.cos.store.size;
    expect(helvetica.covers("aЖ😀")).toBe(false);
    expect(() => helvetica.shape(doc, "aЖ😀")).toThrow(/"😀" \(U\+1F600\).*embedFont from "cospdf\/fonts"/);
    expect(doc.cos.store.size).toBe(before);
  });

  it("keeps the document whole between calls, and reading leaves no trace", () => {
    const [read, unread] = [PDDoc.create(), PDDoc.create()];
    for (const text of ["Да", "Нет"]) {
      const page = setLines(read, [[helvetica, text]]);
      setLines(unread, [[helvetica, text]]);
      const alone = setLines(PDDoc.create(), [[helvetica, text]]);
      expect(extractText(page).trim()).toBe(text);
      expect(
        Buffer.compare(...([page, alone].map((each) => Buffer.from(renderPage(each).data)) as [Buffer, Buffer])),
      ).toBe(0);
    }
    const files = [read, unread].map((doc) => {
      const [{ font }] = helvetica.shape(doc, "Д").runs;
      return font.getArray("DescendantFonts")?.getDict(0)?.getDict("FontDescriptor")?.getStream("FontFile2");
    });
    expect(files[0]?.dict.getNumber("Length1")).toBe(files[1]?.getBytes().length);
    expect(files[0]?.getBytes()).toEqual(files[1]?.getBytes());
  });

  it("makes the subset once for any number of calls", () => {
    const subset = vi.spyOn(Face.prototype, "subset");
    const doc = PDDoc.create();
    for (const letter of "абвгдежз") setLines(doc, [[helvetica, letter]]);
    doc.save();
    doc.save();
    expect(subset).toHaveBeenCalledTimes(1);
    subset.mockRestore();
  });
});
