import type { ByteBuffer } from "../../as/byte-buffer";
import { invalidArgument } from "../../as/errors";
import { type Limits, limitExceeded } from "../../as/limits";
import { appendHex } from "../../codec/ascii";
import { isExemptString } from "../crypt/security-handler";
import { CosArray, CosDict } from "../objects/containers";
import { CosRef, type Slot } from "../objects/cos-object";
import { CosString } from "../objects/cos-string";
import { nameToBytes } from "../objects/name-encoding";
import { CHAR_CLASSES, CharClass } from "./lexer";

const SPACE = 32;
const HASH = 35;
const SLASH = 47;
const BACKSLASH = 92;

/** PDF has no exponents, so very large and very small numbers are written out (ISO 32000-2, 7.3.3). */
export function formatNumber(value: number): string {
  const magnitude = Math.abs(value);
  // The point keeps a reader from overflowing its integers.
  if (magnitude >= 2 ** 63) return `${BigInt(value)}.0`;
  if (magnitude >= 1e-6 || value === 0) return String(value);
  const [digits, exponent] = magnitude.toExponential().replace(".", "").split("e");
  return `${value < 0 ? "-" : ""}0.${"0".repeat(-Number(exponent) - 1)}${digits}`;
}

function isPlainInName(byte: number): boolean {
  return byte > SPACE && byte < 127 && byte !== HASH && CHAR_CLASSES[byte] < CharClass.Space;
}

export function writeName(out: ByteBuffer, name: string): void {
  const bytes = out.reserve(name.length + 1);
  let position = out.length;
  bytes[position++] = SLASH;
  let i = 0;
  for (; i < name.length && isPlainInName(name.charCodeAt(i)); i++) bytes[position++] = name.charCodeAt(i);
  out.length = position;
  if (i === name.length) return;
  for (const byte of nameToBytes(name.slice(i))) {
    out.byte(isPlainInName(byte) ? byte : HASH);
    if (!isPlainInName(byte)) appendHex(out, byte);
  }
}

export function writeString(out: ByteBuffer, bytes: Uint8Array, hex: boolean): void {
  out.latin1(hex ? "<" : "(");
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (hex) appendHex(out, byte);
    else if (byte === 13) out.latin1("\\r");
    else if (byte === 10) out.latin1("\\n");
    else {
      if (byte === 40 || byte === 41 || byte === BACKSLASH) out.byte(BACKSLASH);
      out.byte(byte);
    }
  }
  out.latin1(hex ? ">" : ")");
}

/** Writes objects in PDF syntax, with no more spaces than it needs. */
export class Serializer {
  /** Applied to each string of the object being written. */
  encrypt: ((bytes: Uint8Array) => Uint8Array) | undefined = undefined;
  /** Whether a string with bytes outside printable ASCII is written in hex. */
  ascii = false;
  /** Told of the value of each signature that is written. */
  onSignature: ((value: Uint8Array) => void) | undefined = undefined;

  /** @param spell Gives `N G R`, or undefined for an object that is not in the file. */
  constructor(
    private readonly limits: Readonly<Limits>,
    private readonly spell: (ref: CosRef) => string | undefined,
  ) {}

  write(out: ByteBuffer, slot: Slot, depth = 0): void {
    if (typeof slot === "string") writeName(out, slot);
    else if (typeof slot === "number") this.word(out, formatNumber(slot));
    else if (slot instanceof CosRef) this.word(out, this.spell(slot) ?? "null");
    else if (slot instanceof CosDict) this.writeDict(out, slot, depth + 1);
    else if (slot instanceof CosArray) this.writeArray(out, slot, depth + 1);
    else if (slot instanceof CosString) this.writeString(out, slot);
    else if (slot === null || typeof slot === "boolean") this.word(out, String(slot));
    else throw invalidArgument("A stream cannot be a direct object.");
  }

  /** Regular characters, parted from what came before if that needs it. An empty name ends in its slash. */
  private word(out: ByteBuffer, word: string): void {
    const last = out.length > 0 ? out.bytes[out.length - 1] : SPACE;
    if (CHAR_CLASSES[last] < CharClass.Space || last === SLASH) out.byte(SPACE);
    out.latin1(word);
  }

  private writeString(out: ByteBuffer, string: CosString): void {
    if (this.encrypt) writeString(out, this.encrypt(string.bytes), true);
    else
      writeString(
        out,
        string.bytes,
        string.hex || (this.ascii && string.bytes.some((byte) => byte < SPACE || byte > 126)),
      );
  }

  private checkDepth(depth: number): void {
    if (depth > this.limits.maxNesting) throw limitExceeded(this.limits, "maxNesting", "The nesting of objects");
  }

  private writeArray(out: ByteBuffer, array: CosArray, depth: number): void {
    this.checkDepth(depth);
    out.latin1("[");
    for (const slot of array.slots) this.write(out, slot, depth);
    out.latin1("]");
  }

  private writeDict(out: ByteBuffer, dict: CosDict, depth: number): void {
    this.checkDepth(depth);
    out.latin1("<<");
    for (const [key, slot] of dict.slots) {
      const reference = slot instanceof CosRef ? this.spell(slot) : undefined;
      if (slot === null || (slot instanceof CosRef && reference === undefined)) continue;
      writeName(out, key);
      if (reference !== undefined) this.word(out, reference);
      else if (slot instanceof CosString && isExemptString(dict, key)) {
        this.onSignature?.(slot.bytes);
        writeString(out, slot.bytes, true);
      } else this.write(out, slot, depth);
    }
    out.latin1(">>");
  }
}
