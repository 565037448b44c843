import { type ByteSource, MemorySource } from "../../as/byte-source";
import { indexOfAscii, NO_BYTES } from "../../as/bytes";
import { type Limits, limitExceeded } from "../../as/limits";
import type { Slot } from "../objects/cos-object";
import { Lexer } from "../syntax/lexer";
import { Parser } from "../syntax/parser";

const FIRST_WINDOW = 2 ** 14;
const LARGEST_SEARCH_STEP = 2 ** 20;
/** How far past its position the parser may have peeked. */
const LOOK_AHEAD = 256;

/** Parses and searches at any offset of a file, holding only a window of it unless it is all in memory. */
export class SourceReader {
  readonly length: number;
  readonly parser: Parser;
  private window: Uint8Array;
  private windowStart = 0;

  constructor(
    readonly source: ByteSource,
    private readonly limits: Readonly<Limits>,
    reference: (objectNumber: number) => Slot,
  ) {
    this.length = source.length;
    this.window = source instanceof MemorySource ? source.bytes : NO_BYTES;
    this.parser = new Parser(new Lexer(), limits, reference);
  }

  /** The part of a range that lies inside the file. */
  read(offset: number, length: number): Uint8Array {
    const end = Math.min(offset + length, this.length);
    if (offset < 0 || end <= offset) return NO_BYTES;
    if (!this.holds(offset, end)) return this.source.read(offset, end - offset);
    return this.window.subarray(offset - this.windowStart, end - this.windowStart);
  }

  /** The lexer's place in the file, during and straight after `parseAt`. */
  get offset(): number {
    return this.windowStart + this.parser.lexer.position;
  }

  /** Runs `parse` from an offset. If it reaches the window's end it is run again on more, so it must only read. */
  parseAt<T>(offset: number, parse: (parser: Parser) => T, limit = this.length): T {
    const { parser } = this;
    const start = Math.max(0, Math.min(offset, limit));
    if (!this.holds(start, Math.min(start + 2 * LOOK_AHEAD, limit))) this.moveWindow(start, FIRST_WINDOW);
    for (;;) {
      const end = Math.min(this.windowStart + this.window.length, limit);
      parser.lexer.reset(this.window, start - this.windowStart, end - this.windowStart);
      parser.fault = undefined;
      const result = parse(parser);
      if (end === limit || this.offset + LOOK_AHEAD < end) return result;
      if (end - start > this.limits.maxStreamBytes) throw limitExceeded(this.limits, "maxStreamBytes", "An object");
      this.moveWindow(start, Math.max(FIRST_WINDOW, (end - start) * 4));
    }
  }

  /** The offset of the first occurrence that starts in `from..limit`, or -1. */
  indexOf(ascii: string, from: number, limit = this.length): number {
    for (let start = from, step = 1024; start < limit; start += step, step = Math.min(step * 4, LARGEST_SEARCH_STEP)) {
      const found = indexOfAscii(this.read(start, Math.min(step, limit - start) + ascii.length - 1), ascii);
      if (found >= 0) return start + found;
    }
    return -1;
  }

  private holds(start: number, end: number): boolean {
    return start >= this.windowStart && end <= this.windowStart + this.window.length;
  }

  private moveWindow(start: number, length: number): void {
    this.window = this.read(start, length);
    this.windowStart = start;
  }
}
