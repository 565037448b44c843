import { baseEncoding } from "../encodings";
import { NOTDEF } from "../glyph-lookup";
import { findWord, Token, Tokenizer } from "./tokenizer";

const MAX_ARRAY_LENGTH = 16;
/** A key can be mentioned in code or comments before it is defined. */
const MAX_MENTIONS = 8;

type Encoding = readonly (string | undefined)[];

/** The first value that `read` makes of the tokens after a key. */
function findValue<T>(text: Uint8Array, key: string, read: (tokens: Tokenizer) => T | undefined): T | undefined {
  let position = -1;
  for (let mention = 0; mention < MAX_MENTIONS; mention++) {
    position = findWord(text, key, 1, position + 1);
    if (position < 0) break;
    const value = read(new Tokenizer(text, position + key.length));
    if (value !== undefined) return value;
  }
  return undefined;
}

/** @param key With its slash. */
export function findNumberArray(text: Uint8Array, key: string): number[] | undefined {
  return findValue(text, key, (tokens) => {
    tokens.next();
    if (!tokens.is("[") && !tokens.is("{")) return undefined;
    const numbers: number[] = [];
    while (tokens.next() !== Token.End && numbers.length <= MAX_ARRAY_LENGTH) {
      if (tokens.is("]") || tokens.is("}")) return numbers;
      let number = tokens.number();
      if (tokens.is("div")) {
        const [dividend, divisor] = numbers.splice(-2);
        number = dividend / divisor;
      }
      if (!Number.isFinite(number)) break;
      numbers.push(number);
    }
    return undefined;
  });
}

export function findEncoding(text: Uint8Array): Encoding | undefined {
  return findValue(text, "/Encoding", (tokens) => {
    const token = tokens.next();
    if (tokens.is("[")) return readLiteralEncoding(tokens);
    const base = token === Token.Integer ? [] : namedEncoding(tokens.text());
    return base && readAssignments(tokens, base);
  });
}

function namedEncoding(name: string): Encoding | undefined {
  if (name === "StandardEncoding") return baseEncoding(name);
  if (name !== "ISOLatin1Encoding") return undefined;
  // PostScript Language Reference, appendix E.7.
  const accents =
    "dotlessi grave acute circumflex tilde macron breve dotaccent dieresis  ring cedilla  hungarumlaut ogonek caron";
  const encoding = [...baseEncoding("WinAnsiEncoding")].fill(undefined, 127, 160);
  for (const [i, accent] of accents.split(" ").entries()) encoding[144 + i] = accent || undefined;
  return Object.assign(encoding, { 39: "quoteright", 45: "minus", 96: "quoteleft", 160: "space", 173: "hyphen" });
}

function emptyEncoding(): (string | undefined)[] {
  return new Array<string | undefined>(256).fill(undefined);
}

/** `[/a /b ...]`. */
function readLiteralEncoding(tokens: Tokenizer): Encoding {
  const encoding = emptyEncoding();
  for (let code = 0; code < 256 && tokens.next() === Token.Name; code++) {
    if (!tokens.is(NOTDEF)) encoding[code] = tokens.text();
  }
  return encoding;
}

/** Each `65 /A put` up to the `def` that ends the entry. */
function readAssignments(tokens: Tokenizer, base: Encoding): Encoding {
  const encoding = Object.assign(emptyEncoding(), base);
  let code = -1;
  for (let token = tokens.next(); token !== Token.End && !tokens.is("def"); token = tokens.next()) {
    if (token === Token.Name && code >= 0 && code < 256) {
      const name = tokens.text();
      token = tokens.next();
      if (tokens.is("put")) encoding[code] = name === NOTDEF ? undefined : name;
      else if (tokens.is("def")) break;
    }
    if (token === Token.Integer) code = tokens.integer;
    else code = token === Token.Word && !tokens.is("dup") && !tokens.is("put") ? Math.floor(tokens.number()) : -1;
  }
  return encoding;
}
