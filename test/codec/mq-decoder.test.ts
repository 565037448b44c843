import { describe, expect, it } from "vitest";
import { MqDecoder } from "../../src/codec/mq-decoder";

// The test sequence of T.88 H.2.
const ENCODED = Buffer.from("84c73bfce1a1430402200000410dbb86f4317fff88ff37471adb6adfffac", "hex");
const DECISIONS = "00020051000000c00352872aaaaaaaaa82c02000fcd79ef6bf7fed904f46a3bf";

function decodeHex(decoder) {
  const contexts = new Uint8Array(1);
  const bytes = Buffer.alloc(32);
  for (let i = 0; i < 256; i++) bytes[i >> 3] |= decoder.decode(contexts, 0) << (7 - (i & 7));
  return bytes.toString("hex");
}

describe("MqDecoder", () => {
  it("decodes the standard's test sequence", () => {
    expect(decodeHex(new MqDecoder(ENCODED, 0, ENCODED.length))).toBe(DECISIONS);
  });

  it("reads only its range, and takes the end for a marker", () => {
    const data = Uint8Array.of(1, 2, ...ENCODED.subarray(0, -2), 0, 0, 0);
    expect(decodeHex(new MqDecoder(data, 2, data.length - 3))).toBe(DECISIONS);
  });

  it("reads an empty range as a lone marker", () => {
    const marker = Uint8Array.of(0xff, 0xac);
    expect(decodeHex(new MqDecoder(ENCODED, 3, 3))).toBe(decodeHex(new MqDecoder(marker, 0, 2)));
  });
});
