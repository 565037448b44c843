import { ASError, damaged, isRecoverable } from "../../as/errors";
import type { Task } from "../../as/task";
import type { BitImage } from "./bit-image";
import { Budget } from "./budget";
import { FieldReader } from "./field-reader";
import { adaptivePixelCount, GenericDecoder, readAdaptivePixels } from "./generic-region";
import { decodeHalftoneRegion, decodePatternDictionary } from "./halftone";
import { type HuffmanTable, readTableSegment } from "./huffman";
import { decodeMmr } from "./mmr";
import { Page } from "./page";
import { RefinementDecoder } from "./refinement-region";
import { readSegments, type Segment, SegmentType, UNKNOWN } from "./segments";
import { decodeSymbolDictionary, type SymbolDictionary } from "./symbol-dictionary";
import { decodeTextRegion } from "./text-region";

export interface Jbig2Image {
  readonly width: number;
  readonly height: number;
  /** Rows of ceil(width / 8) bytes, with 0 for black. */
  readonly data: Uint8Array;
}

/** What a segment leaves for those that refer to it. */
interface SegmentResult {
  readonly dictionary?: SymbolDictionary;
  readonly patterns?: readonly BitImage[];
  readonly table?: HuffmanTable;
  readonly region?: BitImage;
}

/** Roughly what any segment allocates, whatever it holds. */
const SEGMENT_BYTES = 1024;
const REFERENCE_BYTES = 8;

/** Decodes what follows the region information of a generic region segment (T.88, 7.4.6). */
function decodeGenericRegion(reader: FieldReader, image: BitImage, isCutShort: boolean, budget: Budget): void {
  const flags = reader.unsigned(8);
  if (flags & 1) {
    decodeMmr(reader.bytes(), [image], budget);
    return;
  }
  const template = (flags >> 1) & 3;
  const adaptivePixels = readAdaptivePixels(reader, adaptivePixelCount(template, (flags & 0x10) !== 0));
  const options = { typicalPrediction: (flags & 8) !== 0, dataEnd: isCutShort ? reader.bytesLeft : undefined };
  new GenericDecoder(reader.arithmetic(), template, adaptivePixels, budget).decode(image, options);
}

/** Decodes what follows the region information of a refinement region segment (T.88, 7.4.7). */
function decodeRefinementRegion(reader: FieldReader, image: BitImage, reference: BitImage, budget: Budget): void {
  const flags = reader.unsigned(8);
  const refinement = new RefinementDecoder(reader, flags & 1, budget);
  refinement.decode(reader.arithmetic(), image, reference, 0, 0, (flags & 2) !== 0);
}

/** Runs segments in order, up to the end of the first page. */
class SegmentRunner {
  page: Page | undefined = undefined;
  private readonly results = new Map<number, SegmentResult>();
  private readonly reported = new Set<string>();

  constructor(private readonly budget: Budget) {}

  run(data: Uint8Array): void {
    const { task } = this.budget;
    for (const segment of readSegments(data, task)) {
      const { type, number } = segment;
      if (type === SegmentType.EndOfPage || (type === SegmentType.PageInformation && this.page)) return;
      if (segment.isCutShort) task.warn("truncated", `JBIG2 segment ${number} is cut short.`);
      this.attempt(() => this.results.set(number, this.decodeSegment(segment)));
    }
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      this.warnOnce(error.message);
    }
  }

  private warnOnce(message: string): void {
    if (!this.reported.has(message)) this.budget.task.warn("bad-image", message);
    this.reported.add(message);
  }

  private decodeSegment(segment: Segment): SegmentResult {
    const { budget } = this;
    budget.reserve(SEGMENT_BYTES);
    const reader = new FieldReader(segment.data);
    switch (segment.type) {
      case SegmentType.SymbolDictionary: {
        const dictionaries = this.referred(segment, "dictionary");
        const symbols = this.symbolsOf(dictionaries);
        const tables = this.referred(segment, "table");
        return { dictionary: decodeSymbolDictionary(reader, symbols, dictionaries.at(-1), tables, budget) };
      }
      case SegmentType.PatternDictionary:
        return { patterns: decodePatternDictionary(reader, budget) };
      case SegmentType.Table:
        return { table: readTableSegment(reader, budget) };
      case SegmentType.PageInformation:
        this.startPage(reader);
        return {};
      case SegmentType.EndOfStripe:
        this.page?.extendTo(reader.unsigned(32) + 1);
        return {};
      case SegmentType.Profiles:
      case SegmentType.Extension:
        return {};
    }
    switch (segment.type & ~3) {
      case SegmentType.TextRegion:
      case SegmentType.HalftoneRegion:
      case SegmentType.GenericRegion:
      case SegmentType.RefinementRegion:
        return this.decodeRegion(segment, reader);
      default:
        throw new ASError("unsupported", "A JBIG2 segment is of an unknown type.");
    }
  }

  /** T.88, 7.4.8. */
  private startPage(reader: FieldReader): void {
    const width = reader.unsigned(32);
    const height = reader.unsigned(32);
    // The two resolutions.
    reader.bytes(8);
    this.page = new Page(width, height, (reader.unsigned(8) & 4) !== 0, this.budget);
  }

  /** T.88, 7.4.1. */
  private decodeRegion(segment: Segment, reader: FieldReader): SegmentResult {
    const width = reader.unsigned(32);
    const height = Math.min(reader.unsigned(32), segment.rowCount ?? Infinity);
    const x = reader.signed(32);
    const y = reader.signed(32);
    const operator = reader.unsigned(8) & 7;
    if (!this.page) {
      this.warnOnce("A JBIG2 image has no page information, so its regions give its size.");
      this.page = new Page(x + width, UNKNOWN, false, this.budget);
    }
    const { page } = this;
    const isIntermediate = (segment.type & 3) === 0;
    if (!isIntermediate) page.extendTo(y + height);

    const decode = this.regionDecoder(segment, reader, () => page.crop(x, y, width, height));
    const region = this.budget.createImage(width, height);
    this.attempt(() => decode(region));
    if (isIntermediate) return { region };
    page.draw(region, x, y, operator);
    return {};
  }

  /** Gathers what a region needs, and gives the function that decodes it into a white image. */
  private regionDecoder(segment: Segment, reader: FieldReader, cropPage: () => BitImage): (image: BitImage) => void {
    const { budget } = this;
    switch (segment.type & ~3) {
      case SegmentType.TextRegion: {
        const symbols = this.symbolsOf(this.referred(segment, "dictionary"));
        const tables = this.referred(segment, "table");
        return (image): void => decodeTextRegion(reader, image, symbols, tables, budget);
      }
      case SegmentType.HalftoneRegion: {
        const patterns = this.referred(segment, "patterns").at(0);
        if (!patterns) throw damaged("A JBIG2 halftone region has no pattern dictionary.");
        return (image): void => decodeHalftoneRegion(reader, image, patterns, budget);
      }
      case SegmentType.RefinementRegion: {
        const reference = this.referred(segment, "region").at(0) ?? cropPage();
        return (image): void => decodeRefinementRegion(reader, image, reference, budget);
      }
      default:
        return (image): void => decodeGenericRegion(reader, image, segment.isCutShort, budget);
    }
  }

  private referred<Kind extends keyof SegmentResult>(segment: Segment, kind: Kind): NonNullable<SegmentResult[Kind]>[] {
    const found: NonNullable<SegmentResult[Kind]>[] = [];
    for (const number of segment.referredTo) {
      const result = this.results.get(number);
      // Going on without a dictionary would renumber the symbols, and so show other text.
      if (!result) throw damaged("A JBIG2 segment refers to one that is missing or damaged.");
      const value = result[kind];
      if (value) found.push(value);
    }
    return found;
  }

  private symbolsOf(dictionaries: readonly SymbolDictionary[]): BitImage[] {
    this.budget.reserve(dictionaries.reduce((bytes, { symbols }) => bytes + symbols.length * REFERENCE_BYTES, 0));
    const all: BitImage[] = [];
    for (const { symbols } of dictionaries) for (const symbol of symbols) all.push(symbol);
    return all;
  }
}

/** Decodes the data of a JBIG2Decode filter (ISO 32000-2, 7.4.7), or the first page of a JBIG2 file. */
export function decodeJbig2(data: Uint8Array, globals: Uint8Array | undefined, task: Task): Jbig2Image {
  const runner = new SegmentRunner(new Budget(task, data.length + (globals?.length ?? 0)));
  if (globals) runner.run(globals);
  runner.run(data);
  const { page } = runner;
  if (!page || page.width === 0 || page.height === 0) throw damaged("JBIG2 data holds no page.");
  return { width: page.width, height: page.height, data: page.takeInverted() };
}
