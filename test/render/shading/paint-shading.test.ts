import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ASError } from "../../../src/as/errors";
import { IDENTITY } from "../../../src/as/geometry";
import { parseShading } from "../../../src/pd/shading/parse-shading";
import { paintShading } from "../../../src/render/shading/paint-shading";
import { dict, stream } from "../../pd/function/objects";
import { gradient, mesh, patchPoints, redRamp, reds, rgbSpace } from "../../pd/shading/shadings";
import { recordingTask } from "../../support/task";

function paint(source, options = {}) {
  const { matrix = IDENTITY, x0 = 0, y0 = 0, size = 64, useBackground = false, space = rgbSpace() } = options;
  const { task = recordingTask().task } = options;
  const target = { x0, y0, width: size, height: size, pixels: new Uint32Array(size * size) };
  paintShading(parseShading(source, space, task), matrix, target, useBackground, task);
  return target;
}

/** @param redAt For a pixel's centre: red from 0 to 1, undefined for no paint, or null for anything. */
function expectPicture({ x0, y0, width, pixels }, redAt, tolerance = 2) {
  const faults = [];
  for (const [i, pixel] of pixels.entries()) {
    const [x, y] = [x0 + (i % width) + 0.5, y0 + Math.floor(i / width) + 0.5];
    const red = redAt(x, y);
    const isRight = red === undefined ? pixel === 0 : Math.abs(pixel - 0xff000000 - 255 * red) <= tolerance;
    if (red !== null && !isRight) faults.push({ x, y, red, pixel });
  }
  expect(faults.slice(0, 3)).toEqual([]);
}

const countPainted = ({ pixels }) => pixels.filter((pixel) => pixel !== 0).length;
const EXTENDS = [0, 1, 2, 3].map((bits) => [bits > 1, bits % 2 === 1]);
const extend = (s, [start, end]) => (s < 0 ? (start ? 0 : undefined) : s > 1 ? (end ? 1 : undefined) : s);

describe("axial", () => {
  test.each([[[10, 20, 50, 41]], [[50, 0, 10, 0]], [[0, 10, 0, 50]]])("along %j", (coords) => {
    const [x0, y0, x1, y1] = coords;
    const along = (x, y) => ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
    for (const Extend of EXTENDS) {
      expectPicture(paint(gradient(coords, { Extend }), { x0: -3, y0: 5 }), (x, y) => extend(along(x, y), Extend));
    }
  });

  test("maps the axis to /Domain", () => {
    expectPicture(paint(gradient([0, 0, 64, 0], { Domain: [1, 0.5] })), (x) => 1 - x / 128);
  });

  test("keeps a hard stop in place on a long axis", () => {
    const Functions = [0, 1].map((red) => ({ ...redRamp(), C0: [red, 0, 0], C1: [red, 0, 0] }));
    const source = gradient([0, 0, 5000, 0], { Function: { FunctionType: 3, Bounds: [0.301], Functions } });
    expectPicture(paint(source, { x0: 1480 }), (x) => (x < 1505 ? 0 : 1));
  });

  test("paints nothing for a point, a flat matrix or /None", () => {
    const source = gradient([0, 0, 64, 0]);
    expect(countPainted(paint(gradient([5, 5, 5, 5], { Extend: [true, true] })))).toBe(0);
    expect(countPainted(paint(source, { matrix: [1, 1, 1, 1, 0, 0] }))).toBe(0);
    expect(countPainted(paint(source, { space: { ...rgbSpace(), isInvisible: true } }))).toBe(0);
  });

  test("a slanted /BBox cuts the shading and its background", () => {
    const source = gradient([10, 0, 20, 0], { BBox: [5.2, 4, 30.2, 40], Background: [1, 0, 0] });
    for (const useBackground of [false, true]) {
      expectPicture(paint(source, { matrix: [1, 0, 0.5, 1, 0, 0], useBackground }), (x, y) => {
        const u = x - y / 2;
        if (u < 5.2 || u > 30.2 || y < 4 || y > 40) return undefined;
        return extend((u - 10) / 10, []) ?? (useBackground ? 1 : undefined);
      });
    }
  });

  test("a /BBox without height paints one row", () => {
    expect(countPainted(paint(gradient([0, 0, 64, 0], { BBox: [0, 7.2, 64, 7.2] })))).toBe(64);
  });
});

describe("radial", () => {
  /** Paints by the standard's definition: circle after circle, with the last on top. */
  function lastCircle([x0, y0, r0, x1, y1, r1], Extend, x, y) {
    const radius = (s) => r0 + s * (r1 - r0);
    const isInside = (s) => (x - x0 - s * (x1 - x0)) ** 2 + (y - y0 - s * (y1 - y0)) ** 2 < radius(s) ** 2;
    const stride = (s) => (Math.abs(s - 0.5) < 3 ? 1 / 512 : Math.abs(s) / 64);
    for (let s = Extend[1] ? 4096 : 1; s > (Extend[0] ? -4096 : 0); s -= stride(s)) {
      if (radius(s) >= 0 && isInside(s) !== isInside(s - stride(s))) return extend(s, Extend);
    }
    return undefined;
  }

  test.each([
    ["nested", [10, 11, 2.2, 12, 12, 9.1]],
    ["nested, shrinking", [12, 12, 9.1, 10, 11, 2.2]],
    ["a cone", [8, 12, 1.7, 17, 13, 4.4]],
    ["a cone, shrinking", [17, 13, 4.4, 8, 12, 1.7]],
    ["touching", [10.1, 12, 2.1, 14.3, 12, 6.3]],
    ["a tube", [8, 12, 3.3, 17, 12, 3.3]],
    ["equal", [12, 12, 5, 12, 12, 5]],
    ["without radii", [0.5, 0.5, 0, 9.5, 0.5, 0]],
  ])("%s", (_, coords) => {
    for (const Extend of EXTENDS) {
      const picture = paint(gradient(coords, { Extend }), { size: 24 });
      expectPicture(picture, (x, y) => lastCircle(coords, Extend, x, y), 3);
    }
  });

  test("has no hole at its centre", () => {
    const source = gradient([7.5, 7.5, 0.7, 7.5, 7.5, 9.1], { Extend: [true, true] });
    expect(countPainted(paint(source))).toBe(64 * 64);
  });
});

test.each([50, 200])("a function-based shading %i pixels wide keeps its edges", (size) => {
  const entries = { FunctionType: 4, Domain: [0, 2, 0, 1], Range: [0, 1, 0, 1, 0, 1] };
  const tint = stream(entries, "{mul dup .6 gt {pop 0} if 0 0}");
  const scale = size * 0.4;
  const source = dict({ ShadingType: 1, Domain: [0, 2, 0, 1], Matrix: [scale, 0, 0, 2 * scale, 0, 0], Function: tint });
  expectPicture(paint(source, { size }), (x, y) => {
    const product = (x * y) / (2 * scale * scale);
    return Math.max(x, y) > 2 * scale ? undefined : product > 0.6 ? 0 : product;
  });
});

describe("meshes", () => {
  const inSquare = (redAt) => (x, y) =>
    Math.min(x, y) > 2 && Math.max(x, y) < 62 ? redAt((x - 2) / 60, (y - 2) / 60) : undefined;
  const square = (i, j) => [2 + 20 * i, 2 + 20 * j];
  const lattice = [2, 2, ...reds(0), 62, 2, ...reds(255), 2, 62, ...reds(0), 62, 62, ...reds(255)];

  test("triangles meet on a diagonal through pixel centres", () => {
    const expected = inSquare((u) => u);
    for (const x0 of [0, 30, -30]) expectPicture(paint(mesh(5, lattice, { VerticesPerRow: 2 }), { x0 }), expected, 1);
  });

  test("the function comes after the interpolation", () => {
    const data = [0, 2, 2, 0, 0, 62, 2, 255, 0, 2, 62, 0, 1, 62, 62, 255];
    expectPicture(
      paint(mesh(4, data, { Function: redRamp(2) })),
      inSquare((u) => u * u),
    );
  });

  test("so does a colour space that is not a device's", () => {
    const space = rgbSpace("DeviceN", (value) => value * value);
    expectPicture(
      paint(mesh(5, lattice, { VerticesPerRow: 2 }), { space }),
      inSquare((u) => u * u),
    );
  });

  test("a patch's colours are bilinear", () => {
    const source = mesh(6, [0, ...patchPoints(12, square), ...reds(0, 51, 255, 0)]);
    expectPicture(
      paint(source),
      inSquare((u, v) => v * (0.2 + 0.8 * u)),
      1,
    );
  });

  test("a tensor patch's inner points move its colours", () => {
    const isInner = (index) => index === 1 || index === 2;
    const points = patchPoints(16, (i, j) => [20 * i + (isInner(i) && isInner(j) ? 12 : 0), 20 * j]);
    const red = paint(mesh(7, [0, ...points, ...reds(0, 0, 255, 255)])).pixels[30 * 64 + 36] & 255;
    const [u, v] = [red / 255, 30.5 / 60];
    expect(Math.abs(60 * u + 12 * 9 * u * (1 - u) * v * (1 - v) - 36.5)).toBeLessThan(0.4);
  });

  test.each(["u", "v"])("the greater %s is on top of a fold", (axis) => {
    const fold = (along, across) => [[0, 40, 40, 0][along], 20 * across];
    const points = patchPoints(16, (i, j) => (axis === "u" ? fold(i, j) : fold(j, i)));
    const colors = axis === "u" ? reds(0, 0, 255, 255) : reds(0, 255, 255, 0);
    const expected = (x, y) => (x < 27 && y < 60 ? (1 + Math.sqrt(1 - x / 30)) / 2 : null);
    expectPicture(paint(mesh(7, [0, ...points, ...colors])), expected);
  });

  test("v outranks u in a fold", () => {
    const points = patchPoints(16, (i, j) => [[0, 40, 40, 0][i], 5 * i + 15 * j]);
    const expected = (x, y) => (x < 25 && y > 20 && y < 40 ? (1 - Math.sqrt(1 - x / 30)) / 2 : null);
    expectPicture(paint(mesh(7, [0, ...points, ...reds(0, 0, 255, 255)])), expected);
  });

  test("neighbours that are divided differently leave no crack", () => {
    const bend = fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(bend, fc.double({ min: 0.3, max: 1, noNaN: true }), (offsets, scale) => {
      const half = (outerX) => (i, j) => [outerX + (i * (128 + offsets[j] - outerX)) / 3, 85 * j];
      const data = [0, ...patchPoints(12, half(0)), ...reds(0, 0, 0, 0)];
      data.push(0, ...patchPoints(12, half(255)), ...reds(0, 255, 0, 255));
      const size = Math.floor(255 * scale);
      expect(countPainted(paint(mesh(6, data), { size, matrix: [scale, 0, 0, scale, 0, 0] }))).toBe(size * size);
    });
    fc.assert(property, { numRuns: 40 });
  });

  test("what is thinner than a pixel is one pixel thick", () => {
    const patch = mesh(6, [0, ...patchPoints(12, square), ...reds(0, 0, 255, 255)]);
    for (const source of [patch, mesh(5, lattice, { VerticesPerRow: 2 })]) {
      const line = paint(source, { matrix: [1, 0, 0, 0.002, 0, 7.1] });
      expectPicture(line, (x, y) => (y === 7.5 && x > 2 && x < 62 ? (x - 2) / 60 : undefined));
      expect(countPainted(paint(source, { matrix: [0.002, 0, 0, 1, 0.8, 0] }))).toBe(60);
      expect(countPainted(paint(source, { matrix: [0.002, 0, 0, 0.002, 5.1, 5.1] }))).toBe(1);
    }
  });

  test("endless overdraw meets a limit", () => {
    const source = mesh(5, Array(500).fill(lattice).flat(), { VerticesPerRow: 2 });
    const { task } = recordingTask({ maxOperators: 1000 });
    expect(() => paint(source, { task })).toThrow(expect.objectContaining({ code: "limit-exceeded" }));
  });
});

test("any mutation gives a picture or an ASError", () => {
  const number = fc.oneof(fc.integer({ min: -2, max: 33 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
  const keys =
    "Coords Domain Matrix BBox Decode BitsPerFlag BitsPerCoordinate BitsPerComponent VerticesPerRow Function";
  const value = fc.oneof(number, fc.array(number, { minLength: 4, maxLength: 6 }), fc.constant(null));
  const changes = fc.dictionary(fc.constantFrom(...keys.split(" ")), value, { maxKeys: 2 });
  const matrices = fc.oneof(fc.constant(IDENTITY), fc.array(number, { minLength: 6, maxLength: 6 }));
  const data = fc.array(fc.nat(40), { maxLength: 90, size: "max" });
  const base = { Coords: [1, 2, 3, 9, 9, 9], VerticesPerRow: 2, Function: redRamp() };
  const property = fc.property(
    fc.integer({ min: 1, max: 7 }),
    changes,
    data,
    matrices,
    (type, change, bytes, matrix) => {
      let pixels = [];
      try {
        pixels = paint(mesh(type, bytes, { ...base, ...change }), { matrix, size: 16 }).pixels;
      } catch (error) {
        expect(error).toBeInstanceOf(ASError);
      }
      expect(pixels.every((pixel) => pixel === 0 || pixel >>> 24 === 255)).toBe(true);
    },
  );
  fc.assert(property, { numRuns: 1500 });
});
