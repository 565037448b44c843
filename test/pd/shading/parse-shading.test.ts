import { expect, test } from "vitest";
import { parseShading } from "../../../src/pd/shading/parse-shading";
import { recordingTask } from "../../support/task";
import { dict, packBits } from "../function/objects";
import { gradient, mesh, patchPoints, redRamp, reds, rgbSpace } from "./shadings";

function parse(source, limits = {}) {
  const { task, warnings } = recordingTask(limits);
  return { ...parseShading(source, rgbSpace(), task), codes: warnings.map((warning) => warning.code) };
}

const vertex = (flag) => [flag, 1, 1, 1, 1, 1];
const grid = (i, j) => [10 * i, 20 * j];
const wholePatch = [0, ...patchPoints(12, grid), ...reds(1, 2, 3, 4)];

test("bounds cover what is finite", () => {
  const axis = [0, 0, 1, 0];
  const cone = [0, 0, 1, 10, 0, 2];
  expect(parse(gradient(axis)).bounds).toBeUndefined();
  expect(parse(gradient(axis, { BBox: [5, 6, 1, 2] })).bounds).toEqual([1, 2, 5, 6]);
  expect(parse(gradient(cone)).bounds).toEqual([-1, -2, 12, 2]);
  expect(parse(gradient(cone, { Extend: [true, false] })).bounds).toEqual([-10, -2, 12, 2]);
  expect(parse(gradient(cone, { Extend: [false, true] })).bounds).toBeUndefined();
  const field = dict({ ShadingType: 1, Domain: [0, 2, 1, 3], Matrix: [2, 0, 0, 2, 1, 0], Function: redRamp() });
  expect(parse(field).bounds).toEqual([1, 2, 5, 6]);
  expect(parse(mesh(6, wholePatch, { BBox: [5, -5, 99, 9] })).bounds).toEqual([5, 0, 30, 9]);
});

test("the background needs all its components", () => {
  expect(parse(gradient([0, 0, 1, 0], { Background: [1, 0, 0.2] })).background).toBe(0xff0033);
  expect(parse(gradient([0, 0, 1, 0], { Background: [1] })).background).toBeUndefined();
});

test("edge flags join triangles", () => {
  const { geometry, codes } = parse(mesh(4, [0, 2, 1, 1, 2, 0, 0, 0].flatMap(vertex)));
  expect([...geometry.corners]).toEqual([0, 1, 2, 1, 2, 3, 1, 3, 4, 5, 6, 7]);
  expect(codes).toEqual([]);
});

test("each vertex is padded to a byte", () => {
  const widths = [2, 12, 12, 4, 4, 4];
  const one = packBits([0, 4095, 819, 15, 0, 5].map((value, i) => [value, widths[i]]));
  const entries = { BitsPerFlag: 2, BitsPerCoordinate: 12, BitsPerComponent: 4 };
  const { geometry } = parse(mesh(4, [...one, ...one, ...one], entries));
  expect([...geometry.points.subarray(4)].map(Math.round)).toEqual([255, 51]);
  expect([...geometry.values.subarray(6)]).toEqual([255, 0, 85]);
});

test("a flat Coons patch gets evenly spaced inner points", () => {
  const expected = Array.from({ length: 16 }, (_, index) => grid(index >> 2, index & 3)).flat();
  expect([...parse(mesh(6, wholePatch)).geometry.points]).toEqual(expected);
});

test.each([
  [1, [0, 60, 10, 60, 20, 60, 30, 60], [2, 3]],
  [2, [30, 60, 30, 40, 30, 20, 30, 0], [3, 4]],
  [3, [30, 0, 20, 0, 10, 0, 0, 0], [4, 1]],
])("flag %i shares an edge of the patch before", (flag, edge, colors) => {
  const { geometry } = parse(mesh(6, [...wholePatch, flag, ...Array(16).fill(9), ...reds(5, 6)]));
  expect([...geometry.points.subarray(32, 40)]).toEqual(edge);
  expect([...geometry.values.subarray(12)]).toEqual(reds(...colors, 5, 6));
});

test("damaged data gives what is there, and a warning", () => {
  const triangles = parse(mesh(4, [0, 0, 0, 0].flatMap(vertex)));
  const lattice = parse(mesh(5, Array(27).fill(1), { VerticesPerRow: 3 }));
  const patches = parse(mesh(6, [...wholePatch, ...wholePatch.slice(0, -1)]));
  const orphan = parse(mesh(6, [1, ...Array(22).fill(1), ...wholePatch]));
  expect([triangles, lattice].map(({ geometry }) => geometry.corners.length)).toEqual([3, 6]);
  expect([patches, orphan].map(({ geometry }) => geometry.points.length)).toEqual([32, 32]);
  for (const { codes } of [triangles, lattice, patches, orphan]) expect(codes).toEqual(["bad-color"]);
  expect(parse(mesh(6, [...wholePatch, 13, 10])).codes).toEqual([]);
});

test.each([
  ["type", dict({ ShadingType: 8 })],
  ["function", gradient([0, 0, 1, 1], { Function: null })],
  ["coordinates", gradient([0, 0, 1])],
  ["stream", dict({ ShadingType: 4 })],
  ["width", mesh(4, [], { BitsPerCoordinate: 0 })],
  ["row length", mesh(5, [], { VerticesPerRow: 1 })],
])("a shading without a valid %s is damaged", (_, source) => {
  expect(() => parse(source)).toThrow(expect.objectContaining({ code: "damaged" }));
});

test.each([4, 6])("the memory for type %i is checked first", (type) => {
  const source = mesh(type, Array(900).fill(0));
  expect(() => parse(source, { maxStreamBytes: 1000 })).toThrow(expect.objectContaining({ code: "limit-exceeded" }));
});
