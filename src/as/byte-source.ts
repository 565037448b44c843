import { NO_BYTES } from "./bytes";
import { ASError, invalidArgument, messageOf } from "./errors";
import { kindOf } from "./wording";

/** Random access to a file that need not fit in memory. */
export interface ByteSource {
  readonly length: number;
  /** Exactly `length` bytes, which must not change afterwards. The range asked for always lies inside the file. */
  read(offset: number, length: number): Uint8Array;
  /** Called when the document is closed. */
  close?(): void;
}

/** Receives a file piece by piece. It may keep a chunk, and must not change it. */
export interface ByteSink {
  write(chunk: Uint8Array): void;
}

export type ByteInput = Uint8Array | ArrayBuffer | ByteSource;

export class MemorySource implements ByteSource {
  readonly length: number;

  constructor(readonly bytes: Uint8Array) {
    this.length = bytes.length;
  }

  read(offset: number, length: number): Uint8Array {
    return this.bytes.subarray(offset, offset + length);
  }
}

/** A Buffer's slice() does not copy, so bytes from callers become plain views. */
export function plainBytes(view: ArrayBufferView): Uint8Array {
  return view.byteLength === 0 ? NO_BYTES : new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** Wraps a caller's source, so that its faults come out as `io` errors. */
function checkedSource(source: ByteSource): ByteSource {
  return {
    length: source.length,
    close: () => source.close?.(),
    read(offset: number, length: number): Uint8Array {
      let bytes: Uint8Array;
      try {
        bytes = source.read(offset, length);
      } catch (cause) {
        if (cause instanceof ASError) throw cause;
        throw new ASError("io", `Reading ${length} bytes at ${offset} failed: ${messageOf(cause)}`, { cause });
      }
      if (ArrayBuffer.isView(bytes) && bytes.byteLength >= length) return plainBytes(bytes).subarray(0, length);
      throw new ASError("io", `The source did not return ${length} bytes at ${offset}. Has the file changed?`);
    },
  };
}

export function toByteSource(input: ByteInput): ByteSource {
  if (ArrayBuffer.isView(input)) return new MemorySource(plainBytes(input));
  // By tag, since `instanceof` fails on a buffer from another realm.
  if (Object.prototype.toString.call(input).endsWith("ArrayBuffer]")) {
    const buffer = input as ArrayBuffer;
    return new MemorySource(buffer.byteLength === 0 ? NO_BYTES : new Uint8Array(buffer));
  }
  const source = input as Partial<ByteSource> | undefined;
  if (typeof source?.read === "function" && Number.isSafeInteger(source.length) && Number(source.length) >= 0) {
    return checkedSource(source as ByteSource);
  }
  throw invalidArgument(`Expected a Uint8Array, an ArrayBuffer or a ByteSource, not ${kindOf(input)}.${remedy(input)}`);
}

function remedy(input: unknown): string {
  if (typeof input === "string") {
    if (/^(?:data:|JVBER)/.test(input)) return " Decode the base64 first.";
    if (input.startsWith("%PDF")) return " Read the file as bytes: reading it as text damages it.";
    return /^https?:/.test(input) ? " Fetch it first." : ' To open a path, use openFile from "cospdf/node".';
  }
  if ("arrayBuffer" in Object(input)) return " Pass `await it.arrayBuffer()`.";
  return Symbol.asyncIterator in Object(input) ? " Pass `await new Response(it).arrayBuffer()`." : "";
}

/** The first `length` bytes of a source. */
export function truncateSource(source: ByteSource, length: number): ByteSource {
  if (source instanceof MemorySource) return new MemorySource(source.read(0, length));
  return { length, read: (offset, count) => source.read(offset, count), close: () => source.close?.() };
}
