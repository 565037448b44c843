import { expect, test } from "vitest";
import { hypot, settle } from "../../src/as/math";

test("a whole length is exact, so that rounding it up adds nothing", () => {
  for (let m = 2; m < 100; m++) {
    for (let n = 1; n < m; n++) expect(hypot(m * m - n * n, 2 * m * n)).toBe(m * m + n * n);
  }
});

test("a length whose square is out of range is still found", () => {
  expect([hypot(0, -1e200), hypot(1e-200, 0), hypot(0, 0)]).toEqual([1e200, 1e-200, 0]);
});

test("neighbours of a half settle on it", () => {
  expect([0.49999999999999994, 0.5000000000000001].map(settle)).toEqual([0.5, 0.5]);
});
