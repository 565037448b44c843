import { longs, words } from "../../../support/binary";
import { draw, pixelAt } from "../../ccitt/pictures";
import {
  blank,
  encodeGeneric,
  encodeRefinement,
  nominal,
  offsetBytes,
  paste,
  refinementPixels,
  sideBySide,
} from "./bitmaps";
import { BitWriter, bitsFor, encodeMmr, MqEncoder } from "./coders";

export const UNKNOWN = 0xffffffff;

/** T.88, 7.2. A segment's `refers` holds other segments, and its number is by default its place in the list. */
export function headerOf(segment, segments) {
  const numberOf = (other) => other.number ?? segments.indexOf(other);
  const { type, refers = [], data, length = data.length, longPage = false } = segment;
  const number = numberOf(segment);
  const retention = new Array((refers.length + 8) >> 3).fill(0xff);
  const numberBytes = number <= 256 ? 1 : number <= 65536 ? 2 : 4;
  return [
    ...longs(number),
    type | (longPage ? 0x40 : 0),
    ...(refers.length <= 4 ? [(refers.length << 5) | 31] : [...longs(0xe0000000 | refers.length), ...retention]),
    ...refers.flatMap((other) => longs(numberOf(other)).slice(-numberBytes)),
    ...longs(segment.global ? 0 : 1).slice(longPage ? 0 : 3),
    ...longs(length),
  ];
}

/** The page's stream and the globals, as PDF holds them. */
export function embed(segments) {
  const join = (part) => Uint8Array.from(part.flatMap((segment) => [...headerOf(segment, segments), ...segment.data]));
  const globals = segments.filter((segment) => segment.global);
  return {
    data: join(segments.filter((segment) => !segment.global)),
    globals: globals.length > 0 ? join(globals) : undefined,
  };
}

export function pageInfo(width, height, { color = 0, stripe = 0 } = {}) {
  const striping = words(stripe && 0x8000 | stripe);
  return { type: 48, data: [...longs(width, height, 0, 0), 0x62 | (color << 2), ...striping] };
}

export const END_OF_PAGE = { type: 49, data: [] };

export const endOfStripe = (lastRow) => ({ type: 50, data: longs(lastRow) });

/** T.88, 7.4.1. The segment's `picture` is what it should decode to. */
export function region(type, picture, { x = 0, y = 0, operator = 0, intermediate = false, refers = [] }, body) {
  const data = [...longs(picture.width, picture.height, x, y), operator, ...body];
  return { type: intermediate ? type : type + 2, refers, data, picture, x, y, operator, intermediate };
}

export function genericRegion(picture, options = {}) {
  const { mmr, template = 0, at = nominal(template), predicts } = options;
  if (mmr) return region(36, picture, options, [1, ...encodeMmr(picture, options.endOfBlock)]);
  const encoder = new MqEncoder();
  encodeGeneric(encoder, {}, picture, options);
  const flags = (template === "extended" ? 0x10 : template << 1) | (predicts ? 8 : 0);
  return region(36, picture, options, [flags, ...offsetBytes(at), ...encoder.finish()]);
}

/** T.88, 7.2.7. */
export function withUnknownLength(segment, declaredHeight = segment.picture.height) {
  const marker = segment.data[17] & 1 ? [0, 0] : [];
  const data = [...segment.data, ...marker, ...longs(segment.picture.height)];
  data.splice(4, 4, ...longs(declaredHeight));
  return { ...segment, data, length: UNKNOWN };
}

export function refinementRegion(picture, reference, options = {}) {
  const encoder = new MqEncoder();
  encodeRefinement(encoder, {}, picture, reference, 0, 0, options);
  const flags = (options.template ?? 0) | (options.predicts ? 2 : 0);
  return region(40, picture, options, [flags, ...offsetBytes(refinementPixels(options)), ...encoder.finish()]);
}

/** T.88, B.2. */
export function tableSegment(lines) {
  const { low, high, rangeBits, prefixLengths } = lines;
  const writer = new BitWriter();
  prefixLengths.forEach((length, i) => {
    writer.write(length, 4);
    if (i < rangeBits.length) writer.write(rangeBits[i], 5);
  });
  const hasOutOfBand = prefixLengths.length - rangeBits.length - 2;
  return { type: 53, data: [0x46 | hasOutOfBand, ...longs(low), ...longs(high), ...writer.finish()], lines };
}

export function patternDictionary(patterns, { mmr = false, template = 0 } = {}) {
  const { width, height } = patterns[0];
  const encoder = new MqEncoder();
  encodeGeneric(encoder, {}, sideBySide(patterns), { template, at: [[-width, 0], ...nominal(template).slice(1)] });
  const coded = mmr ? encodeMmr(sideBySide(patterns)) : encoder.finish();
  return { type: 16, data: [mmr | (template << 1), width, height, ...longs(patterns.length - 1), ...coded], patterns };
}

/** `grid` is the origin and the step, in 256ths of a pixel. */
export function halftoneRegion(width, height, dictionary, columns, rows, grayAt, options) {
  const { mmr, template = 0, skips, cellOperator = 0, color = 0, grid } = options;
  const { patterns } = dictionary;
  const place = (n, m) => [(grid[0] + m * grid[3] + n * grid[2]) >> 8, (grid[1] + m * grid[2] - n * grid[3]) >> 8];
  const skipped = draw(columns, rows, (n, m) => {
    const [x, y] = place(n, m);
    return !!skips && (x + patterns[0].width <= 0 || x >= width || y + patterns[0].height <= 0 || y >= height);
  });
  const isSkipped = (n, m) => pixelAt(skipped, n, m) === 1;

  const picture = blank(width, height, color);
  for (let m = 0; m < rows; m++) {
    for (let n = 0; n < columns; n++) paste(picture, patterns[grayAt(n, m)], ...place(n, m), cellOperator);
  }
  const [encoder, contexts, mmrBytes] = [new MqEncoder(), {}, []];
  for (let bit = bitsFor(patterns.length) - 1; bit >= 0; bit--) {
    const plane = draw(columns, rows, (n, m) => !isSkipped(n, m) && ((grayAt(n, m) ^ (grayAt(n, m) >> 1)) >> bit) & 1);
    if (mmr) mmrBytes.push(...encodeMmr(plane));
    else encodeGeneric(encoder, contexts, plane, { template, isSkipped });
  }
  return region(20, picture, { ...options, refers: [dictionary] }, [
    mmr | (template << 1) | (skips << 3) | (cellOperator << 4) | (color << 7),
    ...longs(columns, rows, grid[0], grid[1]),
    ...words(...grid.slice(2)),
    ...(mmr ? mmrBytes : encoder.finish()),
  ]);
}
