import { ASError, damaged } from "../../as/errors";
import type { ByteReader } from "./byte-reader";

/** Bits of the code-block style (T.800 Table A.19). */
export const BYPASS = 1;
export const RESET_CONTEXTS = 2;
const TERMINATE_EACH_PASS = 4;
export const VERTICALLY_CAUSAL = 8;
export const SEGMENTATION_SYMBOLS = 32;
const HIGH_THROUGHPUT = 64;

const ORDERS = ["LRCP", "RLCP", "RPCL", "PCRL", "CPRL"] as const;
export type ProgressionOrder = (typeof ORDERS)[number];

/** The part of COD that concerns a whole tile (A.6.1). */
export interface TileStyle {
  readonly order: ProgressionOrder;
  readonly layerCount: number;
  readonly transformsColor: boolean;
}

/** The part of COD or COC that concerns a component. */
export interface CodingStyle {
  readonly levels: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly blockStyle: number;
  readonly isReversible: boolean;
  /** For each resolution, `height exponent << 4 | width exponent`. */
  readonly precinctSizes: Uint8Array | undefined;
}

/** QCD or QCC (A.6.4). */
export interface Quantization {
  readonly guardBits: number;
  /** Whether only the first step is given. */
  readonly isDerived: boolean;
  /** For each sub-band, `exponent << 11 | mantissa`. */
  readonly steps: readonly number[];
}

/** One entry of POC (A.6.6). The ends are exclusive. */
export interface Progression {
  readonly resolutionStart: number;
  readonly componentStart: number;
  readonly layerEnd: number;
  readonly resolutionEnd: number;
  readonly componentEnd: number;
  readonly order: ProgressionOrder;
}

/** What the main header, or the headers of one tile, set. The sparse arrays are by component. */
export class Parameters {
  tileStyle: TileStyle | undefined = undefined;
  coding: CodingStyle | undefined = undefined;
  quantization: Quantization | undefined = undefined;
  readonly componentCoding: (CodingStyle | undefined)[] = [];
  readonly componentQuantization: (Quantization | undefined)[] = [];
  readonly regionShifts: (number | undefined)[] = [];
  readonly progressions: Progression[] = [];
  /** The contents of PPM or PPT segments, each starting with its index. */
  readonly packedHeaders: Uint8Array[] = [];
}

const COD = 0xff52;
const COC = 0xff53;
const QCD = 0xff5c;
const QCC = 0xff5d;
const RGN = 0xff5e;
const POC = 0xff5f;
const PPM = 0xff60;
const PPT = 0xff61;
/** The markers of T.801 that change how samples are decoded. */
const FIRST_EXTENSION = 0xff70;
const LAST_EXTENSION = 0xff79;

/** Takes in one marker segment of a header. Those that only inform, such as comments and lengths, are passed over. */
export function readSegment(marker: number, segment: ByteReader, into: Parameters): void {
  if (marker === COD) {
    const style = segment.unsigned(1);
    into.tileStyle = readTileStyle(segment);
    into.coding = readCodingStyle(segment, style);
  } else if (marker === COC) into.componentCoding[segment.unsigned(1)] = readCodingStyle(segment, segment.unsigned(1));
  else if (marker === QCD) into.quantization = readQuantization(segment);
  else if (marker === QCC) into.componentQuantization[segment.unsigned(1)] = readQuantization(segment);
  else if (marker === RGN) {
    const [component, style, shift] = segment.bytes(3);
    if (style !== 0) throw extension("a shaped region of interest");
    into.regionShifts[component] = shift;
  } else if (marker === POC) {
    while (segment.remaining >= 7) into.progressions.push(readProgression(segment));
  } else if (marker === PPM || marker === PPT) into.packedHeaders.push(segment.bytes());
  else if (marker >= FIRST_EXTENSION && marker <= LAST_EXTENSION) throw extension(`marker 0x${marker.toString(16)}`);
}

function extension(feature: string): ASError {
  return new ASError("unsupported", `A JPEG 2000 image uses ${feature}, a Part 2 extension that is not supported.`);
}

function readOrder(segment: ByteReader): ProgressionOrder {
  const order = ORDERS[segment.unsigned(1)];
  if (!order) throw damaged("A JPEG 2000 image has an unknown progression order.");
  return order;
}

function readTileStyle(segment: ByteReader): TileStyle {
  const order = readOrder(segment);
  const layerCount = segment.unsigned(2);
  const transform = segment.unsigned(1);
  if (layerCount === 0) throw damaged("A JPEG 2000 image has no layers.");
  if (transform > 1) throw extension("a custom component transform");
  return { order, layerCount, transformsColor: transform === 1 };
}

function readCodingStyle(segment: ByteReader, style: number): CodingStyle {
  const [levels, widthExponent, heightExponent, blockStyle, wavelet] = segment.bytes(5);
  if (blockStyle & HIGH_THROUGHPUT) throw new ASError("unsupported", "High-throughput JPEG 2000 is not supported.");
  if (style > 7) throw extension("an extended coding style");
  if (wavelet > 1 || levels > 127) throw extension("a custom wavelet");
  const precinctSizes = style & 1 ? segment.bytes(levels + 1) : undefined;
  const hasBadPrecinct = precinctSizes?.subarray(1).some((size) => (size & 15) === 0 || size >> 4 === 0);
  if (levels > 32 || widthExponent + heightExponent > 8 || hasBadPrecinct) {
    throw damaged("A JPEG 2000 image has an invalid number of levels, code-block size or precinct size.");
  }
  const blockWidth = 4 << widthExponent;
  const blockHeight = 4 << heightExponent;
  return { levels, blockWidth, blockHeight, blockStyle, isReversible: wavelet === 1, precinctSizes };
}

function readQuantization(segment: ByteReader): Quantization {
  const field = segment.unsigned(1);
  const style = field & 31;
  if (style > 2) throw extension("trellis-coded quantization");
  const steps: number[] = [];
  do steps.push(style === 0 ? (segment.unsigned(1) >> 3) << 11 : segment.unsigned(2));
  while (segment.remaining > (style === 0 ? 0 : 1));
  return { guardBits: field >> 5, isDerived: style === 1, steps };
}

function readProgression(segment: ByteReader): Progression {
  return {
    resolutionStart: segment.unsigned(1),
    componentStart: segment.unsigned(1),
    layerEnd: segment.unsigned(2),
    resolutionEnd: segment.unsigned(1),
    componentEnd: segment.unsigned(1) || 256,
    order: readOrder(segment),
  };
}

export interface ComponentParameters {
  readonly coding: CodingStyle;
  readonly quantization: Quantization;
  readonly regionShift: number;
}

/** A.6: a tile's settings outrank the main header's, and within each a component's own outrank the default. */
export function componentParameters(main: Parameters, tile: Parameters, component: number): ComponentParameters {
  const coding = tile.componentCoding[component] ?? tile.coding ?? main.componentCoding[component] ?? main.coding;
  const quantization =
    tile.componentQuantization[component] ??
    tile.quantization ??
    main.componentQuantization[component] ??
    main.quantization;
  if (!coding || !quantization) throw damaged("A JPEG 2000 image lacks its COD or QCD segment.");
  return { coding, quantization, regionShift: tile.regionShifts[component] ?? main.regionShifts[component] ?? 0 };
}

/** How many coding passes, counting from `pass`, share a codeword segment with it (Tables D.8 and D.9). */
export function passesLeftInSegment(blockStyle: number, pass: number): number {
  if (blockStyle & TERMINATE_EACH_PASS) return 1;
  if (!(blockStyle & BYPASS)) return 0xffffff;
  if (pass < 10) return 10 - pass;
  return pass % 3 === 1 ? 2 : 1;
}
