import { constants } from "node:buffer";
import { inflateRawSync } from "node:zlib";
import type { NativeZlib } from "../codec/native-zlib";

export const nativeZlib: NativeZlib | undefined = {
  inflateRaw(data: Uint8Array, maxBytes: number, likelyBytes: number): Uint8Array | undefined {
    try {
      const inflated = inflateRawSync(data, {
        maxOutputLength: Math.min(Math.ceil(maxBytes), constants.MAX_LENGTH),
        chunkSize: Math.max(Math.ceil(Math.min(likelyBytes, maxBytes)) + 1, 1024),
      });
      // A plain view, since a Buffer's slice() does not copy and a second array class slows every reader.
      return new Uint8Array(inflated.buffer, inflated.byteOffset, inflated.length);
    } catch {
      return undefined;
    }
  },
};
