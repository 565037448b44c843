import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { glyphNameToUnicode, unicodeToGlyphName } from "../../src/font/glyph-names";

function records(file) {
  const lines = readFileSync(`/usr/share/aglfn/${file}`, "latin1").split(/\r?\n/);
  return lines.filter((line) => /^\w/.test(line)).map((line) => line.split(";"));
}

test.each([
  ["glyphlist.txt", false],
  ["zapfdingbats.txt", true],
])("every name in %s has its text, and only the Apple logo stays private", (file, isZapfDingbats) => {
  for (const [name, hex] of records(file)) {
    const text = String.fromCodePoint(...hex.split(" ").map((value) => Number.parseInt(value, 16)));
    const actual = glyphNameToUnicode(name, isZapfDingbats);
    if (/\p{Co}/u.test(text) && name !== "apple") expect(actual, name).toMatch(/^\P{Co}+$/u);
    else expect(actual, name).toBe(text);
  }
});

test("every character in the list for new fonts has its name", () => {
  for (const [hex, name] of records("aglfn.txt")) expect(unicodeToGlyphName(Number.parseInt(hex, 16))).toBe(name);
});
