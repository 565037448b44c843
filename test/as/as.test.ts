import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { toByteSource } from "../../src/as/byte-source";
import { bytesToLatin1, latin1ToBytes } from "../../src/as/bytes";
import { parseColor } from "../../src/as/color";
import { ASError, damaged } from "../../src/as/errors";
import { concat, IDENTITY, invert, scaling, transformPoint, transformRect, translation } from "../../src/as/geometry";
import { resolveLimits } from "../../src/as/limits";
import { LruCache } from "../../src/as/lru-cache";
import { WarningLog } from "../../src/as/warnings";
import { errorCode } from "../support/pdf";
import { recordingTask } from "../support/task";

it("an ASError carries a caller's own code and a cause", () => {
  const error = new ASError("acme:quota", "Too many.", { cause: 7 });
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({ name: "ASError", code: "acme:quota", cause: 7 });
});

it.each([{ maxDepth: 1 }, { maxNesting: 0 }, { maxNesting: "9" }, { maxNesting: Number.NaN }])(
  "refuses the limits %j",
  (limits) => {
    expect(errorCode(() => resolveLimits(limits))).toBe("invalid-argument");
  },
);

describe("a byte source", () => {
  it("is made from a view, or a buffer of any realm", () => {
    const inputs = [
      Buffer.from("xab").subarray(1),
      Uint8Array.of(97, 98).buffer,
      runInNewContext("Uint8Array.of(97, 98).buffer"),
    ];
    for (const input of inputs) expect(toByteSource(input).read(0, 2)).toEqual(Uint8Array.of(97, 98));
  });

  it("points a path and a Blob to what takes them", () => {
    expect(() => toByteSource("a.pdf")).toThrow(/openFile/);
    expect(() => toByteSource(new Blob([]))).toThrow(/arrayBuffer/);
    expect(errorCode(() => toByteSource(null))).toBe("invalid-argument");
  });

  it.each([() => new Uint8Array(1), async () => new Uint8Array(2), () => JSON.parse("")])(
    "fails with io for %s",
    (read) => {
      expect(errorCode(() => toByteSource({ length: 2, read }).read(0, 2))).toBe("io");
    },
  );
});

describe("warnings", () => {
  it("are kept once each, up to a bound", () => {
    const log = new WarningLog(true);
    for (let i = 0; i < 4000; i++) log.report({ code: "bad-object", message: "Bad.", objectNumber: i >> 1 });
    expect([log.warnings.length, log.warnings[1].objectNumber, log.warnings.at(-1).code]).toEqual([
      1001,
      1,
      "too-many-warnings",
    ]);
  });

  it("take the place of damage in an attempt, but not of a limit", () => {
    const { task, warnings } = recordingTask({ maxPixels: 1 });
    task.about(7).attempt("bad-image", () => {
      throw damaged("Bad.");
    });
    expect(warnings).toEqual([{ code: "bad-image", message: "Bad.", objectNumber: 7 }]);
    expect(errorCode(() => task.attempt("bad-image", () => task.enforce("maxPixels", 2, "It")))).toBe("limit-exceeded");
  });
});

it("the cache forgets what was used longest ago, but never its newest entry", () => {
  const cache = new LruCache(100);
  for (const key of "abc") cache.set(key, key, 30);
  cache.get("a");
  cache.set("d", "d", 30);
  expect([..."abd"].map((key) => cache.get(key))).toEqual(["a", undefined, "d"]);
  cache.set("e", "e", 500);
  expect([cache.get("d"), cache.get("e")]).toEqual([undefined, "e"]);
});

it("every byte is one character", () => {
  const bytes = Uint8Array.from({ length: 20_000 }, (_, i) => i);
  expect(bytesToLatin1(bytes)).toBe(Buffer.from(bytes).toString("latin1"));
  expect(latin1ToBytes(bytesToLatin1(bytes))).toEqual(bytes);
});

it("matrices apply in order, and invert", () => {
  const matrix = concat(scaling(2, 4), translation(1, 1));
  expect(transformPoint(matrix, 1, 1)).toEqual([3, 5]);
  expect(concat(matrix, invert(matrix)).map((value) => value + 0)).toEqual(IDENTITY);
  expect(invert(scaling(0, 1))).toBeUndefined();
  expect(transformRect([0, 1, -1, 0, 0, 0], [1, 2, 3, 4])).toEqual([-4, 1, -2, 3]);
});

it("colours are read as CSS writes them", () => {
  expect(["#f08", "#01020304", "transparent"].map((color) => parseColor(color, "It"))).toEqual([
    [255, 0, 136, 255],
    [1, 2, 3, 4],
    [0, 0, 0, 0],
  ]);
  expect(errorCode(() => parseColor("constructor", "It"))).toBe("invalid-argument");
});
