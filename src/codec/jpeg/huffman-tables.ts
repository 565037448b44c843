import type { HuffmanSpec, Scan } from "./format";
import { HuffmanTable } from "./huffman-table";

/** T.81, tables K.3 to K.6: the counts, then the symbols up to where the rest follow in rising order. */
const TYPICAL_DC = ["00010501010101010100000000000000", "00030101010101010101010000000000"];
const TYPICAL_AC = [
  "0002010303020403050504040000017d01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282",
  "00020102040403040705040400010277000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125f1",
];

function typicalSpec(isAc: boolean, slot: number): HuffmanSpec {
  const hex = (isAc ? TYPICAL_AC : TYPICAL_DC)[Math.min(slot, 1)];
  const spec = Array.from({ length: hex.length / 2 }, (_, i) => Number.parseInt(hex.slice(2 * i, 2 * i + 2), 16));
  for (let symbol = 0; symbol < (isAc ? 256 : 12); symbol++) {
    const size = symbol & 15;
    if (!isAc || (size >= 1 && size <= 10 && !spec.includes(symbol, 16))) spec.push(symbol);
  }
  return Uint8Array.from(spec);
}

/** The Huffman tables of one scan, built when asked for. Motion JPEG frames leave out the standard's typical ones. */
export class HuffmanTables {
  private readonly tables = new Map<number, HuffmanTable>();

  constructor(private readonly scan: Scan) {}

  get(isAc: boolean, slot: number): HuffmanTable {
    const key = isAc ? 16 + slot : slot;
    const table = this.tables.get(key) ?? new HuffmanTable(this.scan.huffman[key] ?? typicalSpec(isAc, slot));
    this.tables.set(key, table);
    return table;
  }

  hasMissed(): boolean {
    return [...this.tables.values()].some((table) => table.hasMissed);
  }
}
