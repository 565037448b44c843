import { bytesToLatin1, matchesAt } from "../../as/bytes";
import { MAX_NAME_LENGTH } from "../glyph-lookup";

const SLASH = 0x2f;
const PERCENT = 0x25;

export const enum Token {
  End,
  /** Decimal digits alone. Other numbers are words. */
  Integer,
  /** A literal name; its text leaves out the slash. */
  Name,
  /** An operator, a bracket or anything else. */
  Word,
}

export function isWhitespace(byte: number): boolean {
  return (
    byte <= 0x20 && (byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09 || byte === 0x0c || byte === 0)
  );
}

/** Where `word` next starts, or -1. It searches for the letter at `anchor`, which is quick if that letter is rare. */
export function findWord(text: Uint8Array, word: string, anchor: number, from: number): number {
  const letter = word.charCodeAt(anchor);
  for (let found = text.indexOf(letter, from + anchor); found >= 0; found = text.indexOf(letter, found + 1)) {
    if (matchesAt(text, found - anchor, word)) return found - anchor;
  }
  return -1;
}

/** One of `/ % ( ) [ ] { }`. */
function isDelimiter(byte: number): boolean {
  if (byte <= SLASH) return byte === SLASH || byte === PERCENT || byte === 0x28 || byte === 0x29;
  return (byte | 0x20) === 0x7b || (byte | 0x20) === 0x7d;
}

/** Splits PostScript into tokens without allocating. Strings get no special care, so a stray "(" hides nothing. */
export class Tokenizer {
  /** Where the last token's text starts; it ends at `position`. */
  start = 0;
  /** The last token's value, if it is an integer. */
  integer = 0;

  constructor(
    private readonly data: Uint8Array,
    public position = 0,
  ) {}

  next(): Token {
    const { data } = this;
    const { length } = data;
    let { position } = this;
    for (; position < length; position++) {
      if (data[position] === PERCENT) {
        while (position + 1 < length && data[position + 1] !== 0x0a && data[position + 1] !== 0x0d) position++;
      } else if (!isWhitespace(data[position])) break;
    }
    if (position >= length) {
      this.start = this.position = length;
      return Token.End;
    }
    const first = data[position];
    if (first !== SLASH && isDelimiter(first)) {
      this.start = position;
      this.position = position + 1;
      return Token.Word;
    }
    if (first === SLASH) position++;
    this.start = position;
    let integer = 0;
    for (; position < length; position++) {
      const byte = data[position];
      if (byte >= 0x30 && byte <= 0x39) integer = integer >= 0 && integer < 1e8 ? integer * 10 + byte - 0x30 : -1;
      else if (isWhitespace(byte) || isDelimiter(byte)) break;
      else integer = -1;
    }
    this.position = position;
    this.integer = integer;
    return first === SLASH ? Token.Name : integer >= 0 ? Token.Integer : Token.Word;
  }

  is(text: string): boolean {
    return this.position - this.start === text.length && matchesAt(this.data, this.start, text);
  }

  text(): string {
    return bytesToLatin1(this.data, this.start, Math.min(this.position, this.start + MAX_NAME_LENGTH));
  }

  /** The last token as a number in any notation, such as `-.5e-3` or `8#101`; NaN if it is not one. */
  number(): number {
    const text = this.text();
    const hash = text.indexOf("#");
    return hash > 0 ? Number.parseInt(text.slice(hash + 1), Number(text.slice(0, hash))) : Number.parseFloat(text);
  }
}
