import { damaged } from "../../as/errors";
import { limitExceeded } from "../../as/limits";
import type { Task } from "../../as/task";
import type { MqDecoder } from "../mq-decoder";
import { BitImage, Operator } from "./bit-image";

/** The cost of a step that is not a pixel, such as reading a symbol's size or place. */
export const STEP_COST = 64;
/** Roughly what an image takes in memory beside its pixels. */
export const IMAGE_OVERHEAD_BYTES = 256;

/** Keeps coordinates within 32 bits, and the time for one row short. */
const MAX_SIDE = 2 ** 24;
/** At its smallest probability, the arithmetic coder packs 2^15 decisions into a bit. */
const MAX_DECISIONS_PER_BYTE = 2 ** 18;
/** Encoders may drop the bytes that code a uniform tail (T.88, E.2.10), so some work past the end is in order. */
const MAX_WORK_WITHOUT_INPUT = 2 ** 24;
/** Even the smallest stream may fill a large page. */
const BASE_WORK = 2 ** 26;
const CHECKPOINT_INTERVAL = 2 ** 17;

/**
 * Bounds the time and memory of one image. Sizes alone cannot: segments reuse each other's results, and an arithmetic
 * decoder goes on for ever after its input ends. The unit of work is about one decoded pixel.
 */
export class Budget {
  private work = 0;
  private nextCheckpoint = 0;
  private bytesAllocated = 0;
  private decoder: MqDecoder | undefined = undefined;
  private decoderPosition = 0;
  private workAtPosition = 0;
  private workWithoutInput = 0;

  constructor(
    readonly task: Task,
    private readonly inputBytes: number,
  ) {}

  /** @param decoder The arithmetic decoder that drives the work, if one does. */
  spend(work: number, decoder?: MqDecoder): void {
    this.work += work;
    if (this.work >= this.nextCheckpoint) this.checkpoint();
    if (!decoder) return;
    if (decoder !== this.decoder || decoder.position !== this.decoderPosition) {
      this.decoder = decoder;
      this.decoderPosition = decoder.position;
      this.workAtPosition = 0;
      return;
    }
    this.workAtPosition += work;
    if (this.workAtPosition <= 2 * MAX_DECISIONS_PER_BYTE) return;
    this.workWithoutInput += work;
    if (this.workWithoutInput > MAX_WORK_WITHOUT_INPUT) throw damaged("A JBIG2 segment runs far past its data.");
  }

  /** Accounts for memory that is about to be allocated. */
  reserve(bytes: number): void {
    this.bytesAllocated += bytes;
    this.task.enforce("maxStreamBytes", this.bytesAllocated, "The memory for a JBIG2 image");
    this.spend(STEP_COST + Math.floor(bytes / 8));
  }

  /** A white image. */
  createImage(width: number, height: number): BitImage {
    this.task.enforce("maxPixels", Math.max(width, 0) * height, "A JBIG2 bitmap");
    if (!(width >= 0 && width <= MAX_SIDE && height >= 0 && height <= MAX_SIDE)) {
      throw damaged("A JBIG2 bitmap has an impossible size.");
    }
    const bytes = ((width + 7) >> 3) * height;
    this.reserve(bytes + IMAGE_OVERHEAD_BYTES);
    return new BitImage(width | 0, height | 0, new Uint8Array(bytes));
  }

  crop(source: BitImage, x: number, y: number, width: number, height: number): BitImage {
    const part = this.createImage(width, height);
    this.spend(part.draw(source, -x | 0, -y | 0, Operator.Or));
    return part;
  }

  private checkpoint(): void {
    const { task, work } = this;
    task.checkpoint();
    if (work > BASE_WORK + 2 * task.limits.maxPixels) {
      throw limitExceeded(task.limits, "maxPixels", "The work for a JBIG2 image");
    }
    if (work > BASE_WORK + this.inputBytes * MAX_DECISIONS_PER_BYTE) {
      throw damaged("A JBIG2 image asks for more work than its data can describe.");
    }
    this.nextCheckpoint = work + CHECKPOINT_INTERVAL;
  }
}
