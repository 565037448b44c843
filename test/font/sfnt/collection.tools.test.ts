import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseFont } from "../../../src/font/parse-font";
import { listFaces } from "../../../src/font/sfnt/list-faces";
import { recordingTask } from "../../support/task";

it("finds and reads a face of Noto Sans CJK", () => {
  const data = readFileSync("/usr/share/fonts/opentype/noto/NotoSansCJK-Bold.ttc");
  const faces = listFaces((offset, length) => data.subarray(offset, offset + length));
  const face = faces.find(({ postScriptName }) => postScriptName === "NotoSansCJKsc-Bold");
  expect(face).toMatchObject({ family: "Noto Sans CJK SC", weight: 700, isItalic: false });

  const { task, warnings } = recordingTask();
  const font = parseFont(data, task, face.index);
  const glyph = font.characterMaps.find((map) => map.encodingId === 10).glyphFor("一".charCodeAt(0));
  const [xMin, yMin, xMax, yMax] = font.outline(glyph).bounds();
  expect([font.isCidKeyed, font.advance(glyph), warnings]).toEqual([true, 1, []]);
  // The character is one horizontal stroke.
  expect(xMax - xMin).toBeGreaterThan(0.8);
  expect(yMax - yMin).toBeLessThan(0.2);
});
