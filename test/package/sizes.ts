// The tests that a bundle pays only for what it uses.
import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { type Bundle, bundleImport, IMPORTS } from "../../scripts/bundle-sizes";

/** Beyond this, `npm run sizes` has to renew the manual's table. */
const ALLOWED_GROWTH = 1.03;

/** Text that only one part of the library holds. */
const MARKS = {
  "font outlines": /[A-Za-z0-9+/]{20000}/,
  "glyph names": /Aacute/,
  "the interpreter": /"BDC",0/,
  "the renderer": /BitsPerCoordinate/,
  "the CJK CMaps": /UniJIS-UTF16-H/,
  fontkit: /Unknown font format/,
};

/** @param folder One in which the package is installed. */
export function testSizes(folder: string) {
  const manual = readFileSync(new URL("../../docs/runtimes.md", import.meta.url), "utf8");
  const rows = manual.matchAll(/^\| `(.*)` \| \d+ kB \| (\d+) kB \|$/gm);
  const promised = new Map(Array.from(rows, ([, clause, kilobytes]) => [clause, 1000 * Number(kilobytes)]));
  const bundles = new Map<string, Bundle>();

  beforeAll(async () => {
    await Promise.all(IMPORTS.map(async (clause) => bundles.set(clause, await bundleImport(clause, folder))));
  }, 120_000);

  test.each(IMPORTS)("import %s is no larger than the manual says", (clause) => {
    expect(bundles.get(clause).gzipped).toBeLessThan(promised.get(clause) * ALLOWED_GROWTH);
  });

  test("CosDoc is under 60 kB", () => {
    expect(bundles.get('{ CosDoc } from "cospdf"').gzipped).toBeLessThan(60_000);
  });

  test.each([
    ['{ CosDoc } from "cospdf"', []],
    ['{ PDDoc } from "cospdf"', ["font outlines", "glyph names"]],
    ['{ PDDoc, extractText } from "cospdf"', ["font outlines", "glyph names", "the interpreter"]],
    ['* from "cospdf"', ["font outlines", "glyph names", "the interpreter", "the renderer"]],
    ['* from "cospdf/node"', Object.keys(MARKS)],
  ])("import %s holds only %j", (clause, parts) => {
    expect(Object.keys(MARKS).filter((part) => MARKS[part].test(bundles.get(clause).code))).toEqual(parts);
  });
}
