import { ASError } from "../../as/errors";
import { findMarker, isRestart, Marker, type Scan } from "./format";

/** Decoders look for the end only between MCUs, and one MCU is at most 64 blocks of 256 bytes. */
const OVERRUN_BYTES = 64 * 256 + 16;
/** Bit positions must fit in 31 bits. */
const MAX_SCAN_BYTES = 2 ** 28 - OVERRUN_BYTES;

/** Whether any of the four bytes of a word is 0xFF. */
function hasMarkerPrefix(word: number): boolean {
  return (((~word - 0x01010101) | 0) & word & (0x80808080 | 0)) !== 0;
}

/** The bits from a position on, at the top of an integer. At least 25 of them are real. */
export function peekBits(view: DataView, position: number): number {
  return view.getInt32(position >> 3) << (position & 7);
}

/**
 * Gives a scan's restart intervals one by one, each copied without its stuffed zeros. Decoders then need
 * no bit buffer, no refill and no test for markers: their whole state is a bit position.
 */
export class EntropyReader {
  readonly view: DataView;
  /** In bits. */
  position = 0;
  end = 0;
  /** Set on anything that a sound scan cannot hold. */
  isDamaged = false;

  private data: Uint8Array = new Uint8Array(0);
  private source = new DataView(this.data.buffer);
  private offset = 0;
  private intervalIndex = 0;
  private intervalsToSkip = 0;

  constructor(scans: readonly Scan[]) {
    const longest = Math.max(0, ...scans.map((scan) => scan.data.length));
    if (longest > MAX_SCAN_BYTES) throw new ASError("unsupported", "JPEG scans of 256 MB or more are not supported.");
    this.view = new DataView(new ArrayBuffer(longest + OVERRUN_BYTES));
  }

  /** Loads the first interval. */
  startScan({ data }: Scan): void {
    this.data = data;
    this.source = new DataView(data.buffer, data.byteOffset, data.length);
    this.offset = 0;
    this.intervalIndex = 0;
    this.intervalsToSkip = 0;
    this.load();
  }

  /** Loads the next interval. False means that it is lost. */
  nextInterval(): boolean {
    const expected = this.intervalIndex++ & 7;
    if (this.intervalsToSkip > 0) {
      this.intervalsToSkip--;
    } else if (!this.passRestartMarker(expected)) {
      return false;
    }
    if (this.intervalsToSkip > 0) return false;
    this.load();
    return true;
  }

  private findRestart(from: number): number {
    const { data } = this;
    let at = findMarker(data, from);
    while (at < data.length && !isRestart(data[at])) {
      at = data[at] === Marker.EndOfImage ? data.length : findMarker(data, at);
    }
    return at;
  }

  /** A marker with the wrong number is judged by the one after it: it is spurious, misnumbered, or follows a gap. */
  private passRestartMarker(expected: number): boolean {
    const { data } = this;
    let at = this.findRestart(this.offset);
    if (at < data.length && (data[at] & 7) !== expected) {
      this.isDamaged = true;
      const gap = (data[at] - expected) & 7;
      const next = this.findRestart(at);
      const step = next < data.length ? (data[next] - data[at]) & 7 : undefined;
      if (step !== undefined && step !== 0 && (data[next] & 7) === expected) at = next;
      else if (step === 1 || (step === undefined && gap <= 2)) this.intervalsToSkip = gap;
    }
    this.offset = at + 1;
    return at < data.length;
  }

  private load(): void {
    const { data, source, view } = this;
    const { length } = data;
    let from = this.offset;
    let to = 0;
    while (from < length) {
      for (; from + 4 <= length; from += 4, to += 4) {
        const word = source.getInt32(from, true);
        if (hasMarkerPrefix(word)) break;
        view.setInt32(to, word, true);
      }
      while (from < length && data[from] !== 0xff) view.setUint8(to++, data[from++]);
      if (from + 1 >= length) break;
      const code = data[from + 1];
      if (code === 0xff) {
        from++;
        continue;
      }
      if (code >= Marker.Baseline) break;
      if (code !== 0) this.isDamaged = true;
      view.setUint8(to++, 0xff);
      from += 2;
    }
    view.setInt32(to, 0);
    view.setInt32(to + 4, 0);
    this.offset = from;
    this.position = 0;
    this.end = to * 8;
  }

  /** Whether decoding has gone past the data, by more than the last byte or two that some writers fail to flush. */
  hasOverrun(): boolean {
    return this.position > this.end + 16;
  }
}
