import type { Task } from "../../as/task";
import { glyphNameToUnicode } from "../glyph-names";
import { CMap, CMapDefinition } from "./cmap";
import { CMapLexer, Token } from "./cmap-lexer";
import { MAX_CODE_LENGTH } from "./code-space";
import { MAX_CODE_POINT } from "./text-map";

/** The memory that a mapping takes at the peak, roughly. */
const BYTES_PER_MAPPING = 128;

type BlockKind = "codespace" | "cid" | "notdef" | "bf";

class CMapParser {
  private readonly definition = new CMapDefinition();
  private readonly lexer: CMapLexer;
  private steps = 0;
  private mappings = 0;
  private hasBadEntries = false;
  /** The lowest and highest mapped code of each length, in case the code space is missing. */
  private readonly lowest = [Infinity, Infinity, Infinity, Infinity];
  private readonly highest = [-1, -1, -1, -1];

  constructor(
    data: Uint8Array,
    private readonly task: Task,
  ) {
    this.lexer = new CMapLexer(data);
  }

  parse(useCMap: (name: string) => CMap | undefined, givenParent: CMap | undefined): CMap {
    const { definition, task } = this;
    const parentName = this.readProgram();
    const parent = givenParent ?? (parentName === undefined ? undefined : useCMap(parentName));
    definition.parent = parent;
    if (!parent && parentName !== undefined) {
      task.warn("missing-cmap", `A CMap builds on the CMap "${parentName}", which is not available.`);
    }
    if (this.hasBadEntries) task.warn("bad-font", "A CMap has malformed entries, which were skipped.");
    const isAlias = this.mappings === 0 && definition.codeSpace.isEmpty;
    if (!parent && definition.codeSpace.isEmpty) this.inferCodeSpace();
    return new CMap(definition, isAlias && parent?.isIdentity);
  }

  private next(): Token {
    if ((++this.steps & 0x3fff) === 0) this.task.checkpoint();
    return this.lexer.next();
  }

  /** Returns the operand of `usecmap`. */
  private readProgram(): string | undefined {
    const { lexer } = this;
    let parentName: string | undefined;
    let key: string | undefined;
    for (let token = this.next(); token !== Token.End; ) {
      if (token === Token.Keyword && lexer.wordStartsWith("begin")) {
        const block = /^begin(codespace|cid|notdef|bf)(char|range)$/.exec(lexer.word());
        if (block) {
          token = this.readBlock(block[1] as BlockKind, block[2] === "range");
          continue;
        }
      }
      if (token === Token.Keyword && lexer.wordStartsWith("usecmap")) parentName ??= key;
      else if (key !== undefined) this.readProperty(key);
      key = token === Token.Name ? lexer.word() : undefined;
      token = this.next();
    }
    return parentName;
  }

  private readProperty(key: string): void {
    const { definition, lexer } = this;
    if (key === "WMode" && lexer.token === Token.Integer) definition.vertical = lexer.value === 1;
    else if (key === "CMapName" && lexer.token === Token.Name) definition.name ||= lexer.word();
    else if (key === "Ordering" && lexer.token === Token.String) definition.collection = lexer.text(2);
  }

  /** Reads to the keyword that ends the block or starts another, whatever count was declared. */
  private readBlock(kind: BlockKind, isRange: boolean): Token {
    const { lexer } = this;
    this.next();
    while (!this.isAtBlockEnd()) {
      if (lexer.token === Token.String && this.readEntry(kind, isRange)) {
        this.next();
        continue;
      }
      this.hasBadEntries = true;
      if (!this.isAtBlockEnd()) this.next();
    }
    return lexer.token;
  }

  private isAtBlockEnd(): boolean {
    const { lexer } = this;
    if (lexer.token !== Token.Keyword) return lexer.token === Token.End;
    return lexer.wordStartsWith("end") || lexer.wordStartsWith("begin");
  }

  /** Goes from an entry's first token to its last, or to the one that spoils it. */
  private readEntry(kind: BlockKind, isRange: boolean): boolean {
    const { definition, lexer } = this;
    const low = lexer.value;
    const lowDigits = lexer.digitCount;
    if (isRange && this.next() !== Token.String) return false;
    const high = lexer.value;
    const length = (Math.max(lowDigits, lexer.digitCount) + 1) >> 1;
    const isValid = lowDigits > 0 && length <= MAX_CODE_LENGTH && low <= high;
    if (kind === "codespace") return isValid && definition.codeSpace.add(low, high, length);

    const token = this.next();
    if (!isValid) {
      if (token === Token.ArrayStart) this.readTextArray(0, -1);
      return false;
    }
    this.lowest[length - 1] = Math.min(this.lowest[length - 1], low);
    this.highest[length - 1] = Math.max(this.highest[length - 1], high);
    if (kind === "bf") return token === Token.ArrayStart ? this.readTextArray(low, high) : this.addText(low, high);
    if ((token !== Token.Integer && token !== Token.String) || lexer.value > MAX_CODE_POINT) return false;
    this.countMapping();
    (kind === "cid" ? definition.cids : definition.notdefs)[length - 1].add(low, high, lexer.value);
    return true;
  }

  private readTextArray(low: number, high: number): boolean {
    for (let code = low; this.next() !== Token.ArrayEnd; code++) {
      if (this.isAtBlockEnd()) return false;
      if (code <= high && !this.addText(code, code)) this.hasBadEntries = true;
    }
    return true;
  }

  /** Takes the current token as a destination. */
  private addText(low: number, high: number): boolean {
    const { lexer } = this;
    const { token, value, digitCount } = lexer;
    const { text } = this.definition;
    this.countMapping();
    if (token === Token.Name) {
      const named = glyphNameToUnicode(lexer.word());
      if (named !== undefined) text.addText(low, high, named);
    } else if (token === Token.Integer && value <= MAX_CODE_POINT) {
      text.addCodePoint(low, high, value);
    } else if (token !== Token.String) {
      return false;
    } else if (digitCount > 0 && digitCount <= (value > 0xffff ? 6 : 8) && value <= MAX_CODE_POINT) {
      // Besides one UTF-16 unit, this covers a code point written with too few digits or too many.
      text.addCodePoint(low, high, value);
    } else {
      text.addText(low, high, lexer.text(4));
    }
    return true;
  }

  private countMapping(): void {
    this.task.enforce("maxStreamBytes", ++this.mappings * BYTES_PER_MAPPING, "A CMap's table");
  }

  private inferCodeSpace(): void {
    for (let length = 1; length <= MAX_CODE_LENGTH; length++) {
      if (this.highest[length - 1] < 0) continue;
      // Only the first byte is bounded.
      const unit = 256 ** (length - 1);
      const low = Math.floor(this.lowest[length - 1] / unit) * unit;
      const high = Math.floor(this.highest[length - 1] / unit) * unit + unit - 1;
      this.definition.codeSpace.add(low, high, length);
    }
  }
}

/**
 * Parses an embedded CMap or a ToUnicode stream. Malformed entries are skipped, with a warning.
 * @param useCMap Finds the CMap that `usecmap` names. It is called at most once.
 * @param parent The stream's /UseCMap, which takes the place of that CMap.
 */
export function parseCMap(
  data: Uint8Array,
  task: Task,
  useCMap: (name: string) => CMap | undefined,
  parent?: CMap,
): CMap {
  return new CMapParser(data, task).parse(useCMap, parent);
}
