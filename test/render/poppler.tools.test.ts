import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { draw, pagePdf, stream, times } from "../support/pdf";
import { group, image, ramp } from "./pages";

const SCALE = 4;
const BLOCK = 20;
const SQUARES = "1 0 0 rg 10 10 50 50 re f 0 .5 1 rg 35 35 50 50 re f";
const parts = {
  resources: `/XObject<</Group 5 0 R /Image 6 0 R>> /Pattern<</P 8 0 R>> /Font<</F<</Type/Font /Subtype/Type1 /BaseFont/Times-Bold>>>>
    /Shading<</S<</ShadingType 3 /ColorSpace/DeviceRGB /Coords[40 40 5 50 50 45] /Function ${ramp("1 1 0", "0 0 1")}>>>>
    /ExtGState<</Half<</ca .5>> /Blend<</BM/Multiply>> /Masked<</SMask<</S/Luminosity /G 5 0 R>>>>>>`,
  objects: {
    5: group(SQUARES, "/CS/DeviceRGB"),
    6: image(
      "/Width 64 /Height 64 /ColorSpace/DeviceRGB /BitsPerComponent 8 /SMask 7 0 R",
      times(4096, (i) => [(i % 64) * 4, i >> 4, 90]).flat(),
    ),
    7: image(
      "/Width 64 /Height 1 /ColorSpace/DeviceGray /BitsPerComponent 8",
      times(64, (i) => 255 - 3 * i),
    ),
    8: stream(
      "/PatternType 1 /PaintType 1 /TilingType 1 /BBox[0 0 10 10] /XStep 10 /YStep 10 /Resources<<>>",
      "1 0 0 rg 0 0 m 9 0 l 0 9 l f",
    ),
  },
};

test.each([
  [
    "strokes",
    "6 w 1 J 1 j [14 10] 3 d 10 10 m 30 120 70 -20 90 90 c S [] 0 d 2 J 0 j 1 0 .5 1 0 0 cm 20 10 m 50 40 l 60 10 l S",
  ],
  ["a shading in a clip", "50 95 m 20 5 l 95 60 l 5 60 l 80 5 l W* n /S sh"],
  ["a faded and blended group", "0 1 0 rg 0 40 100 30 re f /Half gs /Blend gs /Group Do"],
  ["a soft mask", "/Masked gs 0 0 100 100 re f"],
  ["a turned image with a soft mask", "60 25 -25 60 32 8 cm /Image Do"],
  ["a tiling pattern", "/Pattern cs /P scn 10 10 m 90 20 l 50 90 l f"],
  ["text", "BT /F 16 Tf 5 70 Td (Quick brown) Tj 0 -25 Td 2 Tc 80 Tz (fox jumps) Tj ET"],
])("%s looks as it does in Poppler", (_, content) => {
  const { width, data } = draw(content, parts, { scale: SCALE });
  const file = execFileSync("pdftoppm", ["-r", String(72 * SCALE), "-"], { input: pagePdf(content, parts) });
  const theirs = file.subarray(-width * width * 3);
  // Means over blocks, so that styles of anti-aliasing cancel out.
  const differences = new Float64Array((width / BLOCK) ** 2 * 3);
  theirs.forEach((value, i) => {
    const pixel = Math.floor(i / 3);
    const block = Math.floor(pixel / width / BLOCK) * (width / BLOCK) + Math.floor((pixel % width) / BLOCK);
    differences[block * 3 + (i % 3)] += (value - data[pixel * 4 + (i % 3)]) / BLOCK ** 2;
  });
  expect(theirs.some((value) => value < 200)).toBe(true);
  expect(Math.max(...differences.map(Math.abs))).toBeLessThan(24);
});
