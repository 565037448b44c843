import { describe, expect, test } from "vitest";
import { BLACK, BLUE, expectNear, GREEN, gray, image, RED, ramp, WHITE } from "../../render/pages";
import { codesOf, times } from "../../support/pdf";
import { drawSamples, GRAY, RGB } from "./draw-samples";

const PAIR = "/Width 2 /Height 1";
const PALETTE = "/ColorSpace[/Indexed /DeviceRGB 2 <ff0000 00ff00 0000ff>]";
const REDS = [...RED, ...RED];

test.each([
  [1, [0x7f, 0xbf], [0, 255, 255, 0]],
  [2, [0x1f, 0xbf], [0, 85, 170, 255]],
  [4, [0x03, 0xcf], [0, 51, 204, 255]],
  [8, [0, 7, 200, 255], [0, 7, 200, 255]],
  [16, [0, 0, 7, 7, 200, 200, 255, 255], [0, 7, 200, 255]],
])("%d bits, with each row starting on a byte", (bits, data, levels) => {
  const { pixels } = drawSamples(`/Width 2 /Height 2 /ColorSpace/DeviceGray /BitsPerComponent ${bits}`, data, [2, 2]);
  expect(pixels).toEqual(levels.map(gray));
});

test.each([
  ["RGB of one bit", "/ColorSpace/DeviceRGB /BitsPerComponent 1", [0b1000_0100], [RED, BLUE]],
  [
    "/Decode",
    `${RGB} /Decode[1 0 0 .2 .4 1]`,
    [0, 0, 0, 255, 255, 255],
    [
      [255, 0, 102],
      [0, 51, 255],
    ],
  ],
  ["/Decode of one bit", "/ColorSpace/DeviceGray /BitsPerComponent 1 /Decode[1 0]", [0x80], [BLACK, WHITE]],
  ["Indexed, with an index out of range", `${PALETTE} /BitsPerComponent 4`, [0x1f], [GREEN, BLUE]],
  ["Indexed with /Decode", `${PALETTE} /BitsPerComponent 2 /Decode[3 0]`, [0b1110_0000], [RED, GREEN]],
  [
    "Separation",
    `/ColorSpace[/Separation /Spot /DeviceRGB ${ramp("0 1 0", "1 0 0")}] /BitsPerComponent 8`,
    [0, 255],
    [GREEN, RED],
  ],
  [
    "Lab",
    "/ColorSpace[/Lab<</WhitePoint[.9505 1 1.089] /Range[-128 127 -128 127]>>] /BitsPerComponent 8",
    [0, 128, 128, 255, 128, 128],
    [BLACK, WHITE],
  ],
  ["a colour key", `${RGB} /Mask[250 255 0 5 0 5]`, [250, 5, 0, 250, 6, 0], [WHITE, [250, 6, 0]]],
  ["a colour key of indices", `${PALETTE} /BitsPerComponent 8 /Mask[1 1]`, [0, 1], [RED, WHITE]],
  ["a stencil", "/ImageMask true", [0x40], [BLUE, WHITE]],
  ["an inverted stencil", "/ImageMask true /Decode[1 0]", [0x40], [WHITE, BLUE]],
  ["a stencil with an odd /Decode", "/ImageMask true /Decode[1 1]", [0x40], [WHITE, BLUE]],
  ["a stencil marked by a number", "/ImageMask 1", [0x40], [BLUE, WHITE]],
])("%s", (_, entries, data, expected) => {
  expectNear(drawSamples(`${PAIR} ${entries}`, data, [2, 1]).pixels.flat(), expected.flat(), 1);
});

test("short keys count in an XObject too", () => {
  expect(drawSamples("/W 2 /H 1 /CS/G /BPC 8 /D[1 0]", [0, 200], [2, 1]).pixels).toEqual([WHITE, gray(55)]);
});

describe("masks", () => {
  test.each([
    ["an explicit mask", "Mask", "/ImageMask true", [0x40], [RED, WHITE]],
    ["a /Mask that is a grey image", "Mask", GRAY, [0, 255], [WHITE, RED]],
    ["a soft mask", "SMask", GRAY, [51, 255], [[255, 204, 204], RED]],
    ["a soft mask with /Decode", "SMask", `${GRAY} /Decode[1 0]`, [0, 255], [RED, WHITE]],
  ])("%s", (_, key, entries, data, expected) => {
    const { pixels } = drawSamples(`${PAIR} ${RGB} /${key} 6 0 R`, REDS, [2, 1], {
      6: image(`${PAIR} ${entries}`, data),
    });
    expectNear(pixels.flat(), expected.flat(), 1);
  });

  test("a mask can be finer than its image", () => {
    const objects = { 6: image("/Width 4 /Height 1 /ImageMask true", [0x50]) };
    const { pixels } = drawSamples(`${PAIR} ${RGB} /Mask 6 0 R`, [...RED, ...GREEN], [4, 1], objects);
    expect(pixels).toEqual([RED, WHITE, GREEN, WHITE]);
  });

  test("/Matte is taken out of the colours", () => {
    const objects = { 6: image(`${PAIR} ${GRAY} /Matte[0 1 0]`, [102, 0]) };
    const { pixels } = drawSamples(`${PAIR} ${RGB} /SMask 6 0 R`, [102, 153, 0, ...GREEN], [2, 1], objects);
    expectNear(pixels.flat(), [255, 153, 153, ...WHITE], 1);
  });
});

describe("reducing averages by area", () => {
  const stripes = (count, even, odd) => times(count, (i) => (i % 2 ? odd : even)).flat();

  test.each([
    ["one bit", "/ColorSpace/DeviceGray /BitsPerComponent 1", times(512, () => 0xee), gray(191)],
    ["a stencil", "/ImageMask true", times(512, () => 0xee), [191, 191, 255]],
    ["RGB", RGB, stripes(4096, RED, BLUE), [128, 0, 128]],
    ["colours, not indices", `${PALETTE} /BitsPerComponent 8`, stripes(4096, 0, 2), [128, 0, 128]],
    ["after the colour key", `${GRAY} /Mask[100 100]`, stripes(4096, 0, 100), gray(128)],
  ])("%s", (_, entries, data, expected) => {
    expectNear(drawSamples(`/Width 64 /Height 64 ${entries}`, data, [4, 4]).at(1, 2), expected, 1);
  });
});

describe("damage", () => {
  test.each([
    ["missing samples count as 0", `/Width 2 /Height 2 ${GRAY}`, [90], [gray(90), BLACK, BLACK, BLACK]],
    [
      "the missing rows of a scan stay blank",
      "/Width 2 /Height 2 /ColorSpace/DeviceGray /BitsPerComponent 1",
      [0],
      [BLACK, BLACK, WHITE, WHITE],
    ],
    ["a broken soft mask is left out", `/Width 1 /Height 1 ${GRAY} /SMask 6 0 R`, [0], times(4, () => BLACK)],
  ])("%s", (_, entries, data, expected) => {
    const page = drawSamples(entries, data, [2, 2], { 6: image(GRAY, []) });
    expect([page.pixels, codesOf(page)]).toEqual([expected, ["bad-image"]]);
  });

  test.each([
    `/Width 0 /Height 1 ${GRAY}`,
    `/Width 100000 /Height 100000 ${GRAY}`,
    `/Width 500000000 /Height 1 ${GRAY}`,
    `${PAIR} /ColorSpace/DeviceGray /BitsPerComponent 99`,
    `${PAIR} /ColorSpace/Unknown /BitsPerComponent 8`,
    `${PAIR} ${GRAY} /Filter/DCTDecode`,
  ])("%s is left out, with a warning", (entries) => {
    const page = drawSamples(entries, [0, 0], [2, 1]);
    expect(page.pixels).toEqual([WHITE, WHITE]);
    expect(page.warnings).toMatchObject([{ code: "bad-image", objectNumber: 5 }]);
  });
});
