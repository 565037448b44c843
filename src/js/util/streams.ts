import { ByteBuffer } from "../../as/byte-buffer";
import { bytesToLatin1 } from "../../as/bytes";
import { invalidArgument } from "../../as/errors";
import { namedArguments, toNumber } from "./arguments";

/** Data that is read once, from start to end. */
export interface ReadStream {
  /** The next bytes, as two hexadecimal digits each. Empty at the end. */
  read(nBytes: number): string;
}

const DIGITS = "0123456789ABCDEF";
const CHUNK_BYTES = 2 ** 16;
/** Their hexadecimal form, or their text, still fits in a string. */
const MAX_BYTES = 2 ** 27;
const MAX_READS = 2 ** 20;

function toHex(bytes: Uint8Array): string {
  const hex = new Uint8Array(bytes.length * 2);
  for (let i = 0; i < bytes.length; i++) {
    hex[2 * i] = DIGITS.charCodeAt(bytes[i] >> 4);
    hex[2 * i + 1] = DIGITS.charCodeAt(bytes[i] & 15);
  }
  return bytesToLatin1(hex);
}

function digitAt(hex: string, index: number): number {
  const code = hex.charCodeAt(index);
  return (code & 15) + (code >> 6) * 9;
}

export function streamFromBytes(bytes: Uint8Array): ReadStream {
  let position = 0;
  return {
    read(...args: unknown[]): string {
      const count = Math.floor(toNumber(namedArguments(args, ["nBytes"]).nBytes));
      if (!(count >= 0)) throw invalidArgument("read takes nBytes, the number of bytes to read.");
      const part = bytes.subarray(position, position + Math.min(count, MAX_BYTES));
      position += part.length;
      return toHex(part);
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
    for (let i = 0; i < hex.length; i += 2) buffer.byte(digitAt(hex, i) * 16 + digitAt(hex, i + 1));
  }
  throw invalidArgument(`A ReadStream must end within ${MAX_BYTES} bytes and ${MAX_READS} reads.`);
}
