import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { decodeJpeg } from "../../../src/codec/jpeg/decode-jpeg";
import { recordingTask } from "../../support/task";
import { difference, magick, noise, paint, waves } from "../png/pictures";
import { boxMeans } from "./box-means";

const folder = mkdtempSync(join(tmpdir(), "cospdf-jpeg-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (program, options, input) =>
  execFileSync(program, options.split(" ").filter(Boolean), { input, cwd: folder, stdio: "pipe" });

function ppm(width, height, colorAt) {
  const samples = paint(width, height, colorAt).data.filter((_, index) => index % 4 < 3);
  return Buffer.concat([Buffer.from(`P6 ${width} ${height} 255\n`), Buffer.from(samples)]);
}

function decode(file, reduction = 1) {
  const { task, warnings } = recordingTask();
  const { data } = decodeJpeg(file, task, { reduction });
  expect(warnings).toEqual([]);
  return data;
}

const fromDjpeg = (data, file, options = "") => difference(data, run("djpeg", options, file).subarray(-data.length));
const grainy = (x, y) => waves(x, y).map((level, i) => level + (noise(x + 99 * i, y) - 128) * (x > 60 ? y / 80 : 0));
const smooth = ppm(131, 77, (x, y) => waves(x / 2, y / 2));
const busy = ppm(131, 77, grainy);

describe.each(["1x1", "2x1", "1x2", "2x2", "4x1", "4x2", "3x1", "1x3", "2x2,2x1,1x2", "1x1,2x2,2x2"])(
  "%s",
  (sample) => {
    test.each(["", "-progressive"])("matches djpeg %s", (options) => {
      const file = run("cjpeg", `-sample ${sample} ${options}`, busy);
      const { max, mean } = fromDjpeg(decode(file), file);
      expect(max).toBeLessThanOrEqual(4);
      expect(mean).toBeLessThan(0.4);
    });

    test.each([2, 4, 8])("is close at 1/%i to the means of djpeg's pixels", (reduction) => {
      const file = run("cjpeg", `-sample ${sample} -quality 95`, smooth);
      const means = boxMeans(run("djpeg", "", file).subarray(-131 * 77 * 3), 131, 77, reduction);
      expect(difference(decode(file, reduction), means).mean).toBeLessThan(sample.includes("3") ? 5 : 2.5);
    });
  },
);

test.each(["-grayscale", "-grayscale -sample 2x2", "-rgb", "-quality 100", "-quality 3"])(
  "matches djpeg for %s",
  (options) => {
    const file = run("cjpeg", options, busy);
    expect(fromDjpeg(decode(file), file).max).toBeLessThanOrEqual(4);
  },
);

test.each([
  [1, 1],
  [8, 8],
  [17, 1],
  [16, 33],
])("matches djpeg at %i x %i", (width, height) => {
  const file = run("cjpeg", "", ppm(width, height, waves));
  expect(fromDjpeg(decode(file), file).max).toBeLessThanOrEqual(4);
});

writeFileSync(join(folder, "separate"), "2; 0; 1;");
writeFileSync(
  join(folder, "bands"),
  `0: 0 0 0 2; 1 2: 0 0 0 0; 0: 0 0 2 1; 0: 0 0 1 0; 0: 1 2 0 2; 0: 3 30 0 2; 0: 31 63 0 2; 0: 1 40 2 1; 0: 41 63 2 1;
   0: 1 3 1 0; 0: 4 33 1 0; 0: 34 63 1 0; 1: 1 9 0 0; 1: 10 63 0 0; 2: 1 63 0 1; 2: 1 63 1 0;`,
);

describe.each([30, 100])("at quality %i", (quality) => {
  test.each([
    "-optimize",
    "-restart 1B",
    "-restart 7B -progressive",
    "-progressive",
    "-scans separate",
    "-scans separate -restart 2",
    "-scans bands",
    "-arithmetic -restart 5B",
    "-arithmetic -progressive",
    "-arithmetic -scans bands",
    "-arithmetic -scans separate",
  ])("lossless recoding with %s changes nothing at any size", (options) => {
    const file = run("cjpeg", `-quality ${quality}`, busy);
    const recoded = run("jpegtran", options, file);
    for (const reduction of [1, 2, 4, 8]) {
      expect(difference(decode(recoded, reduction), decode(file, reduction)).max).toBe(0);
    }
  });
});

test.each([2, 4, 8])("1/%i gives the means of the frequencies that it can hold", (reduction) => {
  const size = 8 / reduction;
  const wave = (frequency, at) => Math.cos(((2 * (at % 8) + 1) * frequency * Math.PI) / 16);
  const low = (x, y) => 128 + 70 * wave((x >> 3) % size, x) * wave((y >> 3) % size, y);
  const level = (x, y) => low(x, y) + 20 * wave(size, x) + 20 * wave(7, y);
  const file = run(
    "cjpeg",
    "-grayscale -quality 100",
    ppm(32, 32, (x, y) => Array(3).fill(level(x, y))),
  );
  const means = new Float64Array(16 * size * size);
  for (let y = 0; y < 32; y++) {
    for (let x = 0; x < 32; x++) {
      means[Math.floor(y / reduction) * 4 * size + Math.floor(x / reduction)] += low(x, y) / reduction ** 2;
    }
  }
  expect(difference(decode(file, reduction), means).max).toBeLessThan(1);
});

test.each(["1x1", "2x2"])("matches ImageMagick on CMYK sampled %s", (sample) => {
  const file = magick(["ppm:-", "-colorspace", "CMYK", "-sampling-factor", sample, "jpg:-"], busy);
  const stored = magick(["jpg:-", "-depth", "8", "cmyk:-"], file).map((ink) => 255 - ink);
  expect(difference(decode(file), stored).max).toBeLessThanOrEqual(4);
});

test.each([2, 4, 8])("is close to djpeg -scale 1/%i", (reduction) => {
  const file = run("cjpeg", "-quality 95", smooth);
  expect(fromDjpeg(decode(file, reduction), file, `-scale 1/${reduction}`).mean).toBeLessThan(2);
});
