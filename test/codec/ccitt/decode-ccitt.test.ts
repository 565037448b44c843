import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ASError } from "../../../src/as/errors";
import { decodeCcitt } from "../../../src/codec/ccitt/decode-ccitt";
import { recordingTask } from "../../support/task";
import { fixtureUrl, SCHEMES } from "./libtiff";
import { fromBits, pack, sample } from "./pictures";

const DEFAULTS = { k: 0, columns: 8, rows: 0, byteAlign: false, endOfLine: false, endOfBlock: true, blackIs1: true };

function decode(data, params = {}, limits = {}, options = {}) {
  const { task, warnings } = recordingTask(limits, options);
  const bytes = typeof data === "string" ? fromBits(data) : data;
  return { rows: [...decodeCcitt(bytes, { ...DEFAULTS, ...params }, task)], codes: warnings.map(({ code }) => code) };
}

describe.each(SCHEMES)("libtiff's $name", ({ name, k, byteAlign }) => {
  const data = new Uint8Array(readFileSync(fixtureUrl(name)));
  const picture = sample(75, 30);
  const params = { k, byteAlign, columns: 75 };

  test.each([{}, { rows: 30 }, { rows: 30, endOfBlock: false }, { endOfLine: true }])("decodes with %o", (more) => {
    expect(decode(data, { ...params, ...more })).toEqual({ rows: [...pack(picture)], codes: [] });
  });

  test("gives 0 for black by default", () => {
    expect(decode(data, { ...params, blackIs1: false }).rows).toEqual([...pack(picture, false)]);
  });

  test("makes the rows after a cut white", () => {
    const { rows, codes } = decode(data.subarray(0, data.length >> 1), { ...params, rows: 30, blackIs1: false });
    expect(rows.slice(0, 80)).toEqual([...pack(picture, false)].slice(0, 80));
    expect(rows.slice(220)).toEqual(new Array(80).fill(0xff));
    expect(codes).toContain("truncated");
  });

  test("gives whole rows or an ASError for mutated data", () => {
    const edits = fc.array(fc.tuple(fc.nat(data.length - 1), fc.nat(255)), { maxLength: 12 });
    fc.assert(
      fc.property(edits, fc.integer({ min: 1, max: 99 }), fc.boolean(), (changes, columns, endOfLine) => {
        const mutated = data.slice();
        for (const [at, value] of changes) mutated[at] = value;
        try {
          expect(decode(mutated, { ...params, columns, endOfLine }).rows.length % Math.ceil(columns / 8)).toBe(0);
        } catch (error) {
          if (!(error instanceof ASError)) throw error;
        }
      }),
    );
  });
});

const EOL = "000000000001";
// One-dimensional rows of eight pixels, named after the byte that they decode to.
const ROW_0F = "1011 011";
const ROW_3C = "0111 011 0111";

describe("framing", () => {
  test.each([
    ["no EOLs", `${ROW_0F} ${ROW_3C}`, {}],
    ["no EOLs although they are announced", `${ROW_0F} ${ROW_3C}`, { endOfLine: true }],
    ["a leading EOL only", `${EOL} ${ROW_0F} ${ROW_3C}`, {}],
    ["surplus EOLs and fill bits", `${EOL} ${EOL} ${ROW_0F} ${"0".repeat(50)} ${EOL} ${EOL} ${ROW_3C}`, {}],
    ["bytes after the end of the block", `${ROW_0F} ${ROW_3C} ${EOL.repeat(6)} ${ROW_0F}`, {}],
    ["aligned rows", `${ROW_0F} 0 ${ROW_3C}`, { byteAlign: true }],
    ["tag bits without EOLs", `1 ${ROW_0F} 0 000010 000010 1`, { k: 4 }],
    ["aligned T.6 rows", `001 ${ROW_0F} 000000 000010 000010 1 ${EOL} ${EOL} 1111`, { k: -1, byteAlign: true }],
    ["a row count and no end of block", `${ROW_0F} ${ROW_3C} ${ROW_0F}`, { rows: 2, endOfBlock: false }],
    ["a row count that the end of block overrides", `${ROW_0F} ${ROW_3C} ${EOL.repeat(6)}`, { rows: 1 }],
    ["a line ending after the last row", `${ROW_0F} ${ROW_3C} 000000 00001010`, { rows: 2 }],
  ])("reads %s", (_, bits, params) => {
    expect(decode(bits, params)).toEqual({ rows: [0x0f, 0x3c], codes: [] });
  });

  test("does not take padding and a long run's code for an EOL", () => {
    const white1792 = "00000001000 00110101 00000";
    expect(decode(white1792.repeat(2), { columns: 1792, byteAlign: true })).toEqual({
      rows: new Array(448).fill(0),
      codes: [],
    });
  });
});

describe("recovery", () => {
  test.each([
    ["a short row", "0111 11", 0x30],
    ["an overlong row", "1011 00011 0111", 0x0f],
    ["a bad code", "0111 11 000000001 111", 0x30],
    ["codes after a whole row", `${ROW_0F} 0111 11`, 0x0f],
  ])("gets back in step at the EOL after %s", (_, bits, row) => {
    expect(decode([ROW_3C, ROW_3C, bits, ROW_3C].map((codes) => EOL + codes).join(""))).toEqual({
      rows: [0x3c, 0x3c, row, 0x3c],
      codes: ["bad-image"],
    });
  });

  test("keeps a row whose EOL is missing", () => {
    expect(decode(`${EOL} ${ROW_0F} ${EOL} ${ROW_0F} ${ROW_3C} ${EOL} ${ROW_0F}`).rows).toEqual([15, 15, 0x3c, 15]);
  });

  test("cuts an overlong T.6 row and goes on", () => {
    expect(decode("001 1011 00011 1 1", { k: -1 })).toEqual({ rows: [0x0f, 0x0f], codes: ["bad-image"] });
  });

  test("gives white rows for no data", () => {
    expect(decode("", { rows: 2, blackIs1: false })).toEqual({ rows: [0xff, 0xff], codes: ["truncated"] });
  });
});

describe("guards", () => {
  const whiteRows = new Uint8Array(100).fill(0xff);

  test.each([0, -8, 1.5, Number.NaN])("refuses %d columns", (columns) => {
    expect(() => decode("1", { columns })).toThrow(expect.objectContaining({ code: "damaged" }));
  });

  test.each([
    ["maxPixels", { columns: 1e6, rows: 1e6 }, {}],
    ["maxPixels", { columns: 2 ** 40 }, {}],
    ["maxPixels", { k: -1 }, { maxPixels: 1000 }],
    ["maxStreamBytes", { k: -1 }, { maxStreamBytes: 500 }],
  ])("enforces %s for %o", (limit, params, limits) => {
    expect(() => decode(whiteRows, params, limits)).toThrow(expect.objectContaining({ limit }));
  });

  test("stops when aborted", () => {
    expect(() => decode(whiteRows, { k: -1 }, {}, { signal: { aborted: true } })).toThrow("aborted");
  });
});
