import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { CMapDefinition } from "./cmap";
import { MAX_CODE_LENGTH } from "./code-space";
import type { TextMap } from "./text-map";
import { VarintReader } from "./varint-reader";

// A .bcmap file is a header byte and then blocks. A block's first entry is written in full, and each later one as
// distances from the entry before. Distances wrap around at the size of the field.

const enum BlockType {
  CodeSpace = 0,
  NotdefRange = 1,
  CidChar = 2,
  CidRange = 3,
  TextChar = 4,
  TextRange = 5,
  Metadata = 7,
}

const USE_CMAP = 0xe1;

interface Block {
  readonly type: BlockType;
  /** Whether each entry starts right after the last one, so that no gap is written. */
  readonly isGapless: boolean;
  /** The bytes in a code, or in a destination for the text blocks, whose codes all have two. */
  readonly size: number;
  readonly count: number;
}

/** The header byte holds a CMapType of 1 or 2 and the writing mode, which makes a byte that starts no text. */
export function isBinaryCMap(data: Uint8Array): boolean {
  return data[0] >= 2 && data[0] <= 5;
}

function readCidBlock(reader: VarintReader, block: Block, definition: CMapDefinition): void {
  const { type, isGapless, size, count } = block;
  if (size > MAX_CODE_LENGTH) throw damaged(`A binary CMap has codes of ${size} bytes.`);
  const modulus = 2 ** (8 * size);
  const ranges = (type === BlockType.NotdefRange ? definition.notdefs : definition.cids)[size - 1];
  let high = 0;
  let cid = 0;
  for (let i = 0; i < count; i++) {
    let low = i === 0 ? reader.fixed(size) : high + 1 + (isGapless ? 0 : reader.unsigned());
    if (low >= modulus) low %= modulus;
    high = type === BlockType.CidChar ? low : low + reader.unsigned();
    if (type === BlockType.CodeSpace) {
      definition.codeSpace.add(low, high, size);
      continue;
    }
    cid = type === BlockType.CidChar && i > 0 ? cid + 1 + reader.signed() : reader.unsigned();
    if (!(high < modulus && cid >= 0 && cid <= 0xffff)) throw damaged("A binary CMap has a number out of range.");
    ranges.add(low, high, cid);
  }
}

function utf16Of(value: bigint, size: number): string {
  let text = "";
  for (let rest = value; text.length * 2 < size; rest >>= 16n)
    text = String.fromCharCode(Number(rest & 0xffffn)) + text;
  return text;
}

function readTextBlock(reader: VarintReader, { type, isGapless, size, count }: Block, text: TextMap): void {
  let high = 0;
  let unit = 0;
  let units = 0n;
  for (let i = 0; i < count; i++) {
    const low = (i === 0 ? reader.fixed(2) : high + 1 + (isGapless ? 0 : reader.unsigned())) & 0xffff;
    high = type === BlockType.TextChar ? low : Math.min(low + reader.unsigned(), 0xffff);
    const isRelative = type === BlockType.TextChar && i > 0;
    if (size <= 2) {
      unit = (isRelative ? unit + 1 + reader.signed() : reader.fixed(size)) & 0xffff;
      text.addCodePoint(low, high, unit);
    } else {
      units = isRelative ? units + 1n + reader.bigSigned() : reader.bigFixed(size);
      text.addText(low, high, utf16Of(units, size));
    }
  }
}

function readString(reader: VarintReader): string {
  let text = "";
  for (let left = reader.unsigned(); left > 0; left--) text += String.fromCharCode(reader.unsigned());
  return text;
}

/** Reads the `.bcmap` format, which keeps neither a CMap's name nor its collection. */
export function readBinaryCMap(data: Uint8Array, task: Task): { definition: CMapDefinition; parentName?: string } {
  const reader = new VarintReader(data);
  const definition = new CMapDefinition();
  let parentName: string | undefined;
  definition.vertical = (reader.byte() & 1) === 1;
  while (!reader.isAtEnd) {
    task.checkpoint();
    const header = reader.byte();
    const type: BlockType = header >> 5;
    if (type === BlockType.Metadata) {
      const text = readString(reader);
      if (header === USE_CMAP) parentName = text;
      continue;
    }
    const block = { type, isGapless: (header & 0x10) !== 0, size: (header & 0xf) + 1, count: reader.unsigned() };
    if (type <= BlockType.CidRange) readCidBlock(reader, block, definition);
    else if (type <= BlockType.TextRange) readTextBlock(reader, block, definition.text);
    else throw damaged("A binary CMap has a block of an unknown type.");
  }
  return { definition, parentName };
}
