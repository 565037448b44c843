import type { ByteBuffer } from "../../as/byte-buffer";
import { invalidArgument } from "../../as/errors";
import { appendHex } from "../../as/hex";
import { type Limits, limitExceeded } from "../../as/limits";
import { isExemptString } from "../crypt/security-handler";
import { CosArray, CosDict } from "../objects/containers";
import { CosRef, type Slot } from "../objects/cos-object";
import { CosString } from "../objects/cos-string";
import { nameToBytes } from "../objects/name-encoding";
import { CHAR_CLASSES, CharClass } from "./lexer";

const SPACE = 32;
const HASH = 35;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const ZERO = 48;
const OPEN_BRACKET = 91;
const BACKSLASH = 92;
const CLOSE_BRACKET = 93;

/** PDF has no exponents, so very large and very small numbers are written out (ISO 32000-2, 7.3.3). */
export function formatNumber(value: number): string {
  const magnitude = Math.abs(value);
  // The point keeps a reader from overflowing its integers.
  if (magnitude >= 2 ** 63) return `${BigInt(value)}.0`;
  if (magnitude >= 1e-6 || value === 0) return String(value);
  const [digits, exponent] = magnitude.toExponential().replace(".", "").split("e");
  return `${value < 0 ? "-" : ""}0.${"0".repeat(-Number(exponent) - 1)}${digits}`;
}

/** Appends the digits of a whole number below 2 ** 31, at least `width` of them. */
export function writeDigits(out: ByteBuffer, value: number, width = 1): void {
  let count = 1;
  for (let power = 10; count < 10 && power <= value; power *= 10) count++;
  if (count < width) count = width;
  const bytes = out.reserve(count);
  const start = out.length;
  for (let i = start + count - 1, rest = value | 0; i >= start; i--) {
    const tens = (rest / 10) | 0;
    bytes[i] = ZERO + rest - tens * 10;
    rest = tens;
  }
  out.length = start + count;
}

/** As `formatNumber` spells it. Most numbers are whole or have few decimals, and need no string. */
export function writeNumber(out: ByteBuffer, value: number): void {
  const magnitude = Math.abs(value);
  const whole = magnitude | 0;
  let fraction = whole === magnitude ? 0 : Math.round((magnitude - whole) * 1e6) | 0;
  if (whole !== magnitude && (magnitude > 1e6 || fraction === 0 || (whole * 1e6 + fraction) / 1e6 !== magnitude)) {
    out.latin1(formatNumber(value));
    return;
  }
  if (value < 0) out.byte(MINUS);
  writeDigits(out, whole);
  if (fraction === 0) return;
  let decimals = 6;
  for (; fraction % 10 === 0; fraction = (fraction / 10) | 0) decimals--;
  out.byte(POINT);
  writeDigits(out, fraction, decimals);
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
  if (hex) {
    out.latin1("<");
    for (let i = 0; i < bytes.length; i++) appendHex(out, bytes[i]);
    out.latin1(">");
    return;
  }
  const written = out.reserve(2 * bytes.length + 2);
  let position = out.length;
  written[position++] = 40;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === 13 || byte === 10 || byte === 40 || byte === 41 || byte === BACKSLASH) written[position++] = BACKSLASH;
    // A line's end is written as the letter r or n.
    written[position++] = byte === 13 ? 114 : byte === 10 ? 110 : byte;
  }
  written[position++] = 41;
  out.length = position;
}

/** Parts regular characters from what came before, if that needs it. An empty name ends in its slash. */
function separated(out: ByteBuffer): ByteBuffer {
  const last = out.length > 0 ? out.bytes[out.length - 1] : SPACE;
  if (CHAR_CLASSES[last] < CharClass.Space || last === SLASH) out.byte(SPACE);
  return out;
}

/** The numbers that objects have in the saved file. */
export interface Numbering {
  /** Undefined for an object that is not in the file. */
  numberOf(ref: CosRef): number | undefined;
  generationOf(ref: CosRef): number;
}

/** Writes objects in PDF syntax, with no more spaces than it needs. */
export class Serializer {
  /** Applied to each string of the object being written. */
  encrypt: ((bytes: Uint8Array) => Uint8Array) | undefined = undefined;
  /** Whether a string with bytes outside printable ASCII is written in hex. */
  ascii = false;
  /** Told of the value of each signature that is written. */
  onSignature: ((value: Uint8Array) => void) | undefined = undefined;

  /** @param numbering Without it, references are written as null. */
  constructor(
    private readonly limits: Readonly<Limits>,
    private readonly numbering?: Numbering,
  ) {}

  write(out: ByteBuffer, slot: Slot, depth = 0): void {
    if (typeof slot === "string") writeName(out, slot);
    else if (typeof slot === "number") writeNumber(separated(out), slot);
    else if (slot instanceof CosRef) this.writeReference(out, slot, this.numbering?.numberOf(slot));
    else if (slot instanceof CosDict) this.writeDict(out, slot, depth + 1);
    else if (slot instanceof CosArray) this.writeArray(out, slot, depth + 1);
    else if (slot instanceof CosString) this.writeString(out, slot);
    else if (slot === null || typeof slot === "boolean") separated(out).latin1(String(slot));
    else throw invalidArgument("A stream cannot be a direct object.");
  }

  /** A stream's dictionary, with the length that its data has in the saved file. */
  writeStreamDict(out: ByteBuffer, dict: CosDict, length: number): void {
    this.writeDict(out, dict, 1, length);
  }

  private writeReference(out: ByteBuffer, ref: CosRef, number: number | undefined): void {
    if (number === undefined) {
      separated(out).latin1("null");
      return;
    }
    writeNumber(separated(out), number);
    out.byte(SPACE);
    writeDigits(out, this.numbering?.generationOf(ref) ?? 0);
    out.latin1(" R");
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
    out.byte(OPEN_BRACKET);
    const { slots } = array;
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      if (typeof slot === "number") writeNumber(separated(out), slot);
      else this.write(out, slot, depth);
    }
    out.byte(CLOSE_BRACKET);
  }

  private writeDict(out: ByteBuffer, dict: CosDict, depth: number, length?: number): void {
    this.checkDepth(depth);
    out.latin1("<<");
    // Unlike a for-of loop, forEach makes no pair for each entry.
    dict.slots.forEach((slot, key) => {
      const number = slot instanceof CosRef ? this.numbering?.numberOf(slot) : 0;
      if (slot === null || number === undefined || (length !== undefined && key === "Length")) return;
      writeName(out, key);
      if (slot instanceof CosRef) this.writeReference(out, slot, number);
      else if (slot instanceof CosString && isExemptString(dict, key)) {
        this.onSignature?.(slot.bytes);
        writeString(out, slot.bytes, true);
      } else this.write(out, slot, depth);
    });
    if (length !== undefined) {
      out.latin1("/Length ");
      writeNumber(out, length);
    }
    out.latin1(">>");
  }
}
