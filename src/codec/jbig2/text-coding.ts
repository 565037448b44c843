import { damaged } from "../../as/errors";
import type { MqDecoder } from "../mq-decoder";
import type { FieldReader } from "./field-reader";
import { PrefixCode } from "./huffman";
import { arithmeticIntegers, arithmeticSymbolIds, bitsToNumber, type IntegerReader, readValue } from "./integers";
import type { TableSelector } from "./standard-tables";

/** The fields of a text region (T.88, 6.4.6 to 6.4.11), whether their coding is arithmetic or Huffman. */
export interface TextCoding {
  readonly firstS: IntegerReader;
  readonly deltaS: IntegerReader;
  readonly deltaT: IntegerReader;
  readonly instanceT: IntegerReader;
  readonly symbolId: IntegerReader;
  readonly isRefined: IntegerReader;
  readonly deltaWidth: IntegerReader;
  readonly deltaHeight: IntegerReader;
  readonly offsetX: IntegerReader;
  readonly offsetY: IntegerReader;
  /** Gives the decoder for the refinement bitmap that comes next. */
  readonly startRefinement: () => MqDecoder;
  /** The decoder of every field, if the coding is arithmetic. */
  readonly decoder: MqDecoder | undefined;
}

export function arithmeticTextCoding(decoder: MqDecoder, symbolCount: number): TextCoding {
  return {
    firstS: arithmeticIntegers(decoder),
    deltaS: arithmeticIntegers(decoder),
    deltaT: arithmeticIntegers(decoder),
    instanceT: arithmeticIntegers(decoder),
    symbolId: arithmeticSymbolIds(decoder, bitsToNumber(symbolCount)),
    isRefined: arithmeticIntegers(decoder),
    deltaWidth: arithmeticIntegers(decoder),
    deltaHeight: arithmeticIntegers(decoder),
    offsetX: arithmeticIntegers(decoder),
    offsetY: arithmeticIntegers(decoder),
    startRefinement: (): MqDecoder => decoder,
    decoder,
  };
}

/** `tables` holds the flags of T.88, 7.4.3.1.2. */
export function huffmanTextCoding(
  reader: FieldReader,
  tables: TableSelector,
  stripBits: number,
  symbolId: IntegerReader,
): TextCoding {
  const field = (shift: number, numbers: number[]): IntegerReader => tables.select(shift, 2, numbers).integers(reader);
  const firstS = field(0, [6, 7]);
  const deltaS = field(2, [8, 9, 10]);
  const deltaT = field(4, [11, 12, 13]);
  const [deltaWidth, deltaHeight, offsetX, offsetY] = [6, 8, 10, 12].map((shift) => field(shift, [14, 15]));
  const refinementSize = tables.select(14, 1, [1]).integers(reader);
  return {
    firstS,
    deltaS,
    deltaT,
    instanceT: (): number => reader.unsigned(stripBits),
    symbolId,
    isRefined: (): number => reader.bit(),
    deltaWidth,
    deltaHeight,
    offsetX,
    offsetY,
    startRefinement: (): MqDecoder => reader.arithmetic(readValue(refinementSize)),
    decoder: undefined,
  };
}

const RUN_CODE_COUNT = 35;
const REPEAT_PREVIOUS = 32;
const SHORT_ZERO_RUN = 33;

/** Reads the Huffman codes of the symbol IDs (T.88, 7.4.3.1.7). */
export function readSymbolIdCodes(reader: FieldReader, symbolCount: number): IntegerReader {
  const runCode = new PrefixCode(Array.from({ length: RUN_CODE_COUNT }, () => reader.unsigned(4)));
  const lengths = new Uint8Array(symbolCount);
  for (let i = 0; i < symbolCount; ) {
    const code = runCode.read(reader);
    if (code < REPEAT_PREVIOUS) {
      lengths[i++] = code;
    } else if (code === REPEAT_PREVIOUS) {
      if (i === 0) throw damaged("A JBIG2 text region repeats a code length before giving one.");
      const end = i + 3 + reader.unsigned(2);
      lengths.fill(lengths[i - 1], i, end);
      i = end;
    } else {
      i += code === SHORT_ZERO_RUN ? 3 + reader.unsigned(3) : 11 + reader.unsigned(7);
    }
  }
  reader.alignToByte();
  const code = new PrefixCode(lengths);
  return (): number => code.read(reader);
}
