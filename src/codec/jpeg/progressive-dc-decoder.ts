import type { Coefficients } from "./coefficients";
import { type EntropyReader, peekBits } from "./entropy-reader";
import type { Scan } from "./format";
import { Code, type HuffmanTable, Lookahead, peekValue } from "./huffman-table";
import type { HuffmanTables } from "./huffman-tables";
import type { McuBlock } from "./scan-layout";
import type { McuDecoder } from "./scan-walker";

/** Decodes a progressive Huffman scan of DC coefficients (T.81, G.1.2.1). */
export class ProgressiveDcDecoder implements McuDecoder {
  private readonly predictions = new Int16Array(4);
  private readonly tables: HuffmanTable[];

  constructor(
    private readonly reader: EntropyReader,
    private readonly scan: Scan,
    private readonly blocks: readonly McuBlock[],
    tables: HuffmanTables,
    private readonly stores: readonly Coefficients[],
  ) {
    this.tables = scan.refines ? [] : blocks.map((block) => tables.get(false, block.dcSlot));
  }

  restart(): void {
    this.predictions.fill(0);
  }

  decode(row: number, from: number, to: number): number {
    const { reader, blocks, stores, predictions, tables } = this;
    const { refines, shift } = this.scan;
    for (let column = from; column < to; column++) {
      for (let i = 0; i < blocks.length; i++) {
        if (reader.position >= reader.end) return column;
        const block = blocks[i];
        const store = stores[block.component];
        const index = store.indexOf(block, row, column);
        if (refines) {
          store.values[index * store.kept] |= (peekBits(reader.view, reader.position++) >>> 31) << shift;
        } else {
          predictions[block.component] += this.readDifference(tables[i]);
          store.values[index * store.kept] = predictions[block.component] << shift;
          store.isPresent[index] = 1;
        }
      }
    }
    return to;
  }

  private readDifference(table: HuffmanTable): number {
    const { reader } = this;
    const bits = peekBits(reader.view, reader.position);
    const code = table.codes[bits >>> Lookahead.CodeShift] || table.longCode(bits) | 0;
    const size = (code >> Code.SizeShift) & Code.FieldMask;
    const valueAt = reader.position + (code & Code.LengthMask);
    reader.position = valueAt + size;
    return size === 0 ? code >> Code.ValueShift : peekValue(reader.view, valueAt, size);
  }
}
