import { expect, test } from "vitest";
import { encodeImage, thumbnail } from "../../../src/index";
import { difference, magick, magickPixels, paint, waves } from "../../codec/png/pictures";
import { BLACK, BLUE, CLEAR, GREEN, RED, readPng, threePages, WHITE } from "./pages";

const file = threePages();

/** The colour at a point of a page of `threePages`, or undefined outside it. */
function pageColor(color, x, y, width, height) {
  if (x < 0 || y < 0 || x >= width || y >= height) return undefined;
  return x < width / 2 && y < height / 2 ? BLACK : color;
}

test.each([
  ["png", 0],
  ["gif", 0],
  ["jpeg", 4],
])("ImageMagick reads a framed %s", (format, tolerance) => {
  const quality = format === "jpeg" ? 100 : undefined;
  const bytes = thumbnail(file, { format, quality, size: 46, frame: 3, frameColor: "white" });
  const expected = paint(26, 46, (x, y) => pageColor(RED, x - 3, y - 3, 20, 40) ?? WHITE);
  expect(difference(magickPixels(format, bytes), expected.data).max).toBeLessThanOrEqual(tolerance);
});

test("ImageMagick reads a JPEG's quality", () => {
  const bytes = thumbnail(file, { format: "jpeg", quality: 30 });
  expect(Buffer.from(magick(["jpeg:-", "-format", "%Q", "info:"], bytes)).toString()).toBe("30");
});

test("ImageMagick reads an animation whose pages share a canvas", () => {
  const bytes = thumbnail(file, { format: "gif", pages: "all", size: 40, delayMs: 250 });
  const expected = [
    paint(40, 40, (x, y) => pageColor(RED, x - 10, y, 20, 40) ?? CLEAR),
    paint(40, 40, (x, y) => pageColor(GREEN, x, y - 10, 40, 20) ?? CLEAR),
    paint(40, 40, (x, y) => pageColor(BLUE, x - 10, y, 20, 40) ?? CLEAR),
  ].flatMap(({ data }) => [...data]);
  const shown = magickPixels("gif", bytes, "-coalesce").map((sample, i, all) => (all[i | 3] ? sample : 0));
  expect(difference(shown, expected).max).toBe(0);
  expect(Buffer.from(magick(["gif:-", "-format", "%T ", "info:"], bytes)).toString()).toBe("25 25 25 ");
});

const picture = encodeImage(paint(48, 32, waves));

/** The pixels of a template, apart from the first, which the page covers. */
function templatePixels(image) {
  return readPng(thumbnail(file, { template: { image, x: 0, y: 0, width: 1, height: 1 } })).data.subarray(4);
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])("a JPEG template with EXIF orientation %i is upright", (orientation) => {
  const jpeg = magick(["png:-", "-quality", "95", "jpeg:-"], picture);
  const exif = Buffer.from(
    `ffe100224578696600004d4d002a000000080001011200030000000100 0${orientation}000000000000`.replace(" ", ""),
    "hex",
  );
  const image = Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
  const expected = magickPixels("jpeg", image, "-auto-orient").subarray(4);
  expect(difference(templatePixels(image), expected).max).toBeLessThan(5);
});

test("grey and CMYK JPEG templates are not inverted", () => {
  for (const space of ["Gray", "CMYK"]) {
    const image = magick(["-size", "8x8", "xc:#eee", "-colorspace", space, "jpeg:-"], undefined);
    expect(Math.min(...templatePixels(image))).toBeGreaterThan(225);
  }
});
