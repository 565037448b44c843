import { damaged } from "../../as/errors";
import type { MqDecoder } from "../mq-decoder";
import { BitImage, Operator } from "./bit-image";
import { type Budget, IMAGE_OVERHEAD_BYTES, STEP_COST } from "./budget";
import type { FieldReader } from "./field-reader";
import { adaptivePixelCount, GenericDecoder, readAdaptivePixels } from "./generic-region";
import type { HuffmanTable } from "./huffman";
import { arithmeticIntegers, bitsToNumber, type IntegerReader, readValue } from "./integers";
import { decodeMmr } from "./mmr";
import { RefinementDecoder } from "./refinement-region";
import { standardTable, TableSelector } from "./standard-tables";
import { arithmeticTextCoding, huffmanTextCoding, type TextCoding } from "./text-coding";
import { InstanceDecoder, type TextLayout } from "./text-region";

export interface SymbolDictionary {
  readonly symbols: readonly BitImage[];
  /** The statistics that the dictionary has retained for a later one. */
  readonly genericContexts?: Uint8Array;
  readonly refinementContexts?: Uint8Array;
}

const enum Flag {
  Huffman = 1,
  Aggregate = 2,
  UsesContexts = 0x100,
  RetainsContexts = 0x200,
}

/** The fields that give a dictionary its shape (T.88, 6.5.6 to 6.5.10). */
interface DictionaryCoding {
  readonly deltaHeight: IntegerReader;
  readonly deltaWidth: IntegerReader;
  readonly instanceCount: IntegerReader;
  readonly exportRun: IntegerReader;
  /** Decodes a symbol into a white image, if symbols are coded one by one. */
  readonly fillSymbol?: (symbol: BitImage) => void;
  /** Gives the symbols of a height class, if they are coded together after their widths. */
  readonly readClass?: (widths: readonly number[], height: number) => BitImage[];
  readonly decoder?: MqDecoder;
}

// T.88, table 17.
const AGGREGATE_LAYOUT: TextLayout = {
  stripSize: 1,
  fromTop: true,
  fromRight: false,
  transposed: false,
  operator: Operator.Or,
  spacing: 0,
};
/** As a text region's flags: tables B.6, B.8, B.11, four times B.15, and B.1. */
const AGGREGATE_TABLES = 0b0_01_01_01_01_00_00_00;

/** Makes symbols out of earlier ones (T.88, 6.5.8.2). */
function aggregator(
  text: TextCoding,
  instanceCount: IntegerReader,
  symbols: readonly BitImage[],
  refinement: RefinementDecoder,
  budget: Budget,
): (symbol: BitImage) => void {
  const instances = new InstanceDecoder(text, symbols, refinement, budget);
  return (symbol): void => {
    const count = readValue(instanceCount);
    if (count === 1) {
      const reference = instances.readSymbol();
      const dx = readValue(text.offsetX);
      const dy = readValue(text.offsetY);
      refinement.decode(text.startRefinement(), symbol, reference, dx, dy);
    } else {
      instances.decode(symbol, count, AGGREGATE_LAYOUT);
      // The last strip's end.
      if (count > 0) text.deltaS();
    }
  };
}

/** T.88, 6.5.9. */
function readCollectiveBitmap(
  reader: FieldReader,
  size: number,
  widths: readonly number[],
  height: number,
  budget: Budget,
): BitImage[] {
  const totalWidth = widths.reduce((total, width) => total + width, 0);
  let collective: BitImage;
  if (size === 0) {
    // Stray padding bits do no harm here, as every crop lies inside the image.
    collective = new BitImage(totalWidth, height, reader.bytes(Math.ceil(totalWidth / 8) * height));
  } else {
    collective = budget.createImage(totalWidth, height);
    decodeMmr(reader.bytes(size), [collective], budget);
  }
  let x = 0;
  return widths.map((width) => {
    x += width;
    return budget.crop(collective, x - width, 0, width, height);
  });
}

/** Appends symbols until there are `total` (T.88, 6.5.5). */
function readNewSymbols(coding: DictionaryCoding, symbols: BitImage[], total: number, budget: Budget): void {
  const { fillSymbol, readClass, decoder } = coding;
  let height = 0;
  while (symbols.length < total) {
    budget.spend(STEP_COST, decoder);
    height += readValue(coding.deltaHeight);
    const room = total - symbols.length;
    const widths: number[] = [];
    let width = 0;
    for (let delta = coding.deltaWidth(); delta !== undefined; delta = coding.deltaWidth()) {
      budget.spend(4 * STEP_COST, decoder);
      width += delta;
      if (width < 0 || height < 0) throw damaged("A JBIG2 symbol has a negative size.");
      if (widths.push(width) > room) throw damaged("A JBIG2 dictionary has more symbols than it declares.");
      if (!fillSymbol) continue;
      const symbol = budget.createImage(width, height);
      fillSymbol(symbol);
      symbols.push(symbol);
    }
    if (readClass) for (const symbol of readClass(widths, height)) symbols.push(symbol);
  }
}

/** T.88, 6.5.10. */
function readExports(coding: DictionaryCoding, symbols: readonly BitImage[], budget: Budget): BitImage[] {
  const exported: BitImage[] = [];
  for (let i = 0, isExported = false; i < symbols.length; isExported = !isExported) {
    budget.spend(STEP_COST, coding.decoder);
    const end = i + readValue(coding.exportRun);
    if (end < i || end > symbols.length) throw damaged("A JBIG2 dictionary has bad export flags.");
    for (; i < end; i++) if (isExported) exported.push(symbols[i]);
  }
  return exported;
}

function restoreContexts(contexts: Uint8Array | undefined, retained: Uint8Array | undefined): void {
  if (!contexts) return;
  if (retained?.length !== contexts.length) throw damaged("A JBIG2 dictionary reuses statistics that were not kept.");
  contexts.set(retained);
}

/**
 * Decodes a symbol dictionary segment (T.88, 7.4.2).
 * @param symbols The input symbols, to which the new ones are added.
 * @param previous The last dictionary that the segment refers to.
 */
export function decodeSymbolDictionary(
  reader: FieldReader,
  symbols: BitImage[],
  previous: SymbolDictionary | undefined,
  customTables: readonly HuffmanTable[],
  budget: Budget,
): SymbolDictionary {
  const flags = reader.unsigned(16);
  const template = (flags >> 10) & 3;
  const adaptivePixels = readAdaptivePixels(reader, flags & Flag.Huffman ? 0 : adaptivePixelCount(template));
  const refinement = flags & Flag.Aggregate ? new RefinementDecoder(reader, (flags >> 12) & 1, budget) : undefined;
  // The number of exported symbols, which the export flags also give.
  reader.bytes(4);
  const newCount = reader.unsigned(32);
  budget.task.enforce("maxStreamBytes", newCount * IMAGE_OVERHEAD_BYTES, "A JBIG2 symbol dictionary");
  const total = symbols.length + newCount;
  budget.reserve(2 * total);

  let coding: DictionaryCoding;
  let generic: GenericDecoder | undefined;
  if (flags & Flag.Huffman) {
    coding = huffmanCoding(reader, new TableSelector(flags, customTables), budget);
  } else {
    const decoder = reader.arithmetic();
    if (!refinement) generic = new GenericDecoder(decoder, template, adaptivePixels, budget);
    coding = arithmeticCoding(decoder, generic);
  }
  if (refinement) {
    const fillSymbol = aggregator(
      aggregateCoding(reader, coding, total),
      coding.instanceCount,
      symbols,
      refinement,
      budget,
    );
    coding = { ...coding, fillSymbol, readClass: undefined };
  }
  if (flags & Flag.UsesContexts) {
    restoreContexts(generic?.contexts, previous?.genericContexts);
    restoreContexts(refinement?.contexts, previous?.refinementContexts);
  }

  readNewSymbols(coding, symbols, total, budget);
  const exported = readExports(coding, symbols, budget);
  if (!(flags & Flag.RetainsContexts)) return { symbols: exported };
  return { symbols: exported, genericContexts: generic?.contexts, refinementContexts: refinement?.contexts };
}

function arithmeticCoding(decoder: MqDecoder, generic: GenericDecoder | undefined): DictionaryCoding {
  return {
    deltaHeight: arithmeticIntegers(decoder),
    deltaWidth: arithmeticIntegers(decoder),
    instanceCount: arithmeticIntegers(decoder),
    exportRun: arithmeticIntegers(decoder),
    fillSymbol: generic?.decode.bind(generic),
    decoder,
  };
}

function huffmanCoding(reader: FieldReader, tables: TableSelector, budget: Budget): DictionaryCoding {
  const deltaHeight = tables.select(2, 2, [4, 5]).integers(reader);
  const deltaWidth = tables.select(4, 2, [2, 3]).integers(reader);
  const bitmapSize = tables.select(6, 1, [1]).integers(reader);
  return {
    deltaHeight,
    deltaWidth,
    instanceCount: tables.select(7, 1, [1]).integers(reader),
    exportRun: standardTable(1).integers(reader),
    readClass: (widths, height): BitImage[] =>
      readCollectiveBitmap(reader, readValue(bitmapSize), widths, height, budget),
  };
}

function aggregateCoding(reader: FieldReader, { decoder }: DictionaryCoding, symbolCount: number): TextCoding {
  if (decoder) return arithmeticTextCoding(decoder, symbolCount);
  const idBits = Math.max(bitsToNumber(symbolCount), 1);
  return huffmanTextCoding(reader, new TableSelector(AGGREGATE_TABLES, []), 0, () => reader.unsigned(idBits));
}
