import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { pixelAt, sample } from "../../codec/ccitt/pictures";
import { patternPixels, sampleAt } from "../../codec/jpx/pattern";
import { BLACK, expectNear, gray, WHITE } from "../../render/pages";
import { draw, stream, times } from "../../support/pdf";
import { drawSamples, RGB } from "./draw-samples";

const fixture = (codec, name) => readFileSync(new URL(`../../codec/${codec}/fixtures/${name}`, import.meta.url));
const BILEVEL = "/ColorSpace/DeviceGray /BitsPerComponent 1";
const PHOTO = fixture("jpeg", "baseline.jpg");
const PHOTO_PIXELS = [...fixture("jpeg", "baseline.rgb")];
const meanError = (actual, expected) =>
  actual.reduce((sum, value, i) => sum + Math.abs(value - expected[i]), 0) / actual.length;

test.each([RGB, "", "/ColorSpace/DeviceGray"])("a JPEG goes by its own components: %s", (entries) => {
  const { pixels } = drawSamples(`/Width 37 /Height 45 ${entries} /Filter/DCTDecode`, PHOTO, [37, 45]);
  expect(meanError(pixels.flat(), PHOTO_PIXELS)).toBeLessThan(3);
});

test("a JPEG that is taller than declared is cut", () => {
  const { pixels } = drawSamples(`/Width 37 /Height 20 ${RGB} /Filter/DCTDecode`, PHOTO, [37, 20]);
  expect(meanError(pixels.flat(), PHOTO_PIXELS)).toBeLessThan(3);
});

test("a JPEG at a reduced size", () => {
  const { pixels } = drawSamples(`/Width 16 /Height 16 ${RGB} /Filter/DCTDecode`, fixture("jpeg", "rgb.jpg"), [1, 1]);
  expectNear(pixels[0], [200, 100, 50]);
});

test.each([
  ["YCCK", fixture("jpeg", "ycck.jpg")],
  ["CMYK", readFileSync(new URL("fixtures/cmyk.jpg", import.meta.url))],
])("only /Decode inverts the inks of a %s JPEG", (_, data) => {
  // Both files store these inks inverted, as Adobe's programs do.
  const inks = [10, 60, 130, 200].map((value) => value / 255);
  const colorOf = (values) => draw(`${values.join(" ")} k 0 0 9 9 re f`).at(0, 0);
  const drawn = (decode) =>
    drawSamples(`/Width 16 /Height 32 /ColorSpace/DeviceCMYK /Filter/DCTDecode ${decode}`, data, [4, 8]).at(1, 1);
  expectNear(drawn("/Decode[1 0 1 0 1 0 1 0]"), colorOf(inks), 4);
  expectNear(drawn(""), colorOf(inks.map((value) => 1 - value)), 4);
});

test("JPEG 2000 with no colour space", () => {
  const { pixels } = drawSamples("/Width 21 /Height 18 /Filter/JPXDecode", fixture("jpx", "tiles.j2k"), [21, 18]);
  expect(pixels.flat()).toEqual([...patternPixels(21, 18, 3)]);
});

test.each([0, 1])("JPEG 2000 with /SMaskInData %d", (flag) => {
  const entries = `/Width 9 /Height 8 ${RGB} /Filter/JPXDecode /SMaskInData ${flag}`;
  const alpha = flag ? sampleAt(8, 7, 3) / 255 : 1;
  const expected = times(3, (channel) => sampleAt(8, 7, channel) * alpha + 255 * (1 - alpha));
  expectNear(drawSamples(entries, fixture("jpx", "four.j2k"), [9, 8]).pixels.at(-1), expected);
});

test.each([
  [75, false],
  [75, true],
  [40, false],
])("CCITT, %d wide, with /BlackIs1 %s", (width, blackIs1) => {
  const entries = `/Width ${width} /Height 30 ${BILEVEL} /Filter/CCITTFaxDecode /DecodeParms<</K -1 /Columns 75 /BlackIs1 ${blackIs1}>>`;
  const picture = sample(75, 30);
  const expected = times(width * 30, (i) =>
    Boolean(pixelAt(picture, i % width, (i / width) | 0)) === blackIs1 ? WHITE : BLACK,
  );
  expect(drawSamples(entries, fixture("ccitt", "g4.fax"), [width, 30]).pixels).toEqual(expected);
});

test("JBIG2 with globals", () => {
  const file = fixture("jbig2", "annex-h.jb2");
  const rows = fixture("jbig2", "annex-h.pbm").toString("latin1").split("P4\n64 56\n")[2];
  const expected = times(64 * 56, (i) => gray((rows.charCodeAt(i >> 3) << (i & 7)) & 128 ? 0 : 255));
  const entries = `/Width 64 /Height 56 ${BILEVEL} /Filter/JBIG2Decode /DecodeParms<</JBIG2Globals 6 0 R>>`;
  expect(
    drawSamples(entries, file.subarray(0x190), [64, 56], { 6: stream("", file.subarray(13, 0x30)) }).pixels,
  ).toEqual(expected);
});
