import { type EntropyReader, peekBits } from "./entropy-reader";
import { Code, type HuffmanTable, Lookahead, peekValue, Skip } from "./huffman-table";
import type { HuffmanTables } from "./huffman-tables";
import type { Plane } from "./plane";
import type { McuBlock } from "./scan-layout";
import type { McuDecoder } from "./scan-walker";

interface Unit {
  readonly block: McuBlock;
  readonly plane: Plane;
  readonly dc: HuffmanTable;
  readonly ac: HuffmanTable;
  readonly skips: Uint16Array;
  /** Offsets in the plane: from one MCU to the next, and of this block in the current row's first MCU. */
  readonly step: number;
  origin: number;
}

/** Decodes a sequential Huffman scan (T.81, F.2.2) straight to samples. */
export class SequentialDecoder implements McuDecoder {
  private readonly units: Unit[];
  private readonly predictions = new Int16Array(4);

  constructor(
    private readonly reader: EntropyReader,
    blocks: readonly McuBlock[],
    tables: HuffmanTables,
    planes: readonly Plane[],
  ) {
    this.units = blocks.map((block) => {
      const plane = planes[block.component];
      const ac = tables.get(true, block.acSlot);
      const skips = plane.kept < 64 ? ac.skips() : new Uint16Array(0);
      const step = block.across * plane.blockWidth;
      return { block, plane, dc: tables.get(false, block.dcSlot), ac, skips, step, origin: 0 };
    });
  }

  restart(): void {
    this.predictions.fill(0);
  }

  decode(row: number, from: number, to: number): number {
    const { reader, units } = this;
    this.moveTo(row);
    for (let column = from; column < to; column++) {
      if (reader.position >= reader.end) return column;
      for (let i = 0; i < units.length; i++) this.decodeBlock(units[i], column);
      if (reader.hasOverrun()) return column;
    }
    return to;
  }

  lose(row: number, from: number, to: number): void {
    this.moveTo(row);
    for (const { plane, origin, step } of this.units) {
      for (let column = from; column < to; column++) plane.blankBlock(origin + column * step);
    }
  }

  private moveTo(row: number): void {
    for (const unit of this.units) {
      const { block, plane } = unit;
      unit.origin = plane.blockRowOffset(row * block.down + block.y) + block.x * plane.blockWidth;
    }
  }

  private decodeBlock(unit: Unit, column: number): void {
    const { reader, predictions } = this;
    const { view } = reader;
    const { plane, dc, ac } = unit;
    let position = reader.position | 0;

    const dcBits = peekBits(view, position);
    const dcCode = dc.codes[dcBits >>> Lookahead.CodeShift] || dc.longCode(dcBits) | 0;
    const dcSize = (dcCode >> Code.SizeShift) & Code.FieldMask;
    position += dcCode & Code.LengthMask;
    const { component } = unit.block;
    predictions[component] += dcSize === 0 ? dcCode >> Code.ValueShift : peekValue(view, position, dcSize);
    position += dcSize;

    const { codes } = ac;
    const { block, slots, factors, kept } = plane;
    let usedSlots = 0;
    let k = 1;
    while (k < kept) {
      const bits = peekBits(view, position);
      const code = codes[bits >>> Lookahead.CodeShift] || ac.longCode(bits) | 0;
      const run = (code >> Code.RunShift) & Code.FieldMask;
      let value = code >> Code.ValueShift;
      position = (position + (code & Code.LengthMask)) | 0;
      if (value === 0) {
        const size = (code >> Code.SizeShift) & Code.FieldMask;
        if (size === 0) {
          k = run === 15 ? k + 16 : 64;
          continue;
        }
        value = peekValue(view, position, size);
        position = (position + size) | 0;
      }
      k += run;
      const slot = slots[k];
      block[slot] = value * factors[k++];
      usedSlots |= slot;
    }
    reader.position = k < 64 ? skipBlock(view, position, k, ac, unit.skips) : position;
    plane.transform(unit.origin + column * unit.step, predictions[component], usedSlots);
  }
}

/** Passes over the coefficients from index `from` on, several codes at a step, and returns the position after them. */
function skipBlock(view: DataView, start: number, from: number, table: HuffmanTable, skips: Uint16Array): number {
  let position = start | 0;
  for (let k = from | 0; k < 64; ) {
    const bits = peekBits(view, position);
    const skip = skips[bits >>> Lookahead.SkipShift];
    const next = k + (skip >> Skip.CountShift);
    if (next < 64) {
      position = (position + (skip & Skip.LengthMask)) | 0;
      if (skip & Skip.EndsBlock) break;
      k = next;
      continue;
    }
    // A full block has no end code, so near its end the step might take in codes of the next block.
    const code = table.codes[bits >>> Lookahead.CodeShift] || table.longCode(bits) | 0;
    const size = (code >> Code.SizeShift) & Code.FieldMask;
    const run = (code >> Code.RunShift) & Code.FieldMask;
    position = (position + (code & Code.LengthMask) + size) | 0;
    if (size === 0 && code >> Code.ValueShift === 0 && run < 15) break;
    k += run + 1;
  }
  return position;
}
