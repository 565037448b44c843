import { ascii, longs, padded, words, zeros } from "../../support/binary";

/** Tables by tag, in the order given; undefined ones are left out. `start` is the face's place in a collection. */
export function buildSfnt(tables, { version = "\0\x01\0\0", start = 0 } = {}) {
  const present: [string, number[]][] = Object.entries(tables).filter(([, bytes]) => bytes);
  let offset = start + 12 + present.length * 16;
  const records = present.flatMap(([tag, bytes]) => {
    const record = [...ascii(tag), ...longs(0, offset, bytes.length)];
    offset += padded(bytes).length;
    return record;
  });
  const data = present.flatMap(([, bytes]) => padded(bytes));
  return Uint8Array.from([...ascii(version), ...words(present.length, 0, 0, 0), ...records, ...data]);
}

/** @param faces The tables of each face. */
export function buildCollection(faces) {
  const offsets = [];
  let body = [];
  for (const tables of faces) {
    offsets.push(12 + faces.length * 4 + body.length);
    body = [...body, ...buildSfnt(tables, { start: offsets.at(-1) })];
  }
  return Uint8Array.from([...ascii("ttcf"), ...longs(0x10000, faces.length, ...offsets), ...body]);
}

/** Each contour is a list of `[x, y]` on the curve, or `[x, y, "off"]`. */
export function simpleGlyph(...contours) {
  const points = contours.flat();
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const steps = (values) => words(...values.map((value, i) => value - (values[i - 1] ?? 0)));
  const ends = contours.map((_, i) => contours.slice(0, i + 1).flat().length - 1);
  return [
    ...words(contours.length, Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys), ...ends, 0),
    ...points.map((point) => (point[2] ? 0 : 1)),
    ...steps(xs),
    ...steps(ys),
  ];
}

export const rectangle = (x, y, width, height) => [
  [x, y],
  [x, y + height],
  [x + width, y + height],
  [x + width, y],
];

/** Each component is `{ glyph, offset or anchors, transform (1, 2 or 4 numbers), flags }`. Its xMin is 0. */
export function compositeGlyph(...components) {
  const records = components.flatMap(({ glyph, offset = [0, 0], anchors, transform = [], flags = 0 }, i) => {
    const args = anchors ?? offset;
    const isWide = args.some((value) => Math.abs(value) > 127);
    const form = { 0: 0, 1: 0x8, 2: 0x40, 4: 0x80 }[transform.length];
    const allFlags = flags | form | (isWide ? 1 : 0) | (anchors ? 0 : 2) | (i + 1 < components.length ? 0x20 : 0);
    return [
      ...words(allFlags, glyph),
      ...(isWide ? words(...args) : args.map((value) => value & 255)),
      ...words(...transform.map((value) => Math.round(value * 16384))),
    ];
  });
  return [...words(-1, 0, 0, 0, 0), ...records];
}

/** Each subtable is `[platformId, encodingId, bytes]`. */
export function cmapTable(...subtables) {
  let offset = 4 + subtables.length * 8;
  const records = subtables.flatMap(([platform, encoding, bytes]) => {
    offset += bytes.length;
    return [...words(platform, encoding), ...longs(offset - bytes.length)];
  });
  return [...words(0, subtables.length), ...records, ...subtables.flatMap((subtable) => subtable[2])];
}

/** Each segment is `[first, last, delta, rangeOffset]`. */
export function cmapFormat4(segments, glyphArray = []) {
  const all = [...segments, [0xffff, 0xffff, 1]];
  const column = (i) => all.map((segment) => segment[i] ?? 0);
  const body = words(
    0,
    all.length * 2,
    0,
    0,
    0,
    ...column(1),
    0,
    ...column(0),
    ...column(2),
    ...column(3),
    ...glyphArray,
  );
  return [...words(4, body.length + 4), ...body];
}

/** A subtable for `{ code: glyph }`. */
export const cmapSubtable = (glyphsByCode) =>
  cmapFormat4(Object.entries<number>(glyphsByCode).map(([code, glyph]) => [+code, +code, glyph - +code]));

/** Version 2. Each name is a string, or a number in the Macintosh order. */
export function postTable(names) {
  const strings = names.filter((name) => typeof name === "string");
  const ids = names.map((name) => (typeof name === "string" ? 258 + strings.indexOf(name) : name));
  const text = strings.flatMap((name) => [name.length, ...ascii(name)]);
  return [...longs(0x20000), ...zeros(28), ...words(names.length, ...ids), ...text];
}

export const headTable = ({ unitsPerEm = 1000, longOffsets = false, macStyle = 0 } = {}) => [
  ...longs(0x10000, 0, 0, 0x5f0f3cf5),
  ...words(0, unitsPerEm, ...zeros(8), 0, 0, unitsPerEm, unitsPerEm, macStyle, 8, 2, longOffsets ? 1 : 0, 0),
];
export const hheaTable = (advanceCount) => words(1, 0, 800, -200, ...zeros(13), advanceCount);
export const maxpTable = (glyphCount) => words(1, 0, glyphCount, 255, 255, 255, 255, 2, ...zeros(5), 8, 8);

/**
 * The tables of a TrueType font.
 *
 * - `glyphs`: the bytes of each glyph, `[]` for a blank one.
 * - `advances`: one em by default. `bearings`: each glyph's xMin by default.
 * - `tables`: more tables, such as `cmap` and `post`, or replacements.
 */
export function trueTypeTables({
  glyphs,
  advances = [],
  bearings = [],
  unitsPerEm = 1000,
  longOffsets = false,
  tables = {},
}) {
  const offsets = [0];
  for (const glyph of glyphs) offsets.push(offsets.at(-1) + padded(glyph).length);
  return {
    head: headTable({ unitsPerEm, longOffsets }),
    hhea: hheaTable(glyphs.length),
    maxp: maxpTable(glyphs.length),
    hmtx: glyphs.flatMap((glyph, i) => words(advances[i] ?? unitsPerEm, bearings[i] ?? (glyph[2] << 8) | glyph[3])),
    loca: longOffsets ? longs(...offsets) : words(...offsets.map((offset) => offset / 2)),
    ...tables,
    glyf: "glyf" in tables ? tables.glyf : glyphs.flatMap(padded),
  };
}

export const buildTrueType = (options) => buildSfnt(trueTypeTables(options));
