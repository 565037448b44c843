import { bytesToLatin1 } from "../../as/bytes";
import { MAX_NAME_LENGTH, NOTDEF } from "../glyph-lookup";
import { Token, Tokenizer } from "./tokenizer";

const MAX_ENTRIES = 65536;
const MAX_LEN_IV = 64;
/** What follows `/key 123` in entries that are not charstrings. Any other word is taken for the font's name for RD. */
const OTHER_OPERATORS = ["def", "dict", "array", "index", "put", "roll", "string", "ND", "|-", "noaccess", "readonly"];

const enum Section {
  Other,
  Subrs,
  CharStrings,
}

/** Where an encrypted charstring lies, and the name of its glyph. */
export interface Charstring {
  readonly nameStart: number;
  readonly nameEnd: number;
  readonly start: number;
  readonly end: number;
}

/** The Subrs and CharStrings of a font's private text. Of entries that are defined twice, the first counts. */
export class CharstringTable {
  /** Starts with .notdef, which the font may lack. */
  readonly glyphs: (Charstring | undefined)[] = [undefined];
  readonly subrs = new Map<number, Charstring>();
  isTruncated = false;
  /** The random bytes that start each charstring; negative if charstrings are not encrypted. */
  lenIV = 4;

  constructor(readonly text: Uint8Array) {
    this.scan();
  }

  get isEmpty(): boolean {
    return this.glyphs.length === 1 && !this.glyphs[0];
  }

  nameOf({ nameStart, nameEnd }: Charstring): string {
    return bytesToLatin1(this.text, nameStart, Math.min(nameEnd, nameStart + MAX_NAME_LENGTH));
  }

  private scan(): void {
    const tokens = new Tokenizer(this.text);
    let section = Section.Other;
    let nameStart = 0;
    let nameEnd = 0;
    let isNotdef = false;
    // The integers in a row before the current token, and whether a name came before them.
    let integerCount = 0;
    let followsName = false;
    let lastInteger = 0;
    let previousInteger = 0;
    for (let token = tokens.next(); token !== Token.End; token = tokens.next()) {
      if (token === Token.Integer) {
        integerCount++;
        previousInteger = lastInteger;
        lastInteger = tokens.integer;
        continue;
      }
      if (token === Token.Name) {
        nameStart = tokens.start;
        nameEnd = tokens.position;
        isNotdef = tokens.is(NOTDEF);
        section = this.readKey(tokens, section);
      } else if (integerCount > 0 && section !== Section.Other) {
        const isGlyph = section === Section.CharStrings && followsName && integerCount === 1;
        const isSubr = section === Section.Subrs && !followsName && integerCount === 2;
        if ((isGlyph || isSubr) && startsBinary(tokens)) {
          const start = Math.min(tokens.position + 1, this.text.length);
          tokens.position = Math.min(start + lastInteger, this.text.length);
          if (start + lastInteger > this.text.length) this.isTruncated = true;
          const charstring = { nameStart, nameEnd, start, end: tokens.position };
          if (isSubr) this.addSubr(previousInteger, charstring);
          else if (isNotdef) this.glyphs[0] ??= charstring;
          else if (this.glyphs.length < MAX_ENTRIES) this.glyphs.push(charstring);
        }
      }
      followsName = token === Token.Name;
      integerCount = 0;
    }
  }

  /** Gives the section that follows a name. */
  private readKey(tokens: Tokenizer, section: Section): Section {
    if (tokens.is("CharStrings")) return Section.CharStrings;
    if (tokens.is("Subrs")) return Section.Subrs;
    if (tokens.is("Private")) return Section.Other;
    if (tokens.is("lenIV") && this.isEmpty) {
      tokens.next();
      const lenIV = tokens.number();
      if (Number.isInteger(lenIV) && lenIV <= MAX_LEN_IV) this.lenIV = lenIV;
    }
    return section;
  }

  private addSubr(index: number, charstring: Charstring): void {
    if (index < MAX_ENTRIES && !this.subrs.has(index)) this.subrs.set(index, charstring);
  }
}

function startsBinary(tokens: Tokenizer): boolean {
  if (tokens.is("RD") || tokens.is("-|")) return true;
  const word = tokens.text();
  return !OTHER_OPERATORS.includes(word) && !/^[-+.]?\d|^[()[\]{}]/.test(word);
}
