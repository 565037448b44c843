import fc from "fast-check";
import { expect, it } from "vitest";
import { calGrayTransform, calRgbTransform, labTransform } from "../../../src/codec/color/cie";
import { channelsOf, encode, expectColor, expectNear, grayOf, luminanceOf, pixelsOf } from "./colors";

const D50 = [0.9642, 1, 0.8249];
const D65 = [0.9505, 1, 1.089];

it.each([1, 1.8, 2.2])("raises CalGray to a gamma of %d", (gamma) => {
  for (const gray of [0, 20, 128, 255])
    expectColor(calGrayTransform(gamma), [gray], grayOf((gray / 255) ** gamma), 0.5);
});

it("gives each CalRGB component its own gamma", () => {
  const matrix = [0.4124, 0.2126, 0.0193, 0.3576, 0.7152, 0.1192, 0.1805, 0.0722, 0.9505];
  const transform = calRgbTransform({ whitePoint: D65, gamma: [1, 2, 3], matrix });
  expectColor(transform, [51, 102, 153], [0.2, 0.4 ** 2, 0.6 ** 3].map(encode));
});

it("converts other CalRGB primaries as MuPDF, PDFium, Poppler and pdf.js all do", () => {
  const matrix = [0.5767, 0.2974, 0.027, 0.1856, 0.6273, 0.0707, 0.1882, 0.0753, 0.9911];
  expectColor(calRgbTransform({ whitePoint: D65, gamma: [1.8, 1.8, 1.8], matrix }), [204, 51, 51], [245, 66, 66]);
});

it.each([[D50], [D65], [[1.0985, 1, 0.3558]], [[95.05, 100, 108.9]], [[0, 0, 0]]])(
  "keeps Lab greys neutral under the white point %j",
  (whitePoint) => {
    const transform = labTransform({ whitePoint, range: [-128, 127, -128, 127] });
    for (const level of [0, 10, 128, 255])
      expectColor(transform, [level, 128, 128], grayOf(luminanceOf(level / 2.55)), 0.6);
  },
);

it("adapts a CalRGB white point to white", () => {
  const matrix = [1.0985, 0, 0, 0, 1, 0, 0, 0, 0.3558];
  expectColor(calRgbTransform({ whitePoint: [1.0985, 1, 0.3558], matrix }), [255, 255, 255], [255, 255, 255], 0);
});

it("converts Lab (40, 20, -60) by its white point, as Poppler does", () => {
  expectNear(channelsOf(labTransform({ whitePoint: D50 }).toRgb([0.4, 0.6, 0.2])), [67, 86, 194], 1);
  expectNear(
    channelsOf(labTransform({ whitePoint: D65, range: [0, 20, -60, 0] }).toRgb([0.4, 1, 0])),
    [19, 90, 194],
    1,
  );
});

it("gives a colour for any parameters", () => {
  const numbers = fc.array(fc.double(), { maxLength: 12 });
  fc.assert(
    fc.property(numbers, numbers, numbers, (whitePoint, gamma, matrix) => {
      const lab = labTransform({ whitePoint, range: matrix });
      for (const transform of [calGrayTransform(gamma[0]), calRgbTransform({ whitePoint, gamma, matrix }), lab]) {
        const rgb = transform.toRgb([0, 0.5, 1]);
        expect(rgb).toBe(rgb & 0xffffff);
        expect(pixelsOf(transform, [[0, 128, 255]])).toHaveLength(1);
      }
    }),
  );
});
