import fc from "fast-check";
import { expect, test } from "vitest";
import { IDENTITY } from "../../src/as/geometry";
import { Path } from "../../src/as/path";
import { Mask } from "../../src/raster/mask";
import { Rasterizer } from "../../src/raster/rasterizer";
import { WorkMeter } from "../../src/raster/work-meter";
import { expectNear } from "../render/pages";
import { recordingTask } from "../support/task";

const BOX = { x0: 0, y0: 0, x1: 40, y1: 40 };
const newRasterizer = () => new Rasterizer(new WorkMeter(recordingTask().task, 0));

function fill([first, ...rest], box = BOX, rasterizer = newRasterizer()) {
  const path = new Path();
  path.moveTo(first[0], first[1]);
  for (const [x, y] of rest) path.lineTo(x, y);
  const mask = new Mask(box);
  rasterizer.reset(box).addPath(path, IDENTITY).fill("nonzero", mask);
  return mask;
}

const areaOf = (mask) => mask.data.reduce((sum, value) => sum + value / 255, 0);
const triangles = (least, most) => {
  const coordinate = fc.integer({ min: least * 16, max: most * 16 }).map((value) => value / 16);
  return fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 3 });
};

test("a triangle's coverage adds up to its area", () => {
  const rasterizer = newRasterizer();
  fc.assert(
    fc.property(triangles(0, 40), ([a, b, c]) => {
      const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
      expectNear(areaOf(fill([a, b, c], BOX, rasterizer)), area, 0.25);
    }),
  );
});

test("a clip does not change the coverage inside it", () => {
  fc.assert(
    fc.property(triangles(-60, 100), (points) => {
      const whole = fill(points, { x0: -60, y0: -60, x1: 100, y1: 100 });
      const errors = fill(points).data.map((value, i) =>
        Math.abs(value - whole.data[whole.indexOf(i % 40, (i / 40) | 0)]),
      );
      expect(Math.max(...errors)).toBeLessThanOrEqual(1);
    }),
  );
});

test("a shape of several bands has no seam", () => {
  const mask = fill(
    [
      [0, 0],
      [1500, 0],
      [0, 1500],
    ],
    { x0: 0, y0: 0, x1: 1500, y1: 1500 },
  );
  expectNear(areaOf(mask), 1500 ** 2 / 2, 5);
});

test.each([Number.NaN, Infinity, -Infinity, 1e300])("a corner at %d does not spoil the next shape", (value) => {
  const rasterizer = newRasterizer();
  fill(
    [
      [5, 5],
      [value, 20],
      [20, value],
      [30, 30],
    ],
    BOX,
    rasterizer,
  );
  expectNear(
    areaOf(
      fill(
        [
          [0, 0],
          [40, 0],
          [0, 40],
        ],
        BOX,
        rasterizer,
      ),
    ),
    800,
    0.25,
  );
});
