import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeJpx } from "../../../src/codec/jpx/decode-jpx";
import { recordingTask } from "../../support/task";
import { compress, compressRaw, decompress, greatestDifference } from "./openjpeg";
import { bodyOf, changeProgression, combine, edit, overrideInTiles, PPM, PPT, packHeaders, QCD } from "./rewrite";

function expectSameAsOpenJpeg(data, tolerance = 0) {
  for (const reduction of [1, 4]) {
    const { task, warnings } = recordingTask();
    const image = decodeJpx(data, task, { reduction });
    const planes = decompress(data, Math.log2(image.reduction));
    expect([image.width, image.height, image.components]).toEqual([planes[0].width, planes[0].height, planes.length]);
    expect(greatestDifference(image, planes)).toBeLessThanOrEqual(tolerance);
    expect(warnings).toEqual([]);
  }
}

describe("decodeJpx against OpenJPEG", () => {
  it.each([
    "",
    ...[1, 2, 4, 8, 16, 32, 5, 63].map((style) => `-M ${style} -r 20,5,1`),
    ...["LRCP", "RLCP", "RPCL", "PCRL", "CPRL"].map((order) => `-n 4 -p ${order} -c [32,16] -r 9,3 -t 40,30 -d 7,5`),
    ...["R", "L", "C"].map((division) => `-n 3 -t 32,32 -r 9,3 -TP ${division} -PLT -TLM`),
    "-n 4 -POC T1=0,0,1,2,3,CPRL/T1=2,0,1,4,3,RPCL",
    "-b 1024,4",
    "-b 4,1024",
    "-SOP -EPH",
    "-ROI c=1,U=10",
    "-mct 0 -GuardBits 4",
  ])("decodes [%s] with both wavelets", (flags) => {
    expectSameAsOpenJpeg(compress(flags));
    expectSameAsOpenJpeg(compress(`${flags} -I`), 1);
  });

  it.each([1, 2, 5, 9, 12, 16])("decodes %i bits, signed and unsigned", (bits) => {
    for (const signed of [false, true]) expectSameAsOpenJpeg(compress("", { width: 66, bits, signed, components: 1 }));
  });

  it("reduces an image of one bit only when it is very large, and then as little as it can", () => {
    const decode = (side) => {
      const data = compressRaw(new Uint8Array(side * side).fill(1, (side * side) / 2), `${side},${side},1,1,u`);
      const image = decodeJpx(data, recordingTask().task, { reduction: 16 });
      return [image.reduction, image.data[0], image.data.at(-1)];
    };
    expect(decode(256)).toEqual([1, 0, 255]);
    expect(decode(5800)).toEqual([2, 0, 255]);
  });

  it("decodes slivers at odd and even origins", () => {
    const side = fc.integer({ min: 1, max: 9 });
    fc.assert(
      fc.property(side, side, side, side, fc.boolean(), (width, height, left, top, isLossy) => {
        // opj_compress aborts when the 9/7 filter meets a lone sample.
        fc.pre(!isLossy || Math.min(width, height) >= 4);
        const flags = `-n 3 -t 64,64 -d ${left},${top}${isLossy ? " -I" : ""}`;
        expectSameAsOpenJpeg(compress(flags, { width, height, components: 1 }), Number(isLossy));
      }),
      { numRuns: 40 },
    );
  });

  it.each(["RPCL", "PCRL", "CPRL"])("repeats subsampled components in %s order", (order) => {
    const steps = [
      [1, 1],
      [3, 2],
    ];
    const data = compress(`-n 3 -p ${order} -c [16,16] -t 25,21`, { width: 66, height: 52, components: 2, steps });
    const { samples, width } = decompress(data)[1];
    const expected = Uint8Array.from(
      { length: 66 * 52 },
      (_, index) => samples[Math.floor(index / 66 / 2) * width + Math.floor((index % 66) / 3)],
    );
    expect(decodeJpx(data, recordingTask().task).data.filter((_, index) => index & 1)).toEqual(expected);
  });

  it("decodes what opj_compress cannot write", () => {
    const tiled = compress("-n 3 -t 40,30 -TP R -SOP -EPH");
    expectSameAsOpenJpeg(packHeaders(tiled, PPM));
    expectSameAsOpenJpeg(packHeaders(tiled, PPT));
    expectSameAsOpenJpeg(overrideInTiles(tiled));
    expectSameAsOpenJpeg(changeProgression(compress("-n 3 -r 4,1")));
    const gray = { components: 1 };
    expectSameAsOpenJpeg(combine(compress("-n 2", gray), compress("-n 4 -I -b 8,16 -M 8", gray)), 1);
  });

  it("derives step sizes from the first", () => {
    const derived = edit(compress("-I -n 3"), ({ main }) => {
      const body = bodyOf(main, QCD);
      body[0]--;
      body.length = 3;
    });
    expectSameAsOpenJpeg(derived, 1);
  });
});
