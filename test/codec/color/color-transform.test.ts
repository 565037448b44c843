import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { calGrayTransform, calRgbTransform, labTransform } from "../../../src/codec/color/cie";
import { CMYK_TRANSFORM } from "../../../src/codec/color/cmyk";
import { GRAY_TRANSFORM, RGB_TRANSFORM } from "../../../src/codec/color/device";
import { channelsOf, expectColor, expectNear, pixelsOf } from "./colors";

it("passes device grey and RGB through", () => {
  expectColor(GRAY_TRANSFORM, [77], [77, 77, 77], 0);
  expectColor(RGB_TRANSFORM, [1, 128, 254], [1, 128, 254], 0);
  expect(RGB_TRANSFORM.toRgb([0.5, 0.1, 0.999])).toBe(0x801aff);
});

describe.each([
  ["grey", GRAY_TRANSFORM, 0],
  ["RGB", RGB_TRANSFORM, 0],
  ["CMYK", CMYK_TRANSFORM, 6],
  ["CalGray", calGrayTransform(1.8), 0],
  ["CalRGB", calRgbTransform({ gamma: [1.8, 2, 2.2] }), 1],
  ["Lab", labTransform({}), 1],
])("%s", (_name, transform, tolerance) => {
  const color = fc.array(fc.nat(255), { minLength: transform.components, maxLength: transform.components });

  it("clamps components, and takes NaN or a missing one as 0", () => {
    expect(transform.toRgb([7, -1, Infinity, Number.NaN])).toBe(transform.toRgb([1, 0, 1, 0]));
    expect(transform.toRgb([Number.NaN])).toBe(transform.toRgb([0, 0, 0, 0]));
  });

  it("writes opaque pixels in the range asked for and nowhere else", () => {
    const target = new Uint32Array(5);
    transform.convertPixels(new Uint8Array(20), 2, target, 1);
    expect(Array.from(target, (pixel) => pixel >>> 24)).toEqual([0, 255, 255, 0, 0]);
  });

  it("gives a pixel the colour of a fill, whatever comes before it", () => {
    fc.assert(
      fc.property(color, color, (first, second) => {
        const [alone] = pixelsOf(transform, [second]);
        expect(pixelsOf(transform, [first, second, second]).slice(1)).toEqual([alone, alone]);
        expectNear(alone, channelsOf(transform.toRgb(second.map((value) => value / 255))), tolerance);
      }),
    );
  });
});
