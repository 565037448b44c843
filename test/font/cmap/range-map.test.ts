import fc from "fast-check";
import { expect, test } from "vitest";
import { RangeMap } from "../../../src/font/cmap/range-map";

test("it agrees with writing each range into an array", () => {
  const range = fc.tuple(fc.nat(80), fc.nat(19), fc.nat(1000));
  fc.assert(
    fc.property(fc.array(range, { maxLength: 60, size: "max" }), fc.boolean(), (ranges, rises) => {
      const map = new RangeMap(rises);
      const expected = new Array(101).fill(-1);
      for (const [low, extent, value] of ranges) {
        map.add(low, low + extent, value);
        for (let step = 0; step <= extent; step++) expected[low + step] = rises ? value + step : value;
      }
      expect(expected.map((_, code) => map.get(code))).toEqual(expected);
    }),
  );
});

test("many ranges in falling order are all kept", () => {
  const map = new RangeMap();
  for (let code = 200_000; code >= 0; code -= 2) map.add(code, code, code / 2);
  expect([0, 1, 77_776, 200_000].map((code) => map.get(code))).toEqual([0, -1, 38_888, 100_000]);
});
