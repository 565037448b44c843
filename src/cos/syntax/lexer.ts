import { ByteBuffer } from "../../as/byte-buffer";
import { bytesToLatin1, latin1ToBytes, matchesAt, NO_BYTES } from "../../as/bytes";
import { clamp } from "../../as/geometry";
import { hexDigit } from "../../as/hex";
import { bytesToName } from "../objects/name-encoding";
import { COMMON_NAMES } from "./common-names";

export const enum Token {
  End,
  Number,
  Name,
  String,
  HexString,
  ArrayStart,
  ArrayEnd,
  DictStart,
  DictEnd,
  /** A run of regular characters, or one stray delimiter. */
  Keyword,
}

/** ISO 32000-2, 7.2.3. The classes below `Space` are the regular characters. */
export const enum CharClass {
  Regular,
  /** Can start a number. */
  Numeric,
  Space,
  Delimiter,
}

const enum Char {
  LineFeed = 10,
  Return = 13,
  Hash = 35,
  Percent = 37,
  OpenParen = 40,
  CloseParen = 41,
  Plus = 43,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Less = 60,
  Greater = 62,
  R = 82,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  LowerE = 101,
}

function classify(): Uint8Array {
  const classes = new Uint8Array(256);
  for (const character of "0123456789+-.") classes[character.charCodeAt(0)] = CharClass.Numeric;
  for (const character of "\0\t\n\f\r ") classes[character.charCodeAt(0)] = CharClass.Space;
  for (const character of "()<>[]{}/%") classes[character.charCodeAt(0)] = CharClass.Delimiter;
  return classes;
}

export const CHAR_CLASSES: Uint8Array = /* @__PURE__ */ classify();

const EXACT_DIGITS = 15;
const LARGEST_REAL = 3.403e38;
const NAME_SLOTS = 512;

/** Placed by the hash of `readName`. */
function commonNamesByHash(): readonly string[] {
  const names = new Array<string>(NAME_SLOTS).fill("");
  for (const name of COMMON_NAMES) {
    const hash = latin1ToBytes(name).reduce((sum, byte) => (sum * 31 + byte) & 0xffffff, 0);
    names[(hash ^ (hash >> 9)) & (NAME_SLOTS - 1)] = name;
  }
  return names;
}

const FIRST_NAMES = /* @__PURE__ */ commonNamesByHash();

/** V8 boxes even a whole number that comes from a field of doubles, and the box spreads to every field that takes it. */
export function unboxed(value: number): number {
  const whole = value | 0;
  return whole === value ? whole : value;
}

/** Splits bytes into tokens, for objects and content streams alike. A token's value is left in the fields. */
export class Lexer {
  bytes: Uint8Array = NO_BYTES;
  position = 0;
  end = 0;
  tokenStart = 0;
  number = 0.5;
  /** Whether the last number was only digits, as an object number is. */
  isUnsignedInteger = false;
  name = "";
  /** The last keyword's bytes as one big-endian integer; -1 if it has more than three. */
  keyword = 0;
  /** Strings are decoded onto the end of this buffer, which the caller empties. */
  readonly strings = new ByteBuffer(64);
  /** Where the last string starts in `strings`. */
  stringStart = 0;
  /** Recent names by hash, so that a repeated name makes no new string. */
  private readonly names: string[] = FIRST_NAMES.slice();

  reset(bytes: Uint8Array, position = 0, end = bytes.length): this {
    this.bytes = bytes;
    this.position = position;
    this.end = end;
    this.strings.length = 0;
    return this;
  }

  /** Skips white space and comments, and returns the new position. */
  skipSpace(): number {
    const { bytes, end } = this;
    let position = this.position;
    for (; position < end; position++) {
      const byte = bytes[position];
      if (CHAR_CLASSES[byte] === CharClass.Space) continue;
      if (byte !== Char.Percent) break;
      while (position + 1 < end && bytes[position + 1] !== Char.LineFeed && bytes[position + 1] !== Char.Return)
        position++;
    }
    this.position = position;
    return position;
  }

  next(): Token {
    const start = this.skipSpace();
    this.tokenStart = start;
    if (start >= this.end) return Token.End;
    const byte = this.bytes[start];
    const charClass = CHAR_CLASSES[byte];
    if (charClass === CharClass.Numeric) return this.readNumber(start);
    if (charClass === CharClass.Regular) return this.readKeyword(start);
    this.position = start + 1;
    if (byte === Char.Slash) return this.readName(start + 1);
    if (byte === Char.OpenParen) return this.readString(start + 1);
    if (byte === Char.OpenBracket) return Token.ArrayStart;
    if (byte === Char.CloseBracket) return Token.ArrayEnd;
    if ((byte === Char.Less || byte === Char.Greater) && start + 1 < this.end && this.bytes[start + 1] === byte) {
      this.position++;
      return byte === Char.Less ? Token.DictStart : Token.DictEnd;
    }
    if (byte === Char.Less) return this.readHexString(start + 1);
    this.keyword = byte;
    return Token.Keyword;
  }

  /** Whether the last token starts with these characters. Damaged files glue keywords to what follows. */
  startsWith(text: string): boolean {
    return this.position - this.tokenStart >= text.length && matchesAt(this.bytes, this.tokenStart, text);
  }

  /** Takes `text` if it comes next. */
  accept(text: string): boolean {
    const start = this.skipSpace();
    if (start + text.length > this.end || !matchesAt(this.bytes, start, text)) return false;
    this.position += text.length;
    return true;
  }

  /** The next token if it is only digits; otherwise -1, and nothing is taken. */
  unsignedInteger(): number {
    const start = this.skipSpace();
    if (start < this.end && CHAR_CLASSES[this.bytes[start]] === CharClass.Numeric) {
      this.readNumber(start);
      if (this.isUnsignedInteger) return unboxed(this.number);
    }
    this.position = start;
    return -1;
  }

  /** After an object number: takes a generation and `R` if they come next. */
  acceptReference(): boolean {
    const { bytes, end, position: before } = this;
    const start = this.skipSpace();
    let position = start;
    while (position < end && (bytes[position] ^ Char.Zero) < 10) position++;
    this.position = position;
    const isReference = position > start && this.skipSpace() < end && bytes[this.position] === Char.R;
    this.position = isReference ? this.position + 1 : before;
    return isReference;
  }

  /**
   * Takes the numbers that come next in an array, up to `most`, such as a font's widths. It stops before the last two
   * unless the array ends there, since they could start a reference.
   */
  readNumbers(numbers: unknown[], most: number): void {
    const { bytes, end } = this;
    const first = numbers.length;
    let position = this.position;
    let last = position;
    let secondLast = position;
    while (numbers.length - first < most) {
      while (position < end && CHAR_CLASSES[bytes[position]] === CharClass.Space) position++;
      if (position === end || CHAR_CLASSES[bytes[position]] !== CharClass.Numeric) break;
      secondLast = last;
      last = position;
      this.readNumber(position);
      numbers.push(unboxed(this.number));
      position = this.position;
    }
    if (position < end && bytes[position] === Char.CloseBracket) return;
    const count = numbers.length - first;
    if (count > 0) numbers.pop();
    if (count > 1) numbers.pop();
    this.position = count > 1 ? secondLast : last;
  }

  /** The last token's characters, shortened for a message. */
  get tokenText(): string {
    const text = bytesToLatin1(this.bytes, this.tokenStart, Math.min(this.position, this.tokenStart + 20));
    return text.replace(/[^ -~]/g, "?");
  }

  private readKeyword(start: number): Token {
    const { bytes, end } = this;
    let position = start;
    let packed = 0;
    for (; position < end && CHAR_CLASSES[bytes[position]] < CharClass.Space; position++) {
      packed = (packed << 8) | bytes[position];
    }
    this.position = position;
    this.keyword = position - start <= 3 ? packed : -1;
    return Token.Keyword;
  }

  /** As in viewers, repeated signs count once, a lone sign or point is 0, and "1.5-3" or "1.5.3" is 1.5. */
  private readNumber(start: number): Token {
    const { bytes, end } = this;
    let position = start;
    let negative = false;
    for (; position < end && (bytes[position] === Char.Minus || bytes[position] === Char.Plus); position++) {
      if (bytes[position] === Char.Minus) negative = true;
    }
    const digitsStart = position;
    let value = 0;
    for (; position < end && (bytes[position] ^ Char.Zero) < 10; position++)
      value = value * 10 + (bytes[position] ^ Char.Zero);
    this.isUnsignedInteger = digitsStart === start;
    if (position < end && bytes[position] === Char.Dot) {
      this.isUnsignedInteger = false;
      let divisor = 1;
      for (position++; position < end && (bytes[position] ^ Char.Zero) < 10; position++) {
        value = value * 10 + (bytes[position] ^ Char.Zero);
        divisor *= 10;
      }
      value /= divisor;
    }
    if (position - digitsStart > EXACT_DIGITS) {
      value = Math.min(Number.parseFloat(bytesToLatin1(bytes, digitsStart, position)), LARGEST_REAL);
    }
    while (position < end && CHAR_CLASSES[bytes[position]] === CharClass.Numeric) position++;
    this.position = position;
    this.number = negative ? 0 - value : value;
    if (position < end && (bytes[position] | 0x20) === Char.LowerE) this.readExponent();
    return Token.Number;
  }

  /** PDF has no exponents. A signed one comes from printf and is meant; viewers pass over any other. */
  private readExponent(): void {
    const match = /^e([+-]?)(\d+)/i.exec(
      bytesToLatin1(this.bytes, this.position, Math.min(this.position + 6, this.end)),
    );
    if (!match) return;
    this.position += match[0].length;
    this.isUnsignedInteger = false;
    if (!match[1]) return;
    // Engines agree on a power of ten that they parse, but not on one that they calculate.
    const scale = Number(`1e${clamp(Number(match[1] + match[2]), -300, 300)}`);
    this.number = clamp(this.number * scale, -LARGEST_REAL, LARGEST_REAL) + 0;
  }

  private readName(start: number): Token {
    const { bytes, end } = this;
    let position = start;
    let hash = 0;
    let isPlain = true;
    for (; position < end && CHAR_CLASSES[bytes[position]] < CharClass.Space; position++) {
      const byte = bytes[position];
      if (byte === Char.Hash || byte > 127) isPlain = false;
      hash = (hash * 31 + byte) & 0xffffff;
    }
    this.position = position;
    if (!isPlain) {
      this.name = this.unescapeName(start, position);
      return Token.Name;
    }
    const slot = (hash ^ (hash >> 9)) & (NAME_SLOTS - 1);
    let name = this.names[slot];
    if (name.length !== position - start || !matchesAt(bytes, start, name)) {
      name = bytesToLatin1(bytes, start, position);
      this.names[slot] = name;
    }
    this.name = name;
    return Token.Name;
  }

  private unescapeName(start: number, end: number): string {
    const { bytes } = this;
    const unescaped = new ByteBuffer(end - start);
    for (let i = start; i < end; i++) {
      const escaped =
        bytes[i] === Char.Hash && i + 2 < end ? (hexDigit(bytes[i + 1]) << 4) | hexDigit(bytes[i + 2]) : -1;
      unescaped.byte(escaped < 0 ? bytes[i] : escaped);
      if (escaped >= 0) i += 2;
    }
    return bytesToName(unescaped.view());
  }

  /** 7.3.4.2, except that a bare carriage return is kept: writers leave it unescaped in glyph codes and ciphertext. */
  private readString(start: number): Token {
    const { bytes, end, strings } = this;
    this.stringStart = strings.length;
    let position = start;
    for (let depth = 1; position < end; ) {
      const byte = bytes[position++];
      if (byte === Char.Backslash) {
        position = this.readEscape(position);
        continue;
      }
      if (byte === Char.OpenParen) depth++;
      else if (byte === Char.CloseParen && --depth === 0) break;
      strings.byte(byte);
    }
    this.position = position;
    return Token.String;
  }

  /** Decodes what follows a backslash, and returns the position after it. */
  private readEscape(start: number): number {
    const { bytes, end, strings } = this;
    if (start >= end) return end;
    const byte = bytes[start];
    if (byte === Char.LineFeed) return start + 1;
    if (byte === Char.Return) return start + (start + 1 < end && bytes[start + 1] === Char.LineFeed ? 2 : 1);
    if ((byte ^ Char.Zero) < 8) {
      let position = start;
      let value = 0;
      for (; position < end && position < start + 3 && (bytes[position] ^ Char.Zero) < 8; position++) {
        value = value * 8 + (bytes[position] ^ Char.Zero);
      }
      strings.byte(value);
      return position;
    }
    const control = "nrtbf".indexOf(String.fromCharCode(byte));
    strings.byte(control < 0 ? byte : "\n\r\t\b\f".charCodeAt(control));
    return start + 1;
  }

  private readHexString(start: number): Token {
    const { bytes, end, strings } = this;
    this.stringStart = strings.length;
    let position = start;
    let high = -1;
    for (; position < end && bytes[position] !== Char.Greater; position++) {
      const digit = hexDigit(bytes[position]);
      if (digit < 0) continue;
      if (high >= 0) strings.byte((high << 4) | digit);
      high = high >= 0 ? -1 : digit;
    }
    if (high >= 0) strings.byte(high << 4);
    this.position = Math.min(position + 1, end);
    return Token.HexString;
  }
}
