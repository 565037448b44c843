import type { Component, Frame, Scan } from "./format";
import type { Plane } from "./plane";
import { type McuBlock, mcuColumns, mcuRows } from "./scan-layout";

export function lowestBitIndex(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

/**
 * One component's coefficients, gathered over several scans. Only those that the output needs have their values kept.
 * Of the rest, refinement scans need to know just whether they are zero.
 */
export class Coefficients {
  readonly kept: number;
  /** For each block, the first `kept` values in zigzag order. */
  readonly values: Int16Array;
  /** For each block, two words with a bit for each AC coefficient that is not zero. Empty if only DC is kept. */
  readonly masks: Int32Array;
  /** For each block, 1 once it has its DC value. */
  readonly isPresent: Uint8Array;
  private readonly columns: number;

  constructor(
    frame: Frame,
    private readonly component: Component,
    private readonly plane: Plane,
  ) {
    this.kept = plane.kept;
    this.columns = (mcuColumns(frame) * component.horizontal) | 0;
    const blocks = this.columns * mcuRows(frame) * component.vertical;
    this.values = new Int16Array(blocks * this.kept);
    this.masks = new Int32Array(this.kept > 1 ? blocks * 2 : 0);
    this.isPresent = new Uint8Array(blocks);
  }

  indexOf(block: McuBlock, row: number, column: number): number {
    return (row * block.down + block.y) * this.columns + column * block.across + block.x;
  }

  /** Turns one row of MCUs into samples. */
  transformRow(mcuRow: number): void {
    const { vertical } = this.component;
    for (let row = mcuRow * vertical; row < (mcuRow + 1) * vertical; row++) this.transformBlockRow(row);
  }

  private transformBlockRow(row: number): void {
    const { plane, values, masks, isPresent, kept, columns } = this;
    const { block, slots, factors, blockWidth } = plane;
    const words = kept === 1 ? 0 : (kept + 31) >> 5;
    const lastWordMask = -1 >>> -kept;
    let at = plane.blockRowOffset(row);
    for (let index = row * columns; index < (row + 1) * columns; index++, at += blockWidth) {
      if (isPresent[index] === 0) {
        plane.blankBlock(at);
        continue;
      }
      let usedSlots = 0;
      for (let word = 0; word < words; word++) {
        let mask = masks[index * 2 + word] & (word === words - 1 ? lastWordMask : -1);
        for (; mask !== 0; mask &= mask - 1) {
          const k = word * 32 + lowestBitIndex(mask);
          block[slots[k]] = values[index * kept + k] * factors[k];
          usedSlots |= slots[k];
        }
      }
      plane.transform(at, values[index * kept], usedSlots);
    }
  }
}

/** The scans that hold kept coefficients, and those without which such a refinement scan cannot be read. */
export function neededScans(scans: readonly Scan[], planes: readonly Plane[]): Scan[] {
  const neededBelow = planes.map((plane) => plane.kept);
  const needed: Scan[] = [];
  for (const scan of scans.toReversed()) {
    const { component } = scan.parts[0];
    if (scan.first >= neededBelow[component]) continue;
    if (scan.refines) neededBelow[component] = Math.max(neededBelow[component], scan.last + 1);
    needed.unshift(scan);
  }
  return needed;
}
