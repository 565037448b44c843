import { concatBytes } from "../../as/bytes";
import { damaged } from "../../as/errors";
import { BlockTree } from "./block-tree";
import type { CodedTile } from "./codestream";
import { isEmpty } from "./image-size";
import { passesLeftInSegment } from "./parameters";
import { StuffedBitReader } from "./stuffed-bit-reader";
import { type CodeBlock, cellsCovering, type Resolution } from "./tile";
import type { Workspace } from "./workspace";

export interface Precinct {
  readonly resolution: Resolution;
  readonly column: number;
  readonly row: number;
  /** Where the progressions by position meet it on the reference grid. */
  readonly x: number;
  readonly y: number;
  nextLayer: number;
  /** Made by its first packet that is not empty. */
  trees: BlockTree[] | undefined;
}

const SOP = 0x91;
const EPH = 0x92;

/** Reads the packets of one tile, and notes in each code-block where its data lies (T.800 B.9, B.10). */
export class PacketReader {
  private readonly body: StuffedBitReader;
  private readonly header: StuffedBitReader;
  /** The pieces that the current header has announced: the code-block of each, and its length and passes. */
  private readonly pendingBlocks: CodeBlock[] = [];
  private readonly pendingSizes: number[] = [];
  private pendingCount = 0;

  constructor(
    { bodies, packetHeaders }: CodedTile,
    private readonly workspace: Workspace,
  ) {
    this.body = readerOf(bodies);
    this.header = packetHeaders.length > 0 ? readerOf(packetHeaders) : this.body;
  }

  /** What the pieces of the code-blocks point into. */
  get data(): Uint8Array {
    return this.body.data;
  }

  /** Reads the next packet of a precinct. False if the data ends first. */
  read(precinct: Precinct): boolean {
    const { body, header, pendingBlocks, pendingSizes } = this;
    const layer = precinct.nextLayer++;
    this.pendingCount = 0;
    body.skipMarker(SOP, 6);
    if (header.bit()) {
      this.workspace.task.checkpoint();
      precinct.trees ??= plantTrees(precinct, this.workspace);
      for (const tree of precinct.trees) this.readBandHeader(tree, layer);
    }
    header.align();
    header.skipMarker(EPH, 2);
    if (header.isPastEnd) return false;
    for (let i = 0; i < this.pendingCount; i++) {
      const length = pendingSizes[2 * i];
      if (body.position + length > body.data.length) return false;
      if (precinct.resolution.isWanted) pendingBlocks[i].pieces.push(body.position, length, pendingSizes[2 * i + 1]);
      body.position += length;
    }
    return true;
  }

  private readBandHeader(tree: BlockTree, layer: number): void {
    for (let y = 0; y < tree.rows && !this.header.isPastEnd; ) {
      let rowStep = 1 << 30;
      for (let x = 0; x < tree.columns; ) {
        const found = tree.readInclusion(x, y, layer, this.header);
        let step = 1;
        if (typeof found === "number") step = found;
        else this.readLengths(found, tree.band.coding.blockStyle);
        x = (x | (step - 1)) + 1;
        rowStep = Math.min(rowStep, step);
      }
      y = (y | (rowStep - 1)) + 1;
    }
  }

  /** B.10.7: one length for each codeword segment that the new passes touch. */
  private readLengths(block: CodeBlock, blockStyle: number): void {
    const { header } = this;
    let newPasses = readPassCount(header);
    while (header.bit()) block.lengthBits++;
    if (block.lengthBits > 32) throw damaged("A JPEG 2000 packet header is damaged.");
    while (newPasses > 0) {
      const passes = Math.min(newPasses, passesLeftInSegment(blockStyle, block.passCount));
      const index = this.pendingCount++;
      this.pendingBlocks[index] = block;
      this.pendingSizes[2 * index] = header.bits(block.lengthBits + 31 - Math.clz32(passes));
      this.pendingSizes[2 * index + 1] = passes;
      block.passCount += passes;
      newPasses -= passes;
    }
  }
}

function readerOf(parts: Uint8Array[]): StuffedBitReader {
  const data = parts.length === 1 ? parts[0] : concatBytes(parts);
  return new StuffedBitReader(data, 0, data.length, 0);
}

/** Table B.4 */
function readPassCount(header: StuffedBitReader): number {
  if (!header.bit()) return 1;
  if (!header.bit()) return 2;
  const short = header.bits(2);
  if (short < 3) return 3 + short;
  const long = header.bits(5);
  return long < 31 ? 6 + long : 37 + header.bits(7);
}

function plantTrees({ resolution, column, row }: Precinct, workspace: Workspace): BlockTree[] {
  const halving = resolution.index === 0 ? 0 : 1;
  const width = resolution.precinctWidth >> halving;
  const height = resolution.precinctHeight >> halving;
  const trees: BlockTree[] = [];
  for (const band of resolution.bands) {
    const area = {
      left: Math.max(column * width, band.area.left),
      top: Math.max(row * height, band.area.top),
      right: Math.min((column + 1) * width, band.area.right),
      bottom: Math.min((row + 1) * height, band.area.bottom),
    };
    if (isEmpty(area)) continue;
    const { left, top, right, bottom } = cellsCovering(area, band.blockWidth, band.blockHeight);
    trees.push(new BlockTree(band, left, top, right - left, bottom - top, workspace));
  }
  return trees;
}
