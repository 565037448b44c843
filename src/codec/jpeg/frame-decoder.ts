import type { Task } from "../../as/task";
import { ArithmeticDecoder } from "./arithmetic-decoder";
import { Coefficients, neededScans } from "./coefficients";
import { EntropyReader } from "./entropy-reader";
import type { Frame, Scan } from "./format";
import { HuffmanTables } from "./huffman-tables";
import { PixelWriter } from "./pixel-writer";
import { Plane } from "./plane";
import { ProgressiveAcDecoder } from "./progressive-ac-decoder";
import { ProgressiveDcDecoder } from "./progressive-dc-decoder";
import { layOutScan, type McuBlock, mcuRows } from "./scan-layout";
import { type McuDecoder, ScanWalker } from "./scan-walker";
import { SequentialDecoder } from "./sequential-decoder";

export interface FrameOutput {
  readonly reduction: number;
  readonly isYcc: boolean;
  /** For each component, the sample for areas that have no data. */
  readonly blanks: readonly number[];
}

/** A sequential frame has each component in one scan only. */
function withoutRepeats(scans: readonly Scan[]): Scan[] {
  const seen = new Set<number>();
  return scans.filter(({ parts }) => {
    const countBefore = seen.size;
    for (const part of parts) seen.add(part.component);
    return seen.size > countBefore;
  });
}

/** Takes a frame's scans to interleaved samples. */
export class FrameDecoder {
  /** Rows of pixels down to the last that had data, and above the first that lacked some. */
  heightReached = 0;
  heightIntact = Infinity;
  isDamaged = false;

  private readonly scans: readonly Scan[];
  private readonly planes: Plane[];
  /** Empty when blocks go straight to the planes. */
  private readonly stores: Coefficients[];
  /** Whether one scan gives finished rows from top to bottom. */
  private readonly isStreamed: boolean;
  private readonly reader: EntropyReader;
  private readonly writer: PixelWriter;
  private readonly mcuHeight: number;

  constructor(
    private readonly frame: Frame,
    scans: readonly Scan[],
    { reduction, isYcc, blanks }: FrameOutput,
    private readonly task: Task,
  ) {
    const { components, progressive } = frame;
    const isStored = progressive || frame.arithmetic;
    this.isStreamed = !isStored && scans[0].parts.length === components.length;
    const isWhole = !isStored && !this.isStreamed;
    this.planes = components.map((component, i) => new Plane(frame, component, reduction, blanks[i], isWhole));
    this.stores = isStored ? components.map((component, i) => new Coefficients(frame, component, this.planes[i])) : [];
    this.scans = progressive ? neededScans(scans, this.planes) : withoutRepeats(scans);
    this.reader = new EntropyReader(this.scans);
    const width = Math.ceil(frame.width / reduction) | 0;
    this.writer = new PixelWriter(this.planes, width, Math.ceil(frame.height / reduction) | 0, isYcc);
    this.mcuHeight = ((8 * frame.maxVertical) / reduction) | 0;
  }

  decode(): Uint8Array {
    for (const scan of this.scans) this.decodeScan(scan);
    for (let row = 0; !this.isStreamed && row < mcuRows(this.frame); row++) {
      this.task.checkpoint();
      for (const store of this.stores) store.transformRow(row);
      this.writer.advance((row + 1) * this.mcuHeight);
    }
    return this.writer.data;
  }

  private decodeScan(scan: Scan): void {
    const layout = layOutScan(this.frame, scan);
    const tables = new HuffmanTables(scan);
    const walker = new ScanWalker(scan, layout, this.reader, this.decoderFor(scan, layout.blocks, tables));
    for (let row = 0; row < layout.rows; row++) {
      this.task.checkpoint();
      walker.decodeRow(row);
      if (this.isStreamed) this.writer.advance((row + 1) * this.mcuHeight);
    }
    this.heightReached = Math.max(this.heightReached, walker.heightReached);
    this.heightIntact = Math.min(this.heightIntact, walker.heightIntact);
    // The padding after the last code matches nothing, so a scan that ends early always misses.
    this.isDamaged ||= this.reader.isDamaged || (tables.hasMissed() && walker.heightIntact === Infinity);
  }

  private decoderFor(scan: Scan, blocks: readonly McuBlock[], tables: HuffmanTables): McuDecoder {
    const { reader, stores } = this;
    if (this.frame.arithmetic) return new ArithmeticDecoder(reader, scan, blocks, stores);
    if (!this.frame.progressive) return new SequentialDecoder(reader, blocks, tables, this.planes);
    if (scan.first === 0) return new ProgressiveDcDecoder(reader, scan, blocks, tables, stores);
    const [block] = blocks;
    return new ProgressiveAcDecoder(reader, scan, block, tables.get(true, block.acSlot), stores[block.component]);
  }
}
