import { ascii, longs, padded, words, zeros } from "../../support/binary";

const fixed = (value) => longs(Math.round(value * 65536));
const typed = (type, ...parts) => [...ascii(type), ...zeros(4), ...parts.flat()];
const samples = (values, width) =>
  values.flatMap((value) => (width === 2 ? words(Math.round(value * 65535)) : [Math.round(value * 255)]));
const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export const ramp = (count, shape = (x) => x) => Array.from({ length: count }, (_, i) => shape(i / (count - 1)));
export const sampledCurve = (values) => typed("curv", longs(values.length), samples(values, 2));
export const gammaCurve = (gamma) => typed("curv", longs(1), words(Math.round(gamma * 256)));
export const parametricCurve = (kind, ...values) => typed("para", words(kind), zeros(2), values.flatMap(fixed));

export const SRGB_CURVE = parametricCurve(3, 2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045);
export const SRGB_PRIMARIES = [
  [0.43607, 0.22249, 0.01392],
  [0.38515, 0.71687, 0.09708],
  [0.14307, 0.06061, 0.7141],
];

export function profile(space, connection, tags, deviceClass = "mntr") {
  const entries = Object.entries(tags);
  const start = 132 + 12 * entries.length;
  const table = [];
  let body = [];
  for (const [name, bytes] of entries) {
    table.push(...ascii(name), ...longs(start + body.length), ...longs(bytes.length));
    body = body.concat(padded(bytes));
  }
  const data = new Uint8Array(start + body.length);
  data.set([...longs(data.length), ...zeros(4), 4, 0x30, 0, 0, ...ascii(deviceClass + space + connection)]);
  data.set(ascii("acsp"), 36);
  data.set([...longs(entries.length), ...table], 128);
  data.set(body, start);
  return data;
}

export const grayProfile = (kTRC, connection = "XYZ ") => profile("GRAY", connection, { kTRC });

export function matrixProfile(primaries, rTRC, gTRC = rTRC, bTRC = rTRC) {
  const [rXYZ, gXYZ, bXYZ] = primaries.map((xyz) => typed("XYZ ", xyz.flatMap(fixed)));
  return profile("RGB ", "XYZ ", { rXYZ, gXYZ, bXYZ, rTRC, gTRC, bTRC });
}

/** The values of `at` over a grid, the last axis varying fastest. */
function gridValues(sides, at) {
  const extend = (points, side) => points.flatMap((point) => ramp(side).map((x) => [...point, x]));
  return sides.reduce(extend, [[]]).flatMap((point) => at(...point));
}

/** A lut8Type or lut16Type with straight curves. */
export function fixedTable(width, inputs, side, at) {
  const outputs = at(...zeros(inputs)).length;
  const curves = (count) => zeros(count).flatMap(() => samples(ramp(width === 2 ? 2 : 256), width));
  const lengths = width === 2 ? [0, 2, 0, 2] : [];
  const grid = samples(gridValues(zeros(inputs).fill(side), at), width);
  const head = [inputs, outputs, side, 0, ...IDENTITY.flatMap(fixed), ...lengths];
  return typed(`mft${width}`, head, curves(inputs), grid, curves(outputs));
}

/** A lutAToBType or lutBToAType. */
export function elementTable(type, inputs, outputs, { a = [], grid, m = [], matrix = [], b }) {
  const gridBytes = grid
    ? [
        ...grid.sides,
        ...zeros(16 - inputs),
        grid.width,
        0,
        0,
        0,
        ...samples(gridValues(grid.sides, grid.at), grid.width),
      ]
    : [];
  const parts = [b.flatMap(padded), matrix.flatMap(fixed), m.flatMap(padded), padded(gridBytes), a.flatMap(padded)];
  const offsets = parts.map((part, i) => (part.length ? 32 + parts.slice(0, i).flat().length : 0));
  return typed(type, [inputs, outputs, 0, 0], longs(...offsets), ...parts);
}
