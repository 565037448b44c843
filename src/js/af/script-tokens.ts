// The few tokens of JavaScript that standard scripts are made of.

export interface Token {
  readonly kind: "word" | "string" | "number";
  /** A name or a punctuator as written, or a literal's value. */
  readonly text: string;
  /** A line break can stand in for a semicolon. */
  readonly startsLine: boolean;
}

const LINE_BREAK = /[\n\r\u2028\u2029]/;
/** What follows a number must not continue it, which rules out 010, 0x1, 1n and 1_0. "++" and "--" are ruled out too. */
const TOKEN =
  /(\s+|\/\/.*)|((?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)(?![\w$.])|(\/\*|["']|[A-Za-z_$][\w$]*|\+(?!\+)|-(?!-)|\.(?!\d)|[*/()[\],;=])/y;
const ESCAPE =
  /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,5})\}|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|[^xu]))/y;
const ESCAPED: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function escapedText([, byte, unit, point, octal, other]: RegExpExecArray): string {
  if (other !== undefined) return LINE_BREAK.test(other) ? "" : (ESCAPED[other] ?? other);
  return String.fromCodePoint(octal ? Number.parseInt(octal, 8) : Number.parseInt(byte ?? unit ?? point, 16));
}

/** @param start Just after the opening quote. */
function readString(source: string, start: number): { text: string; end: number } | undefined {
  const escapes = new RegExp(ESCAPE);
  let text = "";
  let position = start;
  while (source[position] !== source[start - 1]) {
    const character = source[position];
    if (character === undefined || character === "\n" || character === "\r") return undefined;
    if (character !== "\\") {
      text += source[position++];
      continue;
    }
    escapes.lastIndex = position;
    const match = escapes.exec(source);
    if (!match) return undefined;
    text += escapedText(match);
    position = escapes.lastIndex;
  }
  return { text, end: position + 1 };
}

/** Undefined if the source holds anything else. */
export function tokenize(source: string): Token[] | undefined {
  const scanner = new RegExp(TOKEN);
  const tokens: Token[] = [];
  let startsLine = false;
  const add = (kind: Token["kind"], text: string): void => {
    tokens.push({ kind, text, startsLine });
    startsLine = false;
  };
  while (scanner.lastIndex < source.length) {
    const match = scanner.exec(source);
    if (!match) return undefined;
    const [, blank, number, word] = match;
    if (blank !== undefined) startsLine ||= LINE_BREAK.test(blank);
    else if (number !== undefined) add("number", number);
    else if (word === "/*") {
      const end = source.indexOf("*/", scanner.lastIndex);
      if (end < 0) return undefined;
      startsLine ||= LINE_BREAK.test(source.slice(scanner.lastIndex, end));
      scanner.lastIndex = end + 2;
    } else if (word === '"' || word === "'") {
      const string = readString(source, scanner.lastIndex);
      if (!string) return undefined;
      add("string", string.text);
      scanner.lastIndex = string.end;
    } else add("word", word);
  }
  return tokens;
}
