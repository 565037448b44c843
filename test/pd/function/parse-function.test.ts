import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ASError } from "../../../src/as/errors";
import { CosArray } from "../../../src/cos/objects/containers";
import { parseFunction } from "../../../src/pd/function/parse-function";
import { failure } from "../../support/errors";
import { recordingTask } from "../../support/task";
import { dict, packBits, stream } from "./objects";

function evaluate(source, ...input) {
  const parsed = parseFunction(source, recordingTask().task);
  const output = new Float64Array(parsed.outputs);
  parsed.evaluate(input, output);
  return Array.from(output, (value) => Number(value.toFixed(9)) + 0);
}

const repeat = (items, count) => Array(count).fill(items).flat();
const line = (from, to) => ({ FunctionType: 2, Domain: [0, 1], N: 1, C0: [from], C1: [to] });
const sampled = (entries, data) =>
  stream({ FunctionType: 0, Domain: [0, 1], Range: [0, 255], BitsPerSample: 8, ...entries }, data);
const calculator = (text, outputs) =>
  stream({ FunctionType: 4, Domain: [0, 1], Range: repeat([-1e10, 1e10], outputs) }, text);

function stitch(...pieces) {
  const result = dict({ FunctionType: 3, Domain: [0, 1], Bounds: [0.5] });
  result.slots.set("Functions", CosArray.over(pieces));
  return result;
}

describe("sampled functions", () => {
  test.each([1, 2, 4, 8, 12, 16, 24, 32])("read %i bits a sample", (bits) => {
    const greatest = 2 ** bits - 1;
    const samples = [1, 0, greatest, greatest - 1];
    const data = packBits(samples.map((sample) => [sample, bits]));
    const source = sampled({ Size: [4], Domain: [0, 3], Range: [0, greatest], BitsPerSample: bits }, data);
    for (const [x, sample] of samples.entries()) expect(evaluate(source, x)[0]).toBeCloseTo(sample, 4);
  });

  test("interpolate in a table whose first axis varies fastest", () => {
    const entries = { Size: [2, 2], Domain: [0, 1, 0, 1], Range: [0, 255, 0, 255] };
    const source = sampled(entries, [0, 0, 100, 0, 40, 0, 140, 80]);
    expect(evaluate(source, 0.25, 0.5)).toEqual([45, 10]);
    expect(evaluate(source, 7, Number.NaN)).toEqual([100, 0]);
  });

  test("apply /Encode, /Decode and /Range", () => {
    const source = sampled({ Size: [2], Encode: [1, 0], Decode: [0, 10], Range: [0, 8] }, [0, 255]);
    expect([0, 0.75].map((x) => evaluate(source, x)[0])).toEqual([8, 2.5]);
  });

  test("reproduce a linear function of 12 inputs", () => {
    const data = Array.from({ length: 4096 }, (_, i) =>
      [...Array(12).keys()].reduce((s, k) => s + k * ((i >> k) & 1), 0),
    );
    const input = Array.from({ length: 12 }, (_, k) => (((k * 5) % 12) + 1) / 16);
    const source = sampled({ Size: repeat([2], 12), Domain: repeat([0, 1], 12) }, data);
    expect(evaluate(source, ...input)).toEqual([input.reduce((sum, x, k) => sum + k * x, 0)]);
  });

  test("warn of missing samples", () => {
    const { task, warnings } = recordingTask();
    const source = sampled({ Size: [2 ** 30] }, [9]);
    parseFunction(source, task);
    expect(warnings.map((warning) => warning.code)).toEqual(["bad-color"]);
    expect([0, 1].map((x) => evaluate(source, x)[0])).toEqual([9, 0]);
  });
});

describe("exponential and stitching functions", () => {
  test("follow the formula, with its defaults", () => {
    expect(evaluate(dict({ FunctionType: 2, Domain: [0, 1], N: 2, C0: [1, 0], C1: [0, 8] }), 0.5)).toEqual([0.75, 2]);
    expect(evaluate(dict({ FunctionType: 2 }), 0.3)).toEqual([0.3]);
    expect(evaluate(dict({ FunctionType: 2, Domain: [-1, 1], N: 0.5 }), -1)).toEqual([0]);
  });

  test("give a bound to the piece on its right, but the domain's start to the first", () => {
    const Functions = [line(7, 8), line(0, 1), line(10, 20), line(30, 40)];
    const Encode = [0, 1, 0, 1, 1, 0, 0, 1];
    const source = dict({ FunctionType: 3, Domain: [0, 4], Bounds: [0, 2, 4], Encode, Functions });
    expect([0, 1, 2, 3, 4].map((x) => evaluate(source, x)[0])).toEqual([7, 0.5, 20, 15, 30]);
  });

  test("read shared pieces once", () => {
    let source = dict(line(3, 3));
    for (let i = 0; i < 200; i++) source = stitch(source, source);
    expect(evaluate(source, 0.3)).toEqual([3]);
  });

  test("refuse cycles and deep chains, also those made of pieces already read", () => {
    const cycle = stitch();
    cycle.getArray("Functions").slots.push(cycle);
    expect(() => evaluate(cycle, 0)).toThrow(failure("damaged"));
    const chain = [dict(line(0, 1))];
    for (let i = 0; i < 300; i++) chain.push(stitch(chain[i]));
    expect(() => evaluate(chain[300], 0)).toThrow(failure("limit-exceeded"));
    expect(() => evaluate(stitch(...chain), 0)).toThrow(failure("limit-exceeded"));
  });
});

describe("calculator functions", () => {
  test.each([
    ["3 4 add 3 4 sub 3 4 mul 3 4 div", [7, -1, 12, 0.75]],
    ["-5 2 idiv -5 3 mod 5 -3 mod", [-2, -2, 2]],
    ["-3 abs 3 neg -4.8 ceiling -4.8 floor -4.8 truncate -4.8 cvi 2 cvr", [3, -3, -4, -5, -4, -4, 2]],
    ["6.5 round -6.5 round", [7, -6]],
    ["30 sin 60 cos 0 1 atan 1 0 atan -100 0 atan", [0.5, 0.5, 0, 90, 270]],
    ["9 sqrt 9 0.5 exp -2 3 exp 100 log 1 ln", [3, 3, -8, 2, 0]],
    ["52 not true not 1 2 lt not", [-53, 0, 0]],
    ["99 1 and 17 5 or 12 3 xor true false or not 1 0 or not", [1, 21, 15, 0, -2]],
    ["7 3 bitshift 142 -3 bitshift -1 -28 bitshift 1 32 bitshift", [56, 17, 15, 0]],
    ["4.0 4 eq true 1 eq 1 2 ne 2 2 ge 2 2 gt 2 2 le 2 2 lt", [1, 0, 1, 1, 0, 1, 0]],
    ["1 2 3 3 -1 roll 4 5 6 3 4 roll", [2, 3, 1, 6, 4, 5]],
    ["1 2 2 copy 3 index exch dup 9 pop", [1, 2, 1, 1, 2, 2]],
    ["true 5 exch not", [5, 0]],
    ["true{1}if false{2}if false{3}{true{4}{5}ifelse}ifelse", [1, 4]],
    ["16#ff 1e2 -.5 % 7 }\n+2.", [255, 100, -0.5, 2]],
    ["2147483647 1 add", [2147483648]],
    ["1 0 div 0 0 div -1 sqrt 1 0 mod", [1e10, 0, 0, 0]],
    ["pop pop add 1 add", [1]],
  ])("%s", (text, expected) => {
    expect(evaluate(calculator(`{pop ${text}}`, expected.length), 0)).toEqual(expected);
  });

  test("nest conditionals without recursion", () => {
    expect(evaluate(calculator(`{${"true{".repeat(50_000)}7${"}if".repeat(50_000)}}`, 1), 0)).toEqual([7]);
  });

  test.each(["", "1", "{foo}", "{{1}}", "{if}", "{true{1", "{{}{}{}ifelse}"])("refuse %j", (text) => {
    expect(() => evaluate(calculator(text, 1), 0)).toThrow(failure("damaged"));
  });
});

test("an array of functions and /Identity", () => {
  expect(evaluate(CosArray.over([dict(line(0, 2)), "Identity", dict(line(1, 0))]), 0.25)).toEqual([0.5, 0.25, 0.75]);
  expect(evaluate(new CosArray([{ FunctionType: 2, C0: [0, 2], C1: [2, 4] }]), 0.5)).toEqual([1, 3]);
});

test("any mutation gives finite outputs or an ASError", () => {
  const number = fc.oneof(fc.integer({ min: -2, max: 5 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
  const key = fc.constantFrom(..."Domain Range Size BitsPerSample Encode Decode Bounds C0 C1 N".split(" "));
  const changes = fc.dictionary(key, fc.oneof(number, fc.array(number), fc.constant(null)), { maxKeys: 3 });
  const word = fc.constantFrom(..."0 -1 2 1e99 div exp ln mul roll copy index dup not idiv {pop}if".split(" "));
  const base = { Domain: [0, 1], Range: [0, 1], Size: [2], BitsPerSample: 8, Functions: [line(0, 1), line(1, 0)] };
  fc.assert(
    fc.property(fc.constantFrom(0, 2, 3, 4), changes, fc.array(word), fc.double(), (FunctionType, change, words, x) => {
      let output = [];
      try {
        output = evaluate(stream({ ...base, FunctionType, ...change }, `{${words.join(" ")}}`), x);
      } catch (error) {
        expect(error).toBeInstanceOf(ASError);
      }
      expect(output.every(Number.isFinite)).toBe(true);
    }),
    { numRuns: 2000 },
  );
});
