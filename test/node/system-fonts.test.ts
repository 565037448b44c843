import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { systemFonts } from "../../src/node/index";
import {
  buildCollection,
  buildSfnt,
  cmapSubtable,
  cmapTable,
  rectangle,
  simpleGlyph,
  trueTypeTables,
} from "../font/support/build-sfnt";
import { ascii, longs, words } from "../support/binary";
import { scratchFolder } from "../support/cli";
import { draw, errorCode } from "../support/pdf";

/** The tables of a face whose characters are all a full square. */
function face(family, characters = "A", { style = "Regular", codePages = 0 } = {}) {
  const names = [ascii(family), ascii(`${family.replaceAll(" ", "")}-${style}`)];
  const records = [...words(1, 0, 0, 1, names[0].length, 0), ...words(1, 0, 0, 6, names[1].length, names[0].length)];
  const glyphs = Object.fromEntries([...characters].map((character) => [character.codePointAt(0), 1]));
  return trueTypeTables({
    glyphs: [[], simpleGlyph(rectangle(0, 0, 1000, 1000))],
    tables: {
      name: [...words(0, 2, 30), ...records, ...names.flat()],
      "OS/2": [...words(1, 0, style === "Bold" ? 700 : 400), ...Array(72).fill(0), ...longs(codePages, 0)],
      cmap: cmapTable([3, 1, cmapSubtable(glyphs)]),
    },
  });
}

const request = (parts) => ({ name: "", family: "sans", bold: false, italic: false, ...parts });

function install(...faces) {
  const { folder, file } = scratchFolder();
  file("all.TTC", buildCollection(faces));
  const fonts = systemFonts({ folders: [folder] });
  return { fonts, file, indexFor: (parts) => fonts(request(parts))?.index };
}

it("finds a font by any spelling of its name, and by nothing else", () => {
  const { indexFor, file } = install(face("Fine Print"), face("Fine Print", "A", { style: "Bold" }), face(""));
  for (const name of [
    "FinePrint-Regular",
    "FinePrintMT",
    "Fine Print",
    "FinePrint-Identity-H",
    "FinePrint-90ms-RKSJ-V",
  ]) {
    expect(indexFor({ name })).toBe(0);
  }
  expect(indexFor({ name: "FinePrint,Bold" })).toBe(1);
  expect(indexFor({ name: "FinePrintPS-BoldItalicMT", bold: true, italic: true })).toBe(1);
  expect(indexFor({ name: "FinePrint", bold: true })).toBe(1);
  for (const name of ["Fine", "", "Bold", "all", "all.TTC", file("all.TTC")])
    expect(indexFor({ name })).toBeUndefined();
});

it("chooses by coverage, then language, then kind, then weight", () => {
  const { indexFor } = install(
    face("Last Resort", "骨α字\ue000"),
    face("Noto Sans CJK JP", "骨α"),
    face("Noto Sans CJK JP", "骨α", { style: "Bold" }),
    face("Noto Serif CJK JP", "骨"),
    face("Microsoft YaHei", "骨们"),
    face("Unheard Of", "骨", { codePages: 1 << 19 }),
    face("Plain Sans", "α\ue000"),
  );
  const character = (text, parts) => indexFor({ codePoint: text.codePointAt(0), ...parts });
  expect(character("骨", { language: "ja" })).toBe(1);
  expect(character("骨", { language: "ja", bold: true })).toBe(2);
  expect(character("骨", { language: "ja", family: "serif", bold: true })).toBe(3);
  expect(character("骨", { language: "zh-Hans", family: "serif" })).toBe(4);
  expect(character("骨", { language: "ko" })).toBe(5);
  expect(character("骨", { name: "SimSun" })).toBe(4);
  expect(character("们", { language: "ja" })).toBe(4);
  expect(character("α", {})).toBe(6);
  expect([character("字", {}), character("\ue000", {})]).toEqual([undefined, undefined]);
});

it("indexes on the first request, and reads a file once", () => {
  const { fonts, file } = install(face("First"));
  file("late.ttf", buildSfnt(face("Late", "B")));
  const { bytes: data } = fonts(request({ name: "Late" }));
  rmSync(file("late.ttf"));
  expect(fonts(request({ name: "Late-Regular" })).bytes).toBe(data);
});

it("goes on to the next font when one has gone", () => {
  const { fonts, file, indexFor } = install(face("Other", "B"), face("Some Serif"));
  file("best.ttf", buildSfnt(face("Some Sans")));
  fonts(request({ name: "None" }));
  rmSync(file("best.ttf"));
  expect(indexFor({ codePoint: 65 })).toBe(1);
});

it.skipIf(process.platform === "win32")("passes over link loops, dead links and files that are not fonts", () => {
  const { folder, file } = scratchFolder();
  mkdirSync(file("inner.ttf"));
  symlinkSync(folder, file("inner.ttf/up"));
  symlinkSync(file("self.ttf"), file("self.ttf"));
  symlinkSync(file("gone"), file("dead.ttf"));
  file("empty.otf", "");
  file("inner.ttf/z.ttf", buildSfnt(face("Deep")));
  expect(systemFonts({ folders: [file("missing"), folder] })(request({ name: "Deep" }))?.index).toBe(0);
});

it("draws a font that is not embedded", () => {
  const resources =
    "/Font<</F<</Type/Font /Subtype/TrueType /BaseFont/Blocks /Encoding/WinAnsiEncoding /FirstChar 65 /Widths[1000]>>>>";
  const { at } = draw("BT /F 100 Tf (A) Tj ET", { resources }, {}, { fallbackFont: install(face("Blocks")).fonts });
  expect([at(1, 98), at(98, 98)].flat()).toEqual([0, 0, 0, 0, 0, 0]);
});

it("refuses folders that are not paths", () => {
  for (const folders of ["/fonts", [1], [""]])
    expect(errorCode(() => systemFonts({ folders }))).toBe("invalid-argument");
});

it("does not fail on a damaged font file", () => {
  const { folder, file } = scratchFolder();
  const intact = buildCollection([face("Frail")]);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(intact.length - 1), fc.nat(255))), (edits) => {
      const bytes = intact.slice();
      for (const [at, byte] of edits) bytes[at] = byte;
      file("frail.ttc", bytes);
      expect([undefined, bytes]).toContainEqual(systemFonts({ folders: [folder] })(request({ codePoint: 65 }))?.bytes);
    }),
  );
});
