import { ByteBuffer } from "../../../as/byte-buffer";
import { BYPASS, passesLeftInSegment, RESET_CONTEXTS, SEGMENTATION_SYMBOLS } from "../parameters";
import { StuffedBitReader } from "../stuffed-bit-reader";
import type { Band, CodeBlock } from "../tile";
import type { Workspace } from "../workspace";
import { BitPlanes } from "./bit-planes";
import { BranchlessMq } from "./branchless-mq";

/** The 37 planes of the deepest coefficients, and as many again for a region of interest. */
const MAX_BIT_PLANES = 74;
const FIRST_RAW_PASS = 10;
const SEGMENTATION_SYMBOL = 0b1010;

/** Runs the coding passes of code-blocks over their codeword segments (T.800 D.3 to D.6). */
export class BlockDecoder {
  readonly planes = new BitPlanes();
  private readonly mq = new BranchlessMq();
  private readonly segment = new ByteBuffer(8192);

  constructor(private readonly workspace: Workspace) {}

  /** Leaves the coefficients in `planes`. */
  decode(block: CodeBlock, band: Band, width: number, height: number, data: Uint8Array): void {
    this.workspace.task.checkpoint();
    this.planes.start(width, height, band);
    this.mq.resetContexts();
    if (block.bitPlanes > MAX_BIT_PLANES || !this.decodeSegments(block, band.coding.blockStyle, data)) {
      this.workspace.warnOnce("bad-image", "A JPEG 2000 code-block is damaged.");
    }
  }

  private decodeSegments({ pieces, bitPlanes }: CodeBlock, style: number, data: Uint8Array): boolean {
    const { segment } = this;
    for (let piece = 0, pass = 0; piece < pieces.length; ) {
      const firstPass = pass;
      const segmentEnd = pass + passesLeftInSegment(style, pass);
      for (segment.length = 0; piece < pieces.length && pass < segmentEnd; piece += 3) {
        segment.append(data.subarray(pieces[piece], pieces[piece] + pieces[piece + 1]));
        pass += pieces[piece + 2];
      }
      if (!this.decodePasses(firstPass, pass, bitPlanes, style)) return false;
    }
    return true;
  }

  /** Pass 0 cleans up the top plane; each later plane has a significance, a refinement and a clean-up pass. */
  private decodePasses(first: number, end: number, bitPlanes: number, style: number): boolean {
    const { planes, mq } = this;
    const { bytes, length } = this.segment;
    const isRaw = style & BYPASS && first >= FIRST_RAW_PASS && first % 3 !== 0;
    const raw = isRaw ? new StuffedBitReader(bytes, 0, length, 0xff) : undefined;
    if (!raw) mq.startSegment(bytes, length);
    for (let pass = first; pass < end; pass++) {
      const plane = bitPlanes - 1 - Math.ceil(pass / 3);
      if (plane < 0) return false;
      const weight = 2 ** plane;
      if (pass % 3 === 1) planes.propagate(mq, raw, weight);
      else if (pass % 3 === 2) planes.refine(mq, raw, weight);
      else {
        planes.cleanUp(mq, weight);
        if (style & SEGMENTATION_SYMBOLS && mq.decodeUniform(4) !== SEGMENTATION_SYMBOL) return false;
      }
      if (style & RESET_CONTEXTS) mq.resetContexts();
    }
    return true;
  }
}
