import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { transformRect } from "../../src/as/geometry";
import { PDDoc, PDWordFinder } from "../../src/index";
import { scratchFolder } from "../support/cli";
import { pdfOf } from "./support/pages";

const WORD = /xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g;
const CONTENT = `BT /H 12 Tf 100 700 Td (Level words) Tj 0 -30 Td 80 Tz 3 Ts [(A) 80 (VATAR) -400 (raised)] TJ 100 Tz 0 Ts
  0 2 -2 0 300 300 Tm (turned left) Tj -1 0 0 -1 400 200 Tm (upside down) Tj 0 -1 1 0 500 600 Tm (going south) Tj ET`;

/** From default user space to the page as it is shown, with y downwards. */
const SHOWN = {
  0: ([left, bottom, right, top]) => [left, 800 - top, right, 800 - bottom],
  90: ([left, bottom, right, top]) => [bottom, left, top, right],
  180: ([left, bottom, right, top]) => [600 - right, bottom, 600 - left, top],
  270: ([left, bottom, right, top]) => [800 - top, 600 - right, 800 - bottom, 600 - left],
};

test.each([0, 90, 180, 270])("word quads agree with pdftotext on a page turned by %i", (rotation) => {
  const bytes = pdfOf(CONTENT, { page: `/Rotate ${rotation}` });
  const html = execFileSync("pdftotext", ["-bbox", scratchFolder().file("in.pdf", bytes), "-"], {
    encoding: "utf8",
    stdio: "pipe",
  });
  const boxes = new Map(Array.from(html.matchAll(WORD), (match) => [match[5], match.slice(1, 5)]));
  const words = new PDWordFinder().pageWords(PDDoc.open(bytes).getPage(0));
  expect(words.map((word) => word.text).sort()).toEqual([...boxes.keys()].sort());
  for (const { text, bounds } of words)
    expect(SHOWN[rotation](bounds)).toEqual(boxes.get(text).map((edge) => expect.closeTo(Number(edge), 2)));
});

test("word quads agree with pdftotext on the sample document", () => {
  const file = "corpus/sample.pdf";
  const pages = execFileSync("pdftotext", ["-bbox", file, "-"], { encoding: "utf8", stdio: "pipe" }).split("<page ");
  const doc = PDDoc.open(readFileSync(file));
  for (const [index, page] of doc.pages.entries()) {
    const boxes = Array.from(pages[index + 1].matchAll(WORD), (match) => match.slice(1, 5).map(Number));
    const words = new PDWordFinder({ annotations: false, joinHyphens: false }).pageWords(page);
    expect(words).toHaveLength(boxes.length);
    const strays = words.filter(({ bounds }) => {
      const shown = transformRect(page.displayMatrix, bounds);
      return !boxes.some((box) => box.every((edge, i) => Math.abs(edge - shown[i]) < 0.02));
    });
    expect(strays.map((word) => word.text)).toEqual([]);
  }
});
