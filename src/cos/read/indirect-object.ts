import { bytesToLatin1, matchesAt } from "../../as/bytes";
import { CosDict } from "../objects/containers";
import type { Slot } from "../objects/cos-object";
import { CHAR_CLASSES, CharClass, type Lexer } from "../syntax/lexer";
import type { Parser } from "../syntax/parser";
import type { SourceReader } from "./source-reader";

/** `N G obj ...`, up to its end or to the start of its stream data (ISO 32000-2, 7.3.10). */
export interface IndirectObject {
  readonly number: number;
  readonly generation: number;
  readonly value: Slot;
  /** For a stream, the offset of its data. */
  readonly dataOffset: number | undefined;
  readonly fault: string | undefined;
}

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
/** With the white space and comments that may come before it. */
const LONGEST_OBJECT_HEADER = 4096;

/** Moves past the end of line after `stream`, and past spaces that a writer put before that. */
function skipStreamLineEnd(lexer: Lexer): void {
  const { bytes, end } = lexer;
  let position = lexer.position;
  while (position < end && bytes[position] === SPACE) position++;
  if (bytes[position] === RETURN) lexer.position = position + (bytes[position + 1] === LINE_FEED ? 2 : 1);
  else if (bytes[position] === LINE_FEED) lexer.position = position + 1;
  else if (position > lexer.position) lexer.position++;
}

/** The object number of the `N G obj` at an offset, or -1. */
export function objectNumberAt(reader: SourceReader, offset: number): number {
  const parse = ({ lexer }: Parser): number => {
    const number = lexer.unsignedInteger();
    return lexer.unsignedInteger() >= 0 && lexer.accept("obj") ? number : -1;
  };
  return reader.parseAt(offset, parse, Math.min(offset + LONGEST_OBJECT_HEADER, reader.length));
}

/** Undefined if no object starts at the offset. */
export function readIndirectObject(reader: SourceReader, offset: number, limit?: number): IndirectObject | undefined {
  const parse = (parser: Parser): IndirectObject | undefined => {
    const { lexer } = parser;
    const number = lexer.unsignedInteger();
    const generation = lexer.unsignedInteger();
    if (number < 0 || generation < 0 || !lexer.accept("obj")) return undefined;
    if (lexer.accept("endobj")) return { number, generation, value: null, dataOffset: undefined, fault: undefined };
    const value = parser.parseObject();
    let dataOffset: number | undefined;
    if (value instanceof CosDict && lexer.accept("stream")) {
      skipStreamLineEnd(lexer);
      dataOffset = reader.offset;
    } else if (!lexer.accept("endobj")) parser.fault ??= "The object does not end with endobj.";
    return { number, generation, value, dataOffset, fault: parser.fault };
  };
  return reader.parseAt(offset, parse, limit);
}

/** Whether `endstream` follows data of this length. */
export function isStreamLength(reader: SourceReader, dataOffset: number, length: number | undefined): length is number {
  if (length === undefined || !Number.isInteger(length) || length < 0) return false;
  const after = reader.read(dataOffset + length, 64);
  let position = 0;
  while (position < after.length && CHAR_CLASSES[after[position]] === CharClass.Space) position++;
  return matchesAt(after, position, "endstream");
}

/** The length of a stream whose /Length is wrong: up to `endstream`, else `endobj`, else `limit`. */
export function searchStreamLength(reader: SourceReader, dataOffset: number, limit = reader.length): number {
  let end = reader.indexOf("end", dataOffset, limit);
  while (end >= 0 && !/^end(strea|obj)/.test(bytesToLatin1(reader.read(end, 8))))
    end = reader.indexOf("end", end + 3, limit);
  if (end < 0) return Math.max(0, limit - dataOffset);
  const [secondLast, last] = reader.read(end - 2, 2);
  if (last === LINE_FEED) end -= secondLast === RETURN ? 2 : 1;
  else if (last === RETURN) end--;
  return Math.max(0, end - dataOffset);
}
