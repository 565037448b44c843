import { constants } from "node:buffer";
import { inflateRawSync } from "node:zlib";
import type { NativeZlib } from "../codec/native-zlib";

export const nativeZlib: NativeZlib | undefined = {
  inflateRaw(data: Uint8Array, maxBytes: number): Uint8Array | undefined {
    try {
      const inflated = inflateRawSync(data, {
        maxOutputLength: Math.min(Math.ceil(maxBytes), constants.MAX_LENGTH),
        chunkSize: Math.min(Math.max(data.length * 6, 1024), 2 ** 22),
      });
      // A plain view, since a Buffer's slice() does not copy and a second array class slows every reader.
      return new Uint8Array(inflated.buffer, inflated.byteOffset, inflated.length);
    } catch {
      return undefined;
    }
  },
};
