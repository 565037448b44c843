/** The byte after 0xFF in each marker (T.81, table B.1). */
export const enum Marker {
  Baseline = 0xc0,
  Extended = 0xc1,
  Progressive = 0xc2,
  HuffmanTables = 0xc4,
  Reserved = 0xc8,
  ArithmeticSequential = 0xc9,
  ArithmeticProgressive = 0xca,
  ArithmeticConditioning = 0xcc,
  LastFrameType = 0xcf,
  FirstRestart = 0xd0,
  LastRestart = 0xd7,
  StartOfImage = 0xd8,
  EndOfImage = 0xd9,
  StartOfScan = 0xda,
  QuantizationTables = 0xdb,
  NumberOfLines = 0xdc,
  RestartInterval = 0xdd,
  Jfif = 0xe0,
  Exif = 0xe1,
  Adobe = 0xee,
}

/** For each place in the zigzag sequence, the coefficient's row times 8 plus its column (T.81, figure A.6). */
export const ZIGZAG: readonly number[] = [
  0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
  35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47,
  55, 62, 63,
];

/** A Huffman table as files store it: the number of codes of each length from 1 to 16, then the symbols. */
export type HuffmanSpec = Uint8Array;

export interface Component {
  readonly id: number;
  /** Blocks across and down in one MCU. */
  readonly horizontal: number;
  readonly vertical: number;
  readonly quantizationSlot: number;
  /** In zigzag order: the table in force at the component's first scan. */
  quantization: Uint16Array | undefined;
}

export interface Frame {
  readonly width: number;
  height: number;
  readonly precision: number;
  readonly progressive: boolean;
  readonly arithmetic: boolean;
  readonly components: readonly Component[];
  readonly maxHorizontal: number;
  readonly maxVertical: number;
}

/** One component's share in a scan. */
export interface ScanPart {
  /** Index in the frame's components. */
  readonly component: number;
  readonly dcSlot: number;
  readonly acSlot: number;
}

export interface Scan {
  readonly parts: readonly ScanPart[];
  /** The band of the zigzag sequence that the scan holds. */
  readonly first: number;
  readonly last: number;
  /** Whether the scan adds one bit to values that earlier scans began. */
  readonly refines: boolean;
  /** The lowest bit that the scan gives. */
  readonly shift: number;
  readonly restartInterval: number;
  /** By the table's class times 16 plus its slot, as in the segments that define them. */
  readonly huffman: readonly (HuffmanSpec | undefined)[];
  readonly conditioning: readonly (number | undefined)[];
  /** The entropy-coded bytes, restart markers included. */
  readonly data: Uint8Array;
}

export function isRestart(marker: number): boolean {
  return marker >= Marker.FirstRestart && marker <= Marker.LastRestart;
}

/** The position of the next marker's second byte, or the length of the data. Unassigned codes count as junk. */
export function findMarker(data: Uint8Array, from: number): number {
  for (let at = data.indexOf(0xff, from); at >= 0 && at + 1 < data.length; at = data.indexOf(0xff, at + 1)) {
    if (data[at + 1] >= Marker.Baseline && data[at + 1] !== 0xff) return at + 1;
  }
  return data.length;
}
