import type { BlockDecoder } from "./code-block/block-decoder";
import type { Band } from "./tile";
import type { Workspace } from "./workspace";

/** Spare samples on both sides of every row, for the wavelet's symmetric extension and its overshoot. */
export const MARGIN = 10;

/** Rows of samples, made on demand from the top down, so that no whole plane is ever held. */
export interface RowSource {
  readonly samples: Float64Array;
  /** Where the next row starts in `samples`. It lasts until the next call, and only its margins may be changed. */
  nextRow(): number;
}

/** The coefficients of a sub-band, decoded one row of code-blocks at a time. */
export class BandRows implements RowSource {
  readonly samples: Float64Array;
  private readonly stride: number;
  private nextStripTop: number;
  private rowsInStrip = 0;
  private row = 0;
  private isBlank = false;

  constructor(
    private readonly band: Band,
    private readonly data: Uint8Array,
    private readonly decoder: BlockDecoder,
    workspace: Workspace,
  ) {
    const { left, top, right, bottom } = band.area;
    const rows = band.blockRows.size > 0 ? Math.min(band.blockHeight, bottom - top) : 1;
    this.samples = workspace.takeBuffer((right - left + 2 * MARGIN) * rows);
    this.stride = (right - left + 2 * MARGIN) | 0;
    this.nextStripTop = top;
  }

  nextRow(): number {
    if (this.row === this.rowsInStrip) this.decodeStrip();
    const row = this.row++;
    return this.isBlank ? MARGIN : MARGIN + row * this.stride;
  }

  private decodeStrip(): void {
    const { band, decoder, samples, stride } = this;
    const { area, blockWidth, blockHeight } = band;
    const blockRow = Math.floor(this.nextStripTop / blockHeight);
    const height = (Math.min((blockRow + 1) * blockHeight, area.bottom) - this.nextStripTop) | 0;
    const blocks = band.blockRows.get(blockRow);
    this.nextStripTop += height;
    this.rowsInStrip = height;
    this.row = 0;
    this.isBlank = !blocks;
    samples.fill(0, 0, blocks ? height * stride : stride);
    for (const block of blocks ?? []) {
      const left = Math.max(block.column * blockWidth, area.left);
      const width = (Math.min((block.column + 1) * blockWidth, area.right) - left) | 0;
      decoder.decode(block, band, width, height, this.data);
      decoder.planes.write(band, samples, (MARGIN + left - area.left) | 0, stride);
    }
  }
}
