import { ByteBuffer } from "../../as/byte-buffer";
import { invalidArgument } from "../../as/errors";
import { bytesToHex, hexDigit } from "../../as/hex";
import { namedArguments, toNumber } from "./arguments";

/** Data that is read once, from start to end. */
export interface ReadStream {
  /** The next bytes, as two hexadecimal digits each. Empty at the end. */
  read(nBytes: number): string;
}

const CHUNK_BYTES = 2 ** 16;
/** Their hexadecimal form, or their text, still fits in a string. */
const MAX_BYTES = 2 ** 27;
const MAX_READS = 2 ** 20;

export function streamFromBytes(bytes: Uint8Array): ReadStream {
  let position = 0;
  return {
    read(...args: unknown[]): string {
      const count = Math.floor(toNumber(namedArguments(args, ["nBytes"]).nBytes));
      if (!(count >= 0)) throw invalidArgument("read takes nBytes, the number of bytes to read.");
      const part = bytes.subarray(position, position + Math.min(count, MAX_BYTES));
      position += part.length;
      return bytesToHex(part);
    },
  };
}

/** Reads what is left of a stream, which may be a script's own object. */
export function bytesFromStream(stream: ReadStream): Uint8Array {
  if (typeof stream?.read !== "function") throw invalidArgument("A ReadStream is an object with a read method.");
  const buffer = new ByteBuffer();
  for (let reads = 0; reads < MAX_READS; reads++) {
    const hex: unknown = stream.read(CHUNK_BYTES) ?? "";
    if (hex === "") return buffer.toBytes();
    if (typeof hex !== "string" || hex.length % 2 !== 0 || /[^\da-f]/i.test(hex)) {
      throw invalidArgument("A ReadStream's read method must return pairs of hexadecimal digits.");
    }
    if (buffer.length + hex.length / 2 > MAX_BYTES) break;
    for (let i = 0; i < hex.length; i += 2)
      buffer.byte(hexDigit(hex.charCodeAt(i)) * 16 + hexDigit(hex.charCodeAt(i + 1)));
  }
  throw invalidArgument(`A ReadStream must end within ${MAX_BYTES} bytes and ${MAX_READS} reads.`);
}
