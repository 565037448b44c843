import { damaged } from "../../as/errors";
import { HuffmanTable, type TableLines } from "./huffman";

// T.88, tables B.1 to B.15: the lowest value, then `prefixLengths` and `rangeBits` with a base-36 digit for each.
const STANDARD_TABLES: readonly (readonly [number, string, string])[] = [
  [0, "123030", "48g"],
  [0, "12345066", "00036"],
  [-256, "812345876", "800036"],
  [1, "12345050", "00036"],
  [-255, "712345760", "800036"],
  [-2048, "544455423344660", "a9876557789a"],
  [-1024, "4345544554333550", "987655556789a"],
  [-15, "898974256364455676992", "31100010041456778a"],
  [-31, "8989743356364455676992", "422111111152567889b"],
  [-21, "787525678256666667882", "4000200006556789ab"],
  [1, "124455677777070", "010112223456"],
  [1, "123556777778080", "001011012345"],
  [1, "134543666667070", "000013123456"],
  [-2, "33133000", "00000"],
  [-24, "76543134567770", "42100000124"],
];

const tables: HuffmanTable[] = [];

/** The lines of table B.`number`. */
export function standardLines(number: number): TableLines {
  const [low, ...columns] = STANDARD_TABLES[number - 1];
  const [prefixLengths, rangeBits] = columns.map((digits) => Array.from(digits, (digit) => Number.parseInt(digit, 36)));
  return { low, high: rangeBits.reduce((start, bits) => start + 2 ** bits, low), rangeBits, prefixLengths };
}

export function standardTable(number: number): HuffmanTable {
  tables[number] ??= new HuffmanTable(standardLines(number));
  return tables[number];
}

/** Resolves a segment's table selection fields, which take its custom tables in order (T.88, 7.4.2.1.6, 7.4.3.1.6). */
export class TableSelector {
  private customTablesUsed = 0;

  constructor(
    private readonly flags: number,
    private readonly customTables: readonly HuffmanTable[],
  ) {}

  /** A field of all ones selects a custom table, and other values index `standardNumbers`. */
  select(shift: number, bits: number, standardNumbers: readonly number[]): HuffmanTable {
    const allOnes = (1 << bits) - 1;
    const value = (this.flags >> shift) & allOnes;
    if (value < standardNumbers.length) return standardTable(standardNumbers[value]);
    const table = value === allOnes ? this.customTables[this.customTablesUsed++] : undefined;
    if (!table) throw damaged("A JBIG2 segment selects a Huffman table that does not exist.");
    return table;
  }
}
