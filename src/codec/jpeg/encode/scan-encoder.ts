import { ByteBuffer } from "../../../as/byte-buffer";
import { type HuffmanSpec, ZIGZAG } from "../format";
import { optimalHuffmanSpec } from "./optimal-huffman";

const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
/** Truncating after adding this and a half rounds to nearest, for values of either sign. */
const ROUNDING_BIAS = 16384;

/**
 * Gathers a baseline scan's symbols, then writes them with the Huffman tables that suit them best.
 * Tables are numbered: DC and AC of luma, then DC and AC of chroma.
 */
export class ScanEncoder {
  /** Each is a table's number times 256 plus a symbol, and above that from bit 16, the value's bits. */
  private tokens = new Int32Array(4096);
  private count = 0;
  private readonly predictions = new Int32Array(3);
  private readonly frequencies = new Uint32Array(4 * 256);

  /** Quantizes a transformed block and adds it. */
  addBlock(component: number, block: Float64Array, factors: Float64Array): void {
    if (this.count + 64 > this.tokens.length) {
      const grown = new Int32Array(this.tokens.length * 2);
      grown.set(this.tokens);
      this.tokens = grown;
    }
    const dcTable = component === 0 ? 0 : 2 * 256;
    const acTable = dcTable + 256;
    const dc = Math.round(block[0] * factors[0]) | 0;
    this.add(dcTable, dc - this.predictions[component]);
    this.predictions[component] = dc;
    let run = 0;
    for (let k = 1; k < 64; k++) {
      const value = ((block[ZIGZAG[k]] * factors[k] + (ROUNDING_BIAS + 0.5)) | 0) - ROUNDING_BIAS;
      if (value === 0) {
        run++;
        continue;
      }
      for (; run > 15; run -= 16) this.add(acTable | SIXTEEN_ZEROS, 0);
      this.add(acTable | (run << 4), value);
      run = 0;
    }
    if (run > 0) this.add(acTable | END_OF_BLOCK, 0);
  }

  private add(tableAndRun: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    this.frequencies[tableAndRun | size]++;
    this.tokens[this.count++] = tableAndRun | size | (((value + (value >> 31)) & ((1 << size) - 1)) << 16);
  }

  finish(tableCount: number): { specs: HuffmanSpec[]; data: Uint8Array } {
    const specs = Array.from({ length: tableCount }, (_, table) =>
      optimalHuffmanSpec(this.frequencies.subarray(table * 256, (table + 1) * 256)),
    );
    return { specs, data: writeTokens(this.tokens.subarray(0, this.count), assignCodes(specs)) };
  }
}

/** By table and symbol: the code times 32, plus its length (T.81, annex C). */
function assignCodes(specs: readonly HuffmanSpec[]): Int32Array {
  const codes = new Int32Array(specs.length * 256);
  for (const [table, spec] of specs.entries()) {
    for (let length = 1, code = 0, index = 16; length <= 16; length++, code <<= 1) {
      for (let i = 0; i < spec[length - 1]; i++) codes[table * 256 + spec[index++]] = (code++ << 5) | length;
    }
  }
  return codes;
}

function writeTokens(tokens: Int32Array, codes: Int32Array): Uint8Array {
  const output = new ByteBuffer(tokens.length + 16);
  let pending = 0;
  let pendingCount = 0;
  const write = (bits: number, count: number): void => {
    pending = (pending << count) | bits;
    for (pendingCount += count; pendingCount >= 8; pendingCount -= 8) {
      const byte = (pending >> (pendingCount - 8)) & 255;
      output.byte(byte);
      if (byte === 0xff) output.byte(0);
    }
  };
  for (let i = 0; i < tokens.length; i++) {
    const code = codes[tokens[i] & 0xffff];
    write(code >> 5, code & 31);
    write(tokens[i] >> 16, tokens[i] & 15);
  }
  write(0x7f, 7);
  return output.view();
}
