import { ByteBuffer } from "../../as/byte-buffer";
import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { RowReader, RowStatus } from "./row-reader";

/** The parameters of the CCITTFaxDecode filter (ISO 32000-2, 7.4.6). */
export interface CcittParams {
  /** Negative for T.6, 0 for one-dimensional T.4, positive for mixed T.4. */
  k: number;
  columns: number;
  /** 0 if unknown. */
  rows: number;
  byteAlign: boolean;
  endOfLine: boolean;
  endOfBlock: boolean;
  blackIs1: boolean;
}

/** Changing elements are kept as 32-bit integers. */
const MAX_COLUMNS = 2 ** 30;
const RETURN_TO_CONTROL_EOLS = 6;

/** Finds where each row starts, and gets back in step after damage. */
class RowFinder {
  foundDamage = false;
  private rowCount = 0;
  private rowsAfterEol = 0;
  private twoDimensional = true;

  constructor(
    private readonly reader: RowReader,
    private readonly params: CcittParams,
  ) {}

  /** Reads a row into the reader, or returns undefined at the end of the data. */
  next(): RowStatus | undefined {
    const { reader } = this;
    for (;;) {
      const eols = this.skipToRow();
      if (reader.atEnd || this.endsBlock(eols)) return undefined;
      this.rowCount++;
      if (eols > 0) this.rowsAfterEol++;
      const start = reader.position;
      const status = this.twoDimensional ? reader.readRow2D() : reader.readRow1D();

      // Writers get EndOfLine wrong both ways, so the data decides: most rows so far must have had an EOL.
      const hasEols = this.rowsAfterEol * 2 > this.rowCount;
      const isIntact = status === RowStatus.Intact;
      // Where an EOL is due, anything but a whole row is the excess of the row before.
      const isExcess = hasEols && eols === 0 && !(isIntact && reader.atEol);
      if (isIntact && !isExcess) return status;

      this.foundDamage = true;
      if (hasEols) {
        // A false code may have eaten into the EOL, so the search starts over.
        reader.position = start;
        reader.seekEol();
      } else if (reader.position === start) {
        reader.position++;
      }
      if (!isExcess) return status;
      reader.discardRow();
    }
  }

  private endsBlock(eols: number): boolean {
    const { k, endOfBlock } = this.params;
    if (k < 0) return eols >= 2;
    return endOfBlock && eols >= RETURN_TO_CONTROL_EOLS;
  }

  /** Skips padding, EOL codes and tag bits, and returns the number of EOL codes. */
  private skipToRow(): number {
    const { reader } = this;
    const { k, byteAlign, endOfLine } = this.params;
    if (k < 0 && reader.skipEndOfBlock()) return 2;
    // Padding and the leading zeros of a code can pass for an EOL, so that reading needs a reason.
    const expectsEol = endOfLine || this.rowsAfterEol * 2 > this.rowCount;
    if (byteAlign && !(expectsEol && reader.atEol)) reader.alignToByte();

    let eols = 0;
    let tag = k < 0 ? 0 : 1;
    while (reader.skipEol()) {
      eols++;
      if (k > 0 && !reader.atEol) tag = reader.readBit();
    }
    if (k > 0 && eols === 0 && !reader.atEnd) tag = reader.readBit();
    this.twoDimensional = tag === 0;
    return eols;
  }
}

/**
 * Decodes fax data to rows of ceil(columns / 8) bytes. There are at least `rows` of them, missing ones being white.
 * With `endOfBlock`, intact rows past that count are kept, as the end-of-block pattern overrides it.
 */
export function decodeCcitt(data: Uint8Array, params: CcittParams, task: Task): Uint8Array {
  const { columns, endOfBlock, blackIs1 } = params;
  if (!Number.isInteger(columns) || columns < 1) throw damaged(`A CCITT image cannot have ${columns} columns.`);
  const rows = params.rows >= 1 ? Math.floor(params.rows) : 0;
  const stride = Math.ceil(columns / 8);
  enforceSize(columns, Math.max(rows, 1), task);
  if (columns > MAX_COLUMNS) throw damaged(`A CCITT image cannot have ${columns} columns.`);

  const white = blackIs1 ? 0 : 0xff;
  const reader = new RowReader(data, columns, task);
  const finder = new RowFinder(reader, params);
  const output = new ByteBuffer(rows > 0 ? rows * stride : Math.min(data.length * 16, 2 ** 20));
  let isDamaged = false;
  let y = 0;
  for (; rows === 0 || y < rows || endOfBlock; y++) {
    if ((y & 15) === 0) task.checkpoint();
    const status = finder.next();
    if (rows > 0 && y >= rows && status !== RowStatus.Intact) break;
    isDamaged = finder.foundDamage;
    if (status === undefined) break;
    if (y >= rows) enforceSize(columns, y + 1, task);
    const bytes = output.reserve(stride);
    if (white !== 0) bytes.fill(white, output.length, output.length + stride);
    reader.paintRow(bytes, output.length, white ^ 0xff);
    output.length += stride;
  }

  if (isDamaged) task.warn("bad-image", "CCITT data has damaged rows.");
  if (y < rows) {
    task.warn("truncated", `CCITT data ends after ${y} of ${rows} rows.`);
    return output.bytes.fill(white, output.length);
  }
  return output.view();
}

function enforceSize(columns: number, rows: number, task: Task): void {
  task.enforce("maxPixels", columns * rows, "A CCITT image");
  task.enforce("maxStreamBytes", Math.ceil(columns / 8) * rows, "A CCITT image");
}
