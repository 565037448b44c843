import type { Task } from "../../as/task";
import { codeTables, MODE_CODE_BITS, Mode, RUN_CODE_BITS } from "./code-tables";

export const enum RowStatus {
  Intact,
  /** The last run passed the right edge and was cut there. */
  Overlong,
  /** The codes stopped making sense. The rest of the row is white. */
  Broken,
}

const EOL_ZEROS = 11;
/** Zeros start no code, so reading stops by itself within this padding. */
const PADDING_BYTES = 8;
/** Copies of the row's width that follow its last change, so that b1 and b2 always exist. */
const SENTINELS = 3;

/** The 17 or more bits from `position` on, at the top of a word. */
function peek(data: Uint8Array, position: number): number {
  const at = position >>> 3;
  return ((data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8)) << (position & 7);
}

/** Appends a change and returns the new count. Two changes at one place cancel out, which keeps the list short. */
function addChange(changes: Int32Array, count: number, x: number): number {
  if (count > 0 && changes[count - 1] === x) return count - 1;
  changes[count] = x;
  return count + 1;
}

/**
 * Reads the rows of T.4 and T.6 data as lists of changing elements: the columns where the colour flips, starting from
 * white. The parity of a list's length is thus the current colour.
 */
export class RowReader {
  /** In bits. */
  position = 0;
  /** The position after the last 1 bit. */
  private readonly end: number;
  private readonly data: Uint8Array;
  private readonly runs = codeTables().runs;
  private readonly modes = codeTables().modes;
  /** The row last read, which is the reference for the next. */
  private changes: Int32Array;
  private spare: Int32Array;

  constructor(
    data: Uint8Array,
    private readonly columns: number,
    task: Task,
  ) {
    let length = data.length;
    while (length > 0 && data[length - 1] === 0) length--;
    this.data = new Uint8Array(length + PADDING_BYTES);
    this.data.set(data.subarray(0, length));
    const lastByte = length > 0 ? data[length - 1] : 0;
    this.end = length > 0 ? length * 8 - 31 + Math.clz32(lastByte & -lastByte) : 0;

    // Each change costs at least a bit of input.
    const capacity = Math.min(columns, this.end) + 2 + SENTINELS;
    task.enforce("maxStreamBytes", Math.min(columns, this.end) * 4, "A row of CCITT data");
    this.changes = new Int32Array(capacity);
    this.spare = new Int32Array(capacity);
    this.clearRow();
  }

  /** Whether only zeros remain. */
  get atEnd(): boolean {
    return this.position >= this.end;
  }

  /** Makes the reference row white. */
  clearRow(): void {
    this.changes.fill(this.columns, 0, SENTINELS);
  }

  /** Brings back the row before the one last read. */
  discardRow(): void {
    [this.changes, this.spare] = [this.spare, this.changes];
  }

  alignToByte(): void {
    this.position += -this.position & 7;
  }

  readBit(): number {
    return peek(this.data, this.position++) >>> 31;
  }

  /** Whether fill bits, an EOL code or the end of the data come next. */
  get atEol(): boolean {
    return this.atEnd || peek(this.data, this.position) >>> (32 - EOL_ZEROS) === 0;
  }

  /** Skips an EOL code and the fill bits before it, if they come next. */
  skipEol(): boolean {
    if (this.atEnd || !this.atEol) return false;
    this.position += this.countZeros() + 1;
    return true;
  }

  /** Moves to the start of the next EOL code, or to the end. */
  seekEol(): void {
    while (!this.atEol) this.position += this.countZeros() + 1;
  }

  /** Skips the two EOL codes that end T.6 data, if they come next. */
  skipEndOfBlock(): boolean {
    const { data, position } = this;
    if (this.atEnd || peek(data, position) >>> 20 !== 1 || peek(data, position + 12) >>> 20 !== 1) return false;
    this.position += 24;
    return true;
  }

  /** T.4, 4.1. */
  readRow1D(): RowStatus {
    const { columns, spare: changes } = this;
    let count = 0;
    let x = 0;
    while (x < columns) {
      const run = this.readRun(count & 1);
      if (run < 0) return this.endBrokenRow(count, x);
      x += run;
      if (x < columns) count = addChange(changes, count, x);
    }
    return this.endRow(count, x > columns ? RowStatus.Overlong : RowStatus.Intact);
  }

  /** T.4, 4.2, whose names for the changing elements are used here. */
  readRow2D(): RowStatus {
    const { data, modes, columns, changes: reference, spare: changes } = this;
    let position = this.position;
    let count = 0;
    let b1Index = 0;
    let a0 = -1;
    while (a0 < columns) {
      while (reference[b1Index] <= a0) b1Index += 2;
      const entry = modes[peek(data, position) >>> (32 - MODE_CODE_BITS)];
      if (entry === 0) break;
      position += entry & 15;
      const mode = entry >> 4;
      if (mode < Mode.Horizontal) {
        const a1 = reference[b1Index] + mode - Mode.V0;
        if (a1 < a0 || a1 < 0) break;
        a0 = a1;
        if (a0 < columns) count = addChange(changes, count, a0);
        b1Index = b1Index > 0 ? b1Index - 1 : 1;
      } else if (mode === Mode.Pass) {
        a0 = reference[b1Index + 1];
      } else {
        this.position = position;
        const color = count & 1;
        const first = this.readRun(color);
        const second = first < 0 ? -1 : this.readRun(color ^ 1);
        position = this.position;
        if (first < 0) break;
        a0 = Math.max(a0, 0) + first;
        if (a0 < columns) count = addChange(changes, count, a0);
        if (second < 0) break;
        a0 += second;
        if (a0 < columns) count = addChange(changes, count, a0);
      }
    }
    this.position = position;
    if (a0 < columns) return this.endBrokenRow(count, a0);
    return this.endRow(count, a0 > columns ? RowStatus.Overlong : RowStatus.Intact);
  }

  /** Draws the black runs of the row last read onto a white row. `black` is a byte of eight black pixels. */
  paintRow(output: Uint8Array, offset: number, black: number): void {
    const { changes, columns } = this;
    for (let i = 0; changes[i] < columns; i += 2) {
      const first = changes[i];
      const last = changes[i + 1] - 1;
      let at = offset + (first >> 3);
      const lastAt = offset + (last >> 3);
      const head = 0xff >> (first & 7);
      const tail = 0xff80 >> (last & 7);
      if (at === lastAt) {
        output[at] ^= head & tail;
        continue;
      }
      output[at++] ^= head;
      if (lastAt - at > 32) output.fill(black, at, lastAt);
      else while (at < lastAt) output[at++] = black;
      output[lastAt] ^= tail;
    }
  }

  /** A 1 bit must remain. */
  private countZeros(): number {
    let zeros = 0;
    while (peek(this.data, this.position + zeros) >>> 16 === 0) zeros += 16;
    return zeros + Math.clz32(peek(this.data, this.position + zeros));
  }

  /** Make-up codes and a terminating code, or -1. */
  private readRun(color: number): number {
    const { data, runs } = this;
    let total = 0;
    for (;;) {
      const entry = runs[(color << RUN_CODE_BITS) | (peek(data, this.position) >>> (32 - RUN_CODE_BITS))];
      if (entry === 0) return -1;
      this.position += entry & 15;
      const run = entry >> 4;
      total += run;
      if (run < 64) return total;
    }
  }

  private endBrokenRow(count: number, x: number): RowStatus {
    return this.endRow(count & 1 ? addChange(this.spare, count, x) : count, RowStatus.Broken);
  }

  private endRow(count: number, status: RowStatus): RowStatus {
    const finished = this.spare;
    for (let i = 0; i < SENTINELS; i++) finished[count + i] = this.columns;
    this.spare = this.changes;
    this.changes = finished;
    return status;
  }
}
