import { bytesToLatin1, matchesAt } from "../../as/bytes";
import { hexDigit } from "../../as/hex";

export const enum Token {
  End,
  /** A hexadecimal or literal string. */
  String,
  Integer,
  Name,
  Keyword,
  ArrayStart,
  ArrayEnd,
}

/** A destination string has at most 512 bytes (ISO 32000-2, 9.10.3). */
const MAX_DIGITS = 1024;

function endsWord(byte: number): boolean {
  if (byte > 0x3e) return byte === 0x5b || byte === 0x5d || byte === 0x7b || byte === 0x7d;
  return byte <= 0x20 || byte === 0x2f || byte === 0x3c || byte === 0x3e || byte === 0x25 || byte >> 1 === 0x14;
}

/** Reads the little PostScript that CMaps use. The fields describe the current token. */
export class CMapLexer {
  token = Token.End;
  /** An integer, or the last four bytes of a string. */
  value = 0;
  /** A string's length in hexadecimal digits. */
  digitCount = 0;
  private readonly digits = new Uint8Array(MAX_DIGITS);
  private position = 0;
  private wordStart = 0;

  constructor(private readonly data: Uint8Array) {}

  next(): Token {
    this.token = this.read();
    return this.token;
  }

  /** A name or keyword. */
  word(): string {
    return bytesToLatin1(this.data, this.wordStart, Math.min(this.position, this.wordStart + 127));
  }

  wordStartsWith(prefix: string): boolean {
    return matchesAt(this.data, this.wordStart, prefix);
  }

  /** A string as characters of so many digits each. A short first character is taken to have lost its zeros. */
  text(digitsPerCharacter: number): string {
    let text = "";
    let unit = 0;
    for (let i = 0; i < this.digitCount; i++) {
      unit = (unit << 4) | this.digits[i];
      if ((this.digitCount - 1 - i) % digitsPerCharacter !== 0) continue;
      text += String.fromCharCode(unit);
      unit = 0;
    }
    return text;
  }

  private read(): Token {
    const { data } = this;
    while (this.position < data.length) {
      const byte = data[this.position++];
      if (byte <= 0x20) continue;
      if (byte === 0x3c) {
        if (data[this.position] !== 0x3c) return this.readHexString();
        this.position++;
      } else if (byte === 0x28) return this.readLiteralString();
      else if (byte === 0x5b) return Token.ArrayStart;
      else if (byte === 0x5d) return Token.ArrayEnd;
      else if (byte === 0x25) this.skipComment();
      else if (byte === 0x2f) return this.readName();
      else if (!endsWord(byte)) return byte >= 0x30 && byte <= 0x39 ? this.readInteger() : this.readKeyword();
    }
    return Token.End;
  }

  private skipComment(): void {
    const { data } = this;
    while (this.position < data.length && data[this.position] !== 10 && data[this.position] !== 13) this.position++;
  }

  private readName(): Token {
    const { data } = this;
    let position = this.position;
    this.wordStart = position;
    while (position < data.length && !endsWord(data[position])) position++;
    this.position = position;
    return Token.Name;
  }

  private readKeyword(): Token {
    this.position--;
    this.readName();
    return Token.Keyword;
  }

  /** Stops at the first other character, which lets `1beginbfchar` through. */
  private readInteger(): Token {
    const { data } = this;
    let position = this.position - 1;
    let value = 0;
    while (data[position] >= 0x30 && data[position] <= 0x39) value = value * 10 + data[position++] - 0x30;
    this.position = position;
    this.value = Math.min(value, 0xffffffff);
    return Token.Integer;
  }

  /** A string that lacks its `>` ends where the next one starts. */
  private readHexString(): Token {
    const { data, digits } = this;
    let position = this.position;
    let count = 0;
    let value = 0;
    for (; position < data.length && data[position] !== 0x3e && data[position] !== 0x3c; position++) {
      const digit = hexDigit(data[position]);
      if (digit < 0 || count === MAX_DIGITS) continue;
      digits[count++] = digit;
      value = (value << 4) | digit;
    }
    this.position = position;
    this.digitCount = count;
    this.value = value >>> 0;
    return position < data.length ? Token.String : Token.End;
  }

  private readLiteralString(): Token {
    const { data, digits } = this;
    this.digitCount = 0;
    this.value = 0;
    let depth = 1;
    while (this.position < data.length) {
      let byte = data[this.position++];
      if (byte === 0x28) depth++;
      else if (byte === 0x29 && --depth === 0) return Token.String;
      else if (byte === 0x5c) byte = this.readEscape();
      if (this.digitCount === MAX_DIGITS) continue;
      digits[this.digitCount++] = byte >> 4;
      digits[this.digitCount++] = byte & 0xf;
      this.value = ((this.value << 8) | byte) >>> 0;
    }
    return Token.End;
  }

  private readEscape(): number {
    const { data } = this;
    const start = this.position;
    let octal = 0;
    while (this.position < start + 3 && data[this.position] >> 3 === 6) octal = octal * 8 + (data[this.position++] & 7);
    if (this.position > start) return octal & 0xff;
    const byte = data[this.position++];
    const control = "nrtbf".indexOf(String.fromCharCode(byte));
    return control < 0 ? byte : "\n\r\t\b\f".charCodeAt(control);
  }
}
