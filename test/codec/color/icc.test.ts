import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isRecoverable } from "../../../src/as/errors";
import { GRAY_TRANSFORM, RGB_TRANSFORM } from "../../../src/codec/color/device";
import { parseIccProfile } from "../../../src/codec/color/icc";
import { decode, encode, expectColor, grayOf, luminanceOf } from "./colors";
import {
  elementTable,
  fixedTable,
  gammaCurve,
  grayProfile,
  matrixProfile,
  parametricCurve,
  profile,
  ramp,
  SRGB_CURVE,
  SRGB_PRIMARIES,
  sampledCurve,
} from "./profiles";

const STRAIGHT = sampledCurve([]);
const straight = (count) => new Array(count).fill(STRAIGHT);
const [RED, GREEN, BLUE] = SRGB_PRIMARIES;

const encodeLab = (lightness, a = 0, b = 0) => [lightness / 100, (a + 128) / 255, (b + 128) / 255];
const encodeLegacyLab = (...lab) => encodeLab(...lab).map((value) => (value * 0xff00) / 0xffff);
const linearRgbToXyz = (r, g, b) => [0, 1, 2].map((i) => ((r * RED[i] + g * GREEN[i] + b * BLUE[i]) * 0x8000) / 0xffff);

/** Each ink takes away its own share of lightness, down to L* = 20. */
const inkLightness = (c, m, y, k) => 100 - 10 * c - 20 * m - 5 * y - 45 * k;
const PRESS_TABLE = fixedTable(2, 4, 2, (...inks) => encodeLegacyLab(inkLightness(...inks)));
const compensated = (lightness, black) =>
  grayOf((luminanceOf(lightness) - luminanceOf(black)) / (1 - luminanceOf(black)));

const ALL_ELEMENTS = elementTable("mAB ", 3, 3, {
  a: [gammaCurve(2), STRAIGHT, sampledCurve([0, 0.25, 1])],
  grid: { sides: [2, 3, 4], width: 2, at: (r, g, b) => [g, b, r] },
  m: [parametricCurve(0, 2), STRAIGHT, STRAIGHT],
  matrix: [0, 1, 2].flatMap((i) => [RED[i] / 2, GREEN[i] / 2, BLUE[i] / 2]).concat(0.25, 0.25, 0.25),
  b: new Array(3).fill(parametricCurve(1, 1, 1, -0.25)),
});

describe("sRGB", () => {
  it.each([
    ["parametric", SRGB_CURVE],
    ["sampled", sampledCurve(ramp(1024, decode))],
  ])("is recognised with a %s curve", (_name, curve) => {
    expect(parseIccProfile(matrixProfile(SRGB_PRIMARIES, curve))).toBe(RGB_TRANSFORM);
    expect(parseIccProfile(grayProfile(curve))).toBe(GRAY_TRANSFORM);
  });

  it("is told from other primaries and from other curves", () => {
    expectColor(parseIccProfile(matrixProfile([GREEN, BLUE, RED], SRGB_CURVE)), [10, 100, 200], [200, 10, 100]);
    const transform = parseIccProfile(matrixProfile(SRGB_PRIMARIES, SRGB_CURVE, STRAIGHT, gammaCurve(2.2)));
    expectColor(transform, [16, 16, 16], [16, encode(16 / 255), encode((16 / 255) ** 2.2)]);
  });
});

describe("curves", () => {
  it.each([
    ["no samples", STRAIGHT, (x) => x],
    ["a gamma", gammaCurve(1.75), (x) => x ** 1.75],
    ["samples", sampledCurve([0, 0.2, 1]), (x) => (x < 0.5 ? 0.4 * x : 1.6 * x - 0.6)],
    ["type 0", parametricCurve(0, 3), (x) => x ** 3],
    ["type 1", parametricCurve(1, 2, 1.25, -0.25), (x) => (x < 0.2 ? 0 : (1.25 * x - 0.25) ** 2)],
    ["type 2", parametricCurve(2, 2, 1, -0.2, 0.1), (x) => (x < 0.2 ? 0 : (x - 0.2) ** 2 / 0.9)],
    ["type 3", parametricCurve(3, 2, 0.9, 0.1, 0.3, 0.3), (x) => (x < 0.3 ? 0.3 * x : (0.9 * x + 0.1) ** 2)],
    [
      "type 4",
      parametricCurve(4, 2, 0.8, 0, 0.5, 0.3, 0.3, 0.1),
      (x) => (x < 0.3 ? 0.5 * x : 0.64 * x * x + 0.2) / 0.9,
    ],
  ])("follow %s, with black compensated", (_name, curve, luminance) => {
    const gray = parseIccProfile(grayProfile(curve));
    const rgb = parseIccProfile(matrixProfile(SRGB_PRIMARIES, curve));
    for (const level of [0, 30, 100, 200, 255]) {
      expectColor(gray, [level], grayOf(luminance(level / 255)));
      expectColor(rgb, [level, level, level], grayOf(luminance(level / 255)));
    }
  });

  it("give lightness in a grey profile that connects by Lab", () => {
    expectColor(parseIccProfile(grayProfile(STRAIGHT, "Lab ")), [102], grayOf(luminanceOf(40)));
  });
});

describe("tables", () => {
  it.each([
    ["mft1", fixedTable(1, 3, 2, (...lab) => lab)],
    ["mft2", fixedTable(2, 3, 2, (...lab) => lab)],
    ["mAB", elementTable("mAB ", 3, 3, { b: straight(3) })],
  ])("take Lab data through %s", (_name, A2B0) => {
    const transform = parseIccProfile(profile("Lab ", "Lab ", { A2B0 }));
    expectColor(transform, [255, 128, 128], [255, 255, 255], 0);
    expectColor(transform, [204, 128, 128], grayOf(luminanceOf(80)), 0.6);
    expectColor(transform, [102, 148, 68], [67, 86, 194]);
  });

  it("prefer A2B1 to A2B0", () => {
    const [A2B0, A2B1] = [50, 100].map((white) => fixedTable(2, 1, 2, (gray) => encodeLegacyLab(white * gray)));
    expectColor(parseIccProfile(profile("GRAY", "Lab ", { A2B0, A2B1 })), [255], [255, 255, 255], 0);
  });

  it("connect by XYZ", () => {
    const transform = parseIccProfile(profile("RGB ", "XYZ ", { A2B0: fixedTable(2, 3, 3, linearRgbToXyz) }));
    expectColor(transform, [51, 255, 102], [0.2, 1, 0.4].map(encode));
  });

  it("apply the five elements of mAB in order", () => {
    const transform = parseIccProfile(profile("RGB ", "XYZ ", { A2B0: ALL_ELEMENTS }));
    expectColor(transform, [153, 204, 102], [0.8 ** 2, 0.2, 0.6 ** 2].map(encode));
  });

  it.each([
    ["full ink without B2A0", {}, 20],
    ["full ink when B2A0 is damaged", { B2A0: STRAIGHT }, 20],
    ["the black of an mft1 B2A0", { B2A0: fixedTable(1, 3, 2, (l) => [0, 1 - l, 0, 1 - l]) }, 35],
    [
      "the black of an mBA B2A0",
      {
        B2A0: elementTable("mBA ", 3, 4, {
          b: straight(3),
          grid: { sides: [2, 2, 2], width: 1, at: (l) => [1 - l, 0, 0, 1 - l] },
          a: straight(4),
        }),
      },
      45,
    ],
  ])("take a printer's black point from %s", (_name, tags, black) => {
    const transform = parseIccProfile(profile("CMYK", "Lab ", { A2B1: PRESS_TABLE, ...tags }, "prtr"));
    expectColor(transform, [0, 0, 0, 0], [255, 255, 255], 0);
    expectColor(transform, [51, 102, 204, 153], compensated(inkLightness(0.2, 0.4, 0.8, 0.6), black));
    expectColor(transform, [255, 255, 255, 255], [0, 0, 0]);
  });
});

describe("unusable profiles", () => {
  const press = (changes) => profile("CMYK", "Lab ", { A2B0: Object.assign([...PRESS_TABLE], changes) });

  it.each([
    ["no data", new Uint8Array(0), "damaged"],
    ["no signature", new Uint8Array(200), "damaged"],
    ["a missing tag", profile("RGB ", "XYZ ", {}), "damaged"],
    ["more tags than bytes", profile("RGB ", "XYZ ", {}).fill(255, 128), "damaged"],
    ["an offset past the end", grayProfile(STRAIGHT).fill(255, 136, 140), "damaged"],
    ["a curve longer than the data", grayProfile(STRAIGHT).fill(255, 152), "damaged"],
    ["a gamma of 0", grayProfile(gammaCurve(0)), "damaged"],
    ["black primaries", matrixProfile(new Array(3).fill([0, 0, 0]), STRAIGHT), "damaged"],
    ["a grid of 255 a side", press({ 10: 255 }), "damaged"],
    ["a grid of 1 a side", press({ 10: 1 }), "damaged"],
    ["the wrong number of inputs", press({ 8: 3 }), "damaged"],
    [
      "four inputs and no grid",
      profile("CMYK", "Lab ", { A2B0: elementTable("mAB ", 4, 3, { b: straight(3) }) }),
      "damaged",
    ],
    ["an unknown table type", press({ 0: 0 }), "unsupported"],
    ["an unknown curve type", grayProfile(parametricCurve(5, 1)), "unsupported"],
    ["six colorants", profile("6CLR", "Lab ", {}), "unsupported"],
    ["a device link", profile("CMYK", "CMYK", {}), "unsupported"],
  ])("are refused for %s", (_name, data, code) => {
    expect(() => parseIccProfile(data)).toThrow(expect.objectContaining({ code }));
  });

  it("give a working transform or an ASError after any mutation", () => {
    const valid = fc.constantFrom(
      grayProfile(sampledCurve([0, 0.2, 1])),
      matrixProfile(SRGB_PRIMARIES, SRGB_CURVE),
      profile("RGB ", "XYZ ", { A2B0: ALL_ELEMENTS }),
      press({}),
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
    const property = fc.property(valid, edits, fc.nat(8), (original, changes, cut) => {
      const data = original.slice(0, cut > 6 ? -cut : undefined);
      for (const [position, value] of changes) data[128 + (position % (data.length - 128))] = value;
      let transform = RGB_TRANSFORM;
      try {
        transform = parseIccProfile(data);
      } catch (error) {
        if (!isRecoverable(error)) throw error;
      }
      const target = new Uint32Array(2);
      transform.convertPixels(Uint8Array.of(255, 255, 255, 255, 0, 90, 180, 3), 2, target, 0);
      expect([target[1] >>> 24, transform.toRgb([1, 0.3, 0, 1]) >>> 24]).toEqual([255, 0]);
    });
    fc.assert(property, { numRuns: 2000 });
  });
});
