import { damaged } from "../../as/errors";
import type { CosDict } from "../../cos/objects/containers";
import { Token } from "../../cos/syntax/lexer";
import type { Parser } from "../../cos/syntax/parser";

const MAX_NUMBERS = 64;
/** Array items and string bytes before one operator. */
const MAX_OPERAND_SIZE = 2 ** 22;

/** The operands before an operator, sorted by type so that none is boxed. Of too many, the last ones count. */
export class Operands {
  readonly numbers = new Float64Array(MAX_NUMBERS);
  count = 0;
  /** Where the numbers that the operator takes start. */
  base = 0;
  /** The last name, and the one before it. */
  name: string | undefined = undefined;
  earlierName: string | undefined = undefined;
  dict: CosDict | undefined = undefined;
  /**
   * An array's items, or a lone string, as pairs: a string's start and end in the lexer's `strings`, or a number
   * and -1.
   */
  readonly items: number[] = [];
  itemEnd = 0;

  constructor(private readonly parser: Parser) {}

  /** One of the numbers that the operator takes. */
  at(index: number): number {
    return this.numbers[this.base + index];
  }

  list(): number[] {
    const list: number[] = [];
    for (let i = this.base; i < this.count; i++) list.push(this.numbers[i]);
    return list;
  }

  /** Reads up to the next operator, which is then the lexer's keyword. False at the end of the stream. */
  read(): boolean {
    const { lexer } = this.parser;
    this.count = 0;
    this.itemEnd = 0;
    this.name = undefined;
    this.earlierName = undefined;
    this.dict = undefined;
    lexer.strings.length = 0;
    for (;;) {
      const token = lexer.next();
      if (token === Token.Number) {
        if (this.count === MAX_NUMBERS) this.numbers.copyWithin(0, 1, this.count--);
        this.numbers[this.count++] = lexer.number;
      } else if (token === Token.Keyword) return true;
      else if (token === Token.End) return false;
      else if (token === Token.Name) {
        this.earlierName = this.name;
        this.name = lexer.name;
      } else if (token === Token.ArrayStart) this.readArray();
      else if (token === Token.DictStart) this.dict = this.parser.parseFrom(token, 0) as CosDict;
      else if (token === Token.String || token === Token.HexString) {
        this.itemEnd = 0;
        this.addItem(lexer.stringStart, lexer.strings.length);
      }
    }
  }

  private addItem(first: number, second: number): void {
    if (this.itemEnd / 2 + second > MAX_OPERAND_SIZE) throw damaged("An operator has an operand of millions of items.");
    this.items[this.itemEnd++] = first;
    this.items[this.itemEnd++] = second;
  }

  private readArray(): void {
    const { lexer } = this.parser;
    this.itemEnd = 0;
    for (let token = lexer.next(); token !== Token.ArrayEnd && token !== Token.End; token = lexer.next()) {
      if (token === Token.Number) this.addItem(lexer.number, -1);
      else if (token === Token.String || token === Token.HexString)
        this.addItem(lexer.stringStart, lexer.strings.length);
      else if (token === Token.Keyword && (lexer.startsWith("TJ") || lexer.startsWith("ET") || lexer.startsWith("d"))) {
        // The array was never closed. Other stray keywords, such as a Tc between the strings, are passed over.
        lexer.position = lexer.tokenStart;
        return;
      }
    }
  }
}
