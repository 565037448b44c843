import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PDDoc, PDImage } from "../../../src/index";
import { orientationMatrix } from "../../../src/pd/image/pd-image";
import { scratchFolder } from "../../support/cli";
import { bytesOf } from "../../support/pdf";

const SIDE = 37;
const ZOOM = 5;
const PROFILE = "node_modules/pdfjs-dist/iccs/CGATS001Compat-v2-micro.icc";
const convert = (args, input?) => execFileSync("convert", args.split(" "), { input });
const picture = (args) => convert(`-size ${SIDE}x${SIDE} -seed 1 plasma:orange-blue -depth 8 ${args}`);
const FADE = "-alpha set -channel A -fx i/w +channel";
const HOLE = "-alpha set -channel A -fx i>9 +channel -background black -alpha background";
const GRAY = "-colorspace gray";
const png = (type, depth) => `-depth ${depth} -define png:color-type=${type} -define png:bit-depth=${depth} png:-`;

/** Embeds a file, checks the PDF with qpdf, and gives Poppler's colour at the middle of each of the image's pixels. */
function drawn(bytes) {
  const doc = PDDoc.create();
  const image = PDImage.embed(doc, bytes);
  const page = doc.addPage({ width: SIDE, height: SIDE });
  const content = `${SIDE} 0 0 ${SIDE} 0 0 cm ${orientationMatrix(image.orientation).join(" ")} cm /I Do`;
  page.cos.set("Resources", { XObject: { I: image.cos } });
  page.cos.set("Contents", doc.cos.createStream(bytesOf(content)));
  const path = scratchFolder().file("image.pdf", doc.save());
  execFileSync("qpdf", ["--check", path]);
  const ppm = execFileSync("pdftoppm", ["-r", String(72 * ZOOM), path]);
  return { image, pixels: convert(`ppm:- -sample ${SIDE}x${SIDE}! -depth 8 rgb:-`, ppm) };
}

const onWhite = (bytes) => convert("- -auto-orient -background white -alpha remove -depth 8 rgb:-", bytes);

function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  const total = actual.reduce((sum, value, i) => sum + Math.abs(value - expected[i]), 0);
  expect(total / actual.length).toBeLessThanOrEqual(tolerance);
}

const PNGS = [
  ...[1, 2, 4, 8, 16].map((depth) => `${GRAY} ${png(0, depth)}`),
  ...[1, 2, 4, 8].map(
    (depth) => `-colors ${2 ** depth} -strip -define png:color-type=3 -define png:bit-depth=${depth} png:-`,
  ),
  ...[8, 16].flatMap((depth) => [
    png(2, depth),
    `${GRAY} ${HOLE} ${png(0, depth)}`,
    `${HOLE} ${png(2, depth)}`,
    `${GRAY} ${FADE} ${png(4, depth)}`,
    `${FADE} ${png(6, depth)}`,
  ]),
  `${HOLE} png8:-`,
  `-interlace PNG ${FADE} ${png(6, 8)}`,
  `-interlace PNG ${GRAY} ${png(0, 2)}`,
];

test.each(PNGS)("a PNG made with %s looks as ImageMagick decodes it", (args) => {
  const bytes = picture(args);
  const { image, pixels } = drawn(bytes);
  expect(image.cos.dict.getNumber("BitsPerComponent")).toBe(Number(/bit-depth=(\d+)/.exec(args)?.[1] ?? 8));
  expectClose(pixels, onWhite(bytes), 1);
  expectClose(onWhite(image.toFile().bytes), onWhite(bytes), 1);
});

test.each(["jpg:-", `${GRAY} jpg:-`, "-interlace JPEG jpg:-"])("a JPEG made with %s does too", (args) => {
  const bytes = picture(args);
  expectClose(drawn(bytes).pixels, onWhite(bytes), 1);
});

test("an Adobe CMYK JPEG is not inverted, and keeps its profile", () => {
  // ImageMagick and Poppler turn ink into light differently. An inverted picture is off by about 100.
  expectClose(drawn(picture("-colorspace cmyk jpg:-")).pixels, onWhite(picture("jpg:-")), 30);
  const { image } = drawn(picture(`-colorspace cmyk -profile ${PROFILE} jpg:-`));
  expect(image.cos.dict.getArray("ColorSpace").getStream(1).getBytes()).toEqual(new Uint8Array(readFileSync(PROFILE)));
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])("EXIF orientation %i stands upright", (orientation) => {
  const exif = `\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0${String.fromCharCode(orientation)}`;
  const plain = picture("-fill white -region 12x20+0+0 -colorize 100 +region jpg:-");
  const bytes = Buffer.concat([plain.subarray(0, 2), bytesOf(`${exif}\0\0\0\0\0\0`), plain.subarray(2)]);
  const { image, pixels } = drawn(bytes);
  expect(image.orientation).toBe(orientation);
  expectClose(pixels, onWhite(bytes), 3);
});

test("arithmetic coding, which PDF lacks, is refused", () => {
  const bytes = execFileSync("jpegtran", ["-arithmetic"], { input: picture("jpg:-") });
  expect(() => PDImage.embed(PDDoc.create(), bytes)).toThrow(/arithmetic/);
});
