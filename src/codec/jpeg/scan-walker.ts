import type { EntropyReader } from "./entropy-reader";
import type { Scan } from "./format";
import type { ScanLayout } from "./scan-layout";

export interface McuDecoder {
  /** Forgets the state that a restart marker resets. */
  restart(): void;
  /** Decodes MCUs of one row, and returns the column where it stopped: before `to` if the data gave out. */
  decode(row: number, from: number, to: number): number;
  /** Deals with MCUs that have no data. */
  lose?(row: number, from: number, to: number): void;
}

/** Leads a decoder through the restart intervals of a scan. */
export class ScanWalker {
  /** Rows of pixels down to the last MCU that had data. */
  heightReached = 0;
  /** Rows of pixels above the first MCU that had none. */
  heightIntact = Infinity;
  private mcusToRestart: number;
  private hasData = true;

  constructor(
    private readonly scan: Scan,
    private readonly layout: ScanLayout,
    private readonly reader: EntropyReader,
    private readonly decoder: McuDecoder,
  ) {
    this.mcusToRestart = scan.restartInterval || layout.columns * layout.rows;
    reader.startScan(scan);
    decoder.restart();
  }

  decodeRow(row: number): void {
    const { decoder } = this;
    const { columns, rowHeight } = this.layout;
    for (let from = 0; from < columns; ) {
      if (this.mcusToRestart === 0) {
        this.mcusToRestart = this.scan.restartInterval;
        this.hasData = this.reader.nextInterval();
        if (this.hasData) decoder.restart();
      }
      const to = Math.min(columns, from + this.mcusToRestart);
      const reached = this.hasData ? decoder.decode(row, from, to) : from;
      if (reached > from) this.heightReached = (row + 1) * rowHeight;
      if (reached < to) {
        this.hasData = false;
        this.heightIntact = Math.min(this.heightIntact, row * rowHeight);
        decoder.lose?.(row, reached, to);
      }
      this.mcusToRestart -= to - from;
      from = to;
    }
  }
}
