import fc from "fast-check";
import { expect, test } from "vitest";
import { ImageSampler, withoutPalette } from "../../src/raster/image-sampler";
import { asBytes, over, toWeight } from "../../src/raster/pixels";
import { bitRows, reduceByArea, storedRows } from "../../src/raster/reduce";
import { expectNear } from "../render/pages";
import { times } from "../support/pdf";
import { recordingTask } from "../support/task";

const byte = fc.nat(255);
const pixel = fc
  .tuple(byte, byte, byte, byte)
  .map(([alpha, ...color]) => [...color.map((value) => Math.min(value, alpha)), alpha]);
const pack = ([red, green, blue, alpha]) => red | (green << 8) | (blue << 16) | (alpha << 24);

test("over leaves an opaque backdrop opaque", () => {
  const alphas = times(256 * 257, (i) => over((i & 255) << 24, i >> 8, -1) >>> 24);
  expect(new Set(alphas)).toEqual(new Set([255]));
});

test("over follows the compositing formula, and no channel spills into the next", () => {
  fc.assert(
    fc.property(pixel, pixel, byte, (source, backdrop, coverage) => {
      const result = over(pack(source), toWeight(coverage), pack(backdrop));
      const share = coverage / 255;
      const expected = source.map((value, i) => value * share + backdrop[i] * (1 - (share * source[3]) / 255));
      expectNear(
        times(4, (i) => (result >> (8 * i)) & 255),
        expected,
      );
    }),
    { numRuns: 3000 },
  );
});

/** The exact mean, in one channel, of what each pixel covers. */
function means(sample, [columns, rows], [width, height], channels = 1) {
  const overlap = (from, to, ratio) =>
    Math.max(0, Math.min(from + 1, (to + 1) * ratio) - Math.max(from, to * ratio)) / ratio;
  return times(width * height * channels, (i) => {
    const at = Math.floor(i / channels);
    let sum = 0;
    for (let y = 0; y < rows; y++) {
      const share = overlap(y, Math.floor(at / width), rows / height);
      for (let x = 0; x < columns && share > 0; x++)
        sum += sample(x, y, i % channels) * share * overlap(x, at % width, columns / width);
    }
    return sum;
  });
}

const sizeUpTo = (width, height) => fc.tuple(fc.integer({ min: 1, max: width }), fc.integer({ min: 1, max: height }));
const noise = fc.uint8Array({ minLength: 97, maxLength: 97 });
/** Each pass rounds its weights to 256ths and its result to a byte. */
const TOLERANCE = 3;

test("reducing gives each pixel the mean of the area that it covers", () => {
  fc.assert(
    fc.property(
      noise,
      sizeUpTo(40, 20),
      sizeUpTo(8, 8),
      fc.integer({ min: 1, max: 6 }),
      (bytes, from, to, channels) => {
        const data = new Uint8Array(from[0] * from[1] * channels).map((_, i) => (i % 61 < 25 ? bytes[i % 97] : 0));
        const reduced = reduceByArea(storedRows(...from, channels, data), ...to, recordingTask().task);
        const sample = (x, y, channel) => data[(y * from[0] + x) * channels + channel];
        expectNear([...reduced], means(sample, from, to, channels), TOLERANCE);
      },
    ),
  );
});

test("reducing bits gives the share that differs from the blank, and the padding does not count", () => {
  fc.assert(
    fc.property(noise, sizeUpTo(150, 12), sizeUpTo(30, 5), fc.constantFrom(0, 255), (bytes, from, to, blank) => {
      const stride = Math.ceil(from[0] / 8);
      const data = new Uint8Array(stride * from[1]).map((_, i) => (i % 17 < 8 ? bytes[i % 97] : blank));
      const reduced = reduceByArea(bitRows(...from, data, blank), ...to, recordingTask().task);
      const sample = (x, y) => 255 * (((data[y * stride + (x >> 3)] ^ blank) >> (~x & 7)) & 1);
      expectNear([...reduced], means(sample, from, to), TOLERANCE);
    }),
  );
});

test.each([
  [1, 512],
  [1024, 1],
  [5000, 3],
])("stripes of one pixel in %d x %d average to grey", (width, height) => {
  const data = new Uint8Array(width * height).map((_, i) => (i % 2) * 255);
  expectNear([...reduceByArea(storedRows(width, height, 1, data), 1, 1, recordingTask().task)], [127.5], TOLERANCE);
});

test("a level picture is sampled as a barely slanted one is, with a palette or without", () => {
  const scale = fc.constantFrom(-0.75, -0.3, 0.1, 0.4, 0.9, 1.25);
  const palette = Int32Array.from({ length: 256 }, (_, i) => pack([i, 255 - i, (i * 7) & 255, 255]));
  fc.assert(
    fc.property(noise, scale, scale, fc.boolean(), fc.boolean(), (bytes, across, down, isTurned, isSmooth) => {
      const picture = { width: 11, height: 8, pixels: bytes.subarray(0, 88), palette };
      const matrix = (slant) => (isTurned ? [slant, across, down, 0, 3.3, 2.1] : [across, slant, 0, down, 3.3, 2.1]);
      const [level, slanted] = [
        new ImageSampler(picture, matrix(0), { isSmooth, isTiled: false }),
        new ImageSampler(withoutPalette(picture), matrix(1e-12), { isSmooth, isTiled: false }),
      ].map((sampler) =>
        times(16, (y) => {
          const out = new Int32Array(24);
          sampler.fetch(y - 4, y < 10 ? -6 : -y, y < 13 ? 24 : y, out);
          return [...asBytes(out)];
        }).flat(),
      );
      expectNear(level, slanted, 2);
    }),
  );
});
