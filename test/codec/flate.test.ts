import { deflateRawSync, deflateSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { errorCode } from "../support/pdf";
import { recordingTask } from "../support/task";

const text = Buffer.from(Array.from({ length: 300_000 }, (_, i) => `${(i * i) % 9973}`).join(" "));

describe.each(["Node's zlib", "the portable path"])("inflating with %s", (path) => {
  let decodeFlate: (data: Uint8Array, task: unknown) => Uint8Array;
  let askedForNative = 0;

  beforeAll(async () => {
    const { nativeZlib } = await vi.importActual("#native-zlib");
    vi.resetModules();
    vi.doMock("#native-zlib", () => ({
      get nativeZlib() {
        askedForNative++;
        return path === "the portable path" ? undefined : nativeZlib;
      },
    }));
    ({ decodeFlate } = await import("../../src/codec/flate"));
  });

  afterAll(() => {
    vi.doUnmock("#native-zlib");
    vi.resetModules();
  });

  function inflate(data, limits = {}, options = {}) {
    const { task, warnings } = recordingTask(limits, options);
    return { bytes: Buffer.from(decodeFlate(data, task)), faults: warnings.map(({ code }) => code) };
  }

  it("decodes what zlib made, at each level", () => {
    const data = fc.oneof(
      fc.uint8Array(),
      fc.nat(70_000).map((length) => text.subarray(0, length)),
      fc.nat(70_000).map((length) => new Uint8Array(length)),
    );
    fc.assert(
      fc.property(data, fc.nat(9), (plain, level) => {
        const { bytes, faults } = inflate(deflateSync(plain, { level }));
        return bytes.equals(plain) && faults.length === 0;
      }),
    );
    expect(askedForNative).toBeGreaterThan(0);
  });

  it.each([
    ["a whole stream", deflateSync(text)],
    ["no header", deflateRawSync(text)],
    ["a wrong header", Buffer.concat([Buffer.of(0xff, 0xff), deflateRawSync(text)])],
    ["a line end before the header", Buffer.concat([Buffer.from("\r\n"), deflateSync(text)])],
    ["no checksum", deflateSync(text).subarray(0, -4)],
    ["junk at the end", Buffer.concat([deflateSync(text), Buffer.from("junk")])],
  ])("takes %s", (_, data) => {
    const { bytes, faults } = inflate(data);
    expect([bytes.equals(text), faults]).toEqual([true, []]);
  });

  it("gives what came before a cut, with a warning", () => {
    const { bytes, faults } = inflate(deflateSync(text).subarray(0, 5000));
    expect([bytes.length > 5000, bytes.equals(text.subarray(0, bytes.length)), faults]).toEqual([
      true,
      true,
      ["bad-stream"],
    ]);
  });

  it("stops at the size limit, and not before", () => {
    const data = deflateSync(text);
    expect(inflate(data, { maxStreamBytes: text.length }).bytes.length).toBe(text.length);
    expect(errorCode(() => inflate(data, { maxStreamBytes: text.length - 1 }))).toBe("limit-exceeded");
  });
});
