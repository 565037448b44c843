import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CosDict } from "../../../src/cos/objects/containers";
import { CosStream } from "../../../src/cos/objects/cos-stream";
import { CosName } from "../../../src/cos/objects/scalars";
import { DEVICE_GRAY } from "../../../src/pd/color/load-color-space";
import { decodeImage } from "../../../src/pd/image/decode-image";
import { readSamples } from "../../../src/pd/image/image-samples";
import { inflatedRows } from "../../../src/pd/image/inflated-rows";
import { errorCode, times } from "../../support/pdf";
import { recordingTask } from "../../support/task";

const flateStream = (encoded, entries = {}) =>
  new CosStream(new CosDict({ Filter: new CosName("FlateDecode"), ...entries }), new Uint8Array(encoded));

function readRows(stream, rowBytes, height) {
  const { task, warnings } = recordingTask();
  const rowAt = inflatedRows(stream, rowBytes, height, task);
  return { bytes: times(height, (y) => [...rowAt(y)]).flat(), codes: warnings.map(({ code }) => code) };
}

test("rows inflated one by one are those of the whole stream, with each predictor and wherever the data ends", () => {
  const data = fc.array(fc.oneof(fc.nat(4), fc.nat(255)), { maxLength: 65, size: "max" });
  fc.assert(
    fc.property(data, fc.constantFrom(1, 2, 15), (bytes, Predictor) => {
      const stream = flateStream(deflateSync(Uint8Array.from(bytes)), {
        DecodeParms: { Predictor, Colors: 3, Columns: 4 },
      });
      const whole = stream.decode(recordingTask().task).bytes;
      const { bytes: read, codes } = readRows(stream, 12, 5);
      expect(read).toEqual(times(60, (i) => whole[i] ?? 0));
      expect(codes.includes("bad-image")).toBe(whole.length < 60);
    }),
  );
});

test("Flate data that is cut short gives the rows before the cut, and warnings", () => {
  const plain = new Uint8Array(100_000).map((_, i) => 1 + (i % 251));
  const stream = flateStream(deflateSync(plain, { level: 0 }).subarray(0, 80_500));
  const { bytes, codes } = readRows(stream, 1000, 100);
  expect([bytes[79_999], bytes[81_000], codes]).toEqual([plain[79_999], 0, ["bad-stream", "bad-image"]]);
});

test.each([
  ["no zlib header", flateStream([1, 2, 3])],
  ["other rows than the image's", flateStream(deflateSync("abc"), { DecodeParms: { Predictor: 12, Columns: 2 } })],
  ["another filter", flateStream(deflateSync("abc"), { Filter: new CosName("LZWDecode") })],
])("a stream with %s is left to be decoded whole", (_, stream) => {
  expect(inflatedRows(stream, 3, 1, recordingTask().task)).toBeUndefined();
});

test("a large image is reduced without being held, and within the limits", () => {
  const plain = new Uint8Array(6000 * 5000).fill(200, 6000 * 2500);
  const stream = flateStream(deflateSync(plain, { level: 1 }), { Width: 6000, Height: 5000, BitsPerComponent: 8 });
  const wanted = { width: 1, height: 2 };
  const read = (limits) => readSamples(stream, DEVICE_GRAY, wanted, recordingTask(limits).task);
  expect(read({}).data.length).toBe(0);
  expect([...decodeImage(stream, "DeviceGray", wanted, recordingTask().task).pixels]).toEqual([
    0xff000000 | 0,
    0xffc8c8c8 | 0,
  ]);
  expect(errorCode(() => read({ maxPixels: 1e7 }))).toBe("limit-exceeded");
  expect(errorCode(() => read({ maxStreamBytes: 1e7 }))).toBe("limit-exceeded");
});
