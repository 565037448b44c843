import { type Component, type Frame, ZIGZAG } from "./format";
import {
  idctScale,
  transformColumns2,
  transformColumns4,
  transformColumns8,
  writeRows1,
  writeRows2,
  writeRows4,
  writeRows8,
} from "./idct";
import { mcuColumns, mcuRows } from "./scan-layout";

/** The samples that a block should give along one axis. Subsampled components give more, to need less stretching. */
function samplesPerBlock(reduction: number, subsampling: number): number {
  let samples = 8 / reduction;
  for (let left = subsampling; left > 1 && samples < 8; left /= 2) samples *= 2;
  return samples;
}

/** One component's samples at the reduced size, and the way to them from its coefficients. */
export class Plane {
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** Output pixels for each sample. */
  readonly stretchX: number;
  readonly stretchY: number;
  readonly stride: number;
  readonly samples: Uint8ClampedArray;
  /** How much of the zigzag sequence affects the samples. */
  readonly kept: number;
  /** The block to transform, by row and column. Coefficients that are not needed go to a 65th slot. */
  readonly block = new Float64Array(65);
  /** By zigzag index: the slot in `block`, and the factor for the value. Damaged runs can reach past 63. */
  readonly slots = new Uint8Array(80).fill(64);
  readonly factors = new Float64Array(80);
  private readonly blockRows: number;
  private readonly view: DataView;

  /**
   * @param blank The sample for areas that have no data.
   * @param isWhole Whether to hold the whole image, rather than the last two rows of MCUs.
   */
  constructor(
    frame: Frame,
    component: Component,
    reduction: number,
    private readonly blank: number,
    isWhole: boolean,
  ) {
    const subsamplingX = frame.maxHorizontal / component.horizontal;
    const subsamplingY = frame.maxVertical / component.vertical;
    this.blockWidth = samplesPerBlock(reduction, subsamplingX) | 0;
    this.blockHeight = samplesPerBlock(reduction, subsamplingY) | 0;
    this.stretchX = (subsamplingX * 8) / reduction / this.blockWidth;
    this.stretchY = (subsamplingY * 8) / reduction / this.blockHeight;
    this.stride = (mcuColumns(frame) * component.horizontal * this.blockWidth) | 0;
    this.blockRows = ((isWhole ? mcuRows(frame) : 2) * component.vertical) | 0;
    // Rows are read four samples at a time.
    this.samples = new Uint8ClampedArray(this.stride * this.blockRows * this.blockHeight + 3).fill(blank);
    this.view = new DataView(this.samples.buffer);
    this.kept = this.fillFactors(component.quantization, frame.precision);
  }

  private fillFactors(quantization: Uint16Array | undefined, precision: number): number {
    const toEightBits = 2 ** (8 - precision);
    let kept = 0;
    for (let k = 0; k < 64; k++) {
      const column = ZIGZAG[k] & 7;
      const row = ZIGZAG[k] >> 3;
      if (column >= this.blockWidth || row >= this.blockHeight) continue;
      const scale = k === 0 ? 1 / 8 : idctScale(column, this.blockWidth) * idctScale(row, this.blockHeight);
      this.slots[k] = ZIGZAG[k];
      this.factors[k] = (quantization?.[k] ?? 0) * toEightBits * scale;
      kept = k + 1;
    }
    return kept;
  }

  /** Where a row of samples starts. */
  rowOffset(y: number): number {
    return (y % (this.blockRows * this.blockHeight)) * this.stride;
  }

  /** Where a row of blocks starts. */
  blockRowOffset(blockRow: number): number {
    return this.rowOffset(blockRow * this.blockHeight);
  }

  /** Turns `block` into samples at an offset. `usedSlots` is the bitwise OR of the slots that hold AC values. */
  transform(at: number, dc: number, usedSlots: number): void {
    const { block, samples, stride, blockWidth, blockHeight } = this;
    // The extra half rounds to nearest when the samples are truncated.
    const level = dc * this.factors[0] + 128.5;
    if ((usedSlots & 63) === 0) {
      this.fill(at, level | 0);
      return;
    }
    block[0] = level;
    const columns = (usedSlots & 7) + 1;
    if (blockHeight === 8) transformColumns8(block, columns);
    else if (blockHeight === 4) transformColumns4(block, columns);
    else if (blockHeight === 2) transformColumns2(block, columns);
    if (blockWidth === 8) writeRows8(block, blockHeight, samples, at, stride);
    else if (blockWidth === 4) writeRows4(block, blockHeight, samples, at, stride);
    else if (blockWidth === 2) writeRows2(block, blockHeight, samples, at, stride);
    else writeRows1(block, blockHeight, samples, at, stride);
  }

  blankBlock(at: number): void {
    this.fill(at, this.blank);
  }

  private fill(at: number, level: number): void {
    const { view, stride, blockWidth } = this;
    const word = Math.imul(level < 0 ? 0 : Math.min(level, 255), 0x01010101);
    const end = at + this.blockHeight * stride;
    if (blockWidth === 1) for (let to = at; to < end; to += stride) view.setUint8(to, word);
    else if (blockWidth === 2) for (let to = at; to < end; to += stride) view.setUint16(to, word, true);
    else if (blockWidth === 4) for (let to = at; to < end; to += stride) view.setInt32(to, word, true);
    else {
      for (let to = at; to < end; to += stride) {
        view.setInt32(to, word, true);
        view.setInt32(to + 4, word, true);
      }
    }
  }
}
