import { type Limits, limitExceeded } from "../../as/limits";
import { CosArray, CosDict } from "../objects/containers";
import type { Slot } from "../objects/cos-object";
import { CosString } from "../objects/cos-string";
import { type Lexer, Token, unboxed } from "./lexer";

const HEX = { hex: true };
const STRUCTURAL_KEYWORDS = ["endobj", "stream", "endstream", "obj", "xref", "trailer", "startxref"];
/** About what an entry takes in memory, and what a string or a container takes on top of that. */
const SLOT_BYTES = 16;
const OBJECT_BYTES = 256;
/** Read without a look at the limit on memory. */
const NUMBERS_PER_RUN = 4096;

/** Builds objects from tokens (ISO 32000-2, 7.3). It never resolves a reference. */
export class Parser {
  /** The first syntax fault that was passed over. The caller reports and clears it. */
  fault: string | undefined = undefined;
  /** About how much memory the last object takes. `<<>>` takes 60 times its length, and inflates from almost nothing. */
  objectBytes = 0;

  /** @param reference Gives the slot for `N G R`. Content streams, which have no references, leave it out. */
  constructor(
    readonly lexer: Lexer,
    private readonly limits: Readonly<Limits>,
    private readonly reference?: (objectNumber: number) => Slot,
  ) {}

  /** Null if no object comes next. */
  parseObject(): Slot {
    return this.parseFrom(this.lexer.next(), 0) ?? null;
  }

  /** The object that starts with the token just read. Undefined if the token starts none. */
  parseFrom(token: Token, depth: number): Slot | undefined {
    const { lexer } = this;
    this.weigh(token, depth);
    switch (token) {
      case Token.Number: {
        const number = unboxed(lexer.number);
        return this.reference && lexer.isUnsignedInteger && lexer.acceptReference() ? this.reference(number) : number;
      }
      case Token.Name:
        return lexer.name;
      case Token.String:
      case Token.HexString: {
        const bytes = lexer.strings.bytes.subarray(lexer.stringStart, lexer.strings.length);
        lexer.strings.length = lexer.stringStart;
        return new CosString(bytes, token === Token.HexString ? HEX : undefined);
      }
      case Token.ArrayStart:
        return this.parseArray(depth + 1);
      case Token.DictStart:
        return this.parseDict(depth + 1);
      case Token.Keyword:
        return this.parseKeyword();
      default:
        return undefined;
    }
  }

  private weigh(token: Token, depth: number): void {
    const isSmall = token === Token.Number || token === Token.Name || token === Token.Keyword;
    this.objectBytes = (depth === 0 ? 0 : this.objectBytes) + (isSmall ? SLOT_BYTES : OBJECT_BYTES);
    if (this.objectBytes > this.limits.maxStreamBytes)
      throw limitExceeded(this.limits, "maxStreamBytes", "The memory for an object");
  }

  private parseKeyword(): boolean | null | undefined {
    const { lexer } = this;
    for (const value of [true, false, null]) {
      if (!lexer.startsWith(String(value))) continue;
      lexer.position = lexer.tokenStart + String(value).length;
      return value;
    }
    return undefined;
  }

  /** Whether the token shows that the open container was never closed. If so, the token is put back. */
  private isCutOff(token: Token, container: string): boolean {
    const { lexer } = this;
    const isStructural = token === Token.Keyword && STRUCTURAL_KEYWORDS.some((keyword) => lexer.startsWith(keyword));
    if (token !== Token.End && !isStructural && !(token === Token.DictEnd && container === "An array")) return false;
    this.fault ??= `${container} is not closed.`;
    lexer.position = lexer.tokenStart;
    return true;
  }

  private checkDepth(depth: number): void {
    if (depth > this.limits.maxNesting) throw limitExceeded(this.limits, "maxNesting", "The nesting of objects");
  }

  private parseArray(depth: number): CosArray {
    this.checkDepth(depth);
    const { lexer } = this;
    const slots: Slot[] = [];
    const array = CosArray.over(slots);
    for (let token = lexer.next(); token !== Token.ArrayEnd; token = lexer.next()) {
      const slot = this.parseFrom(token, depth);
      if (slot === undefined) {
        if (this.isCutOff(token, "An array")) break;
        this.fault ??= `An array holds "${lexer.tokenText}", which is taken as null.`;
      } else if (token === Token.ArrayStart || token === Token.DictStart) (slot as CosArray | CosDict).owner = array;
      slots.push(slot ?? null);
      if (typeof slot !== "number") continue;
      const count = slots.length;
      lexer.readNumbers(slots, NUMBERS_PER_RUN);
      this.objectBytes += SLOT_BYTES * (slots.length - count);
    }
    return array;
  }

  private parseDict(depth: number): CosDict {
    this.checkDepth(depth);
    const { lexer } = this;
    const slots = new Map<string, Slot>();
    const dict = CosDict.over(slots);
    for (let token = lexer.next(); token !== Token.DictEnd; token = lexer.next()) {
      if (token !== Token.Name) {
        if (this.isCutOff(token, "A dictionary")) break;
        this.fault ??= `A dictionary has "${lexer.tokenText}" in place of a key.`;
        this.parseFrom(token, depth);
        continue;
      }
      const key = lexer.name;
      token = lexer.next();
      const slot = this.parseFrom(token, depth);
      if (slot === undefined) {
        if (this.isCutOff(token, "A dictionary")) break;
        this.fault ??= `The key /${key} has no value.`;
        if (token === Token.DictEnd) break;
      } else if (slot !== null) {
        if (token === Token.ArrayStart || token === Token.DictStart) (slot as CosArray | CosDict).owner = dict;
        slots.set(key, slot);
      }
    }
    return dict;
  }
}
