import { damaged, isRecoverable } from "../../as/errors";
import type { Task } from "../../as/task";
import type { ASWarningCode } from "../../as/warnings";

/** About what an engine needs for one precinct, code-block or tag-tree node. */
const OBJECT_BYTES = 128;
const SUBJECT = "The working memory for a JPEG 2000 image";

/** What the tiles of one image share: buffers, the bounds on memory and bookkeeping, and warnings already given. */
export class Workspace {
  private readonly buffers: Float64Array[] = [];
  private buffersInUse = 0;
  private bufferBytes = 0;
  private objectCount = 0;
  private stepsLeft: number;
  private readonly warned = new Set<string>();

  constructor(
    readonly task: Task,
    inputLength: number,
  ) {
    // Every packet takes a byte, so a sound file declares few structures for its length. The constant spares one cut short.
    this.stepsLeft = 2 ** 18 + 64 * inputLength;
  }

  /** Takes back the buffers and objects of the previous tile. */
  startTile(): void {
    this.task.checkpoint();
    this.buffersInUse = 0;
    this.objectCount = 0;
  }

  /** At least `length` numbers of any value, until the next tile starts. */
  takeBuffer(length: number): Float64Array {
    const index = this.buffersInUse++;
    const available = index < this.buffers.length ? this.buffers[index].length : -1;
    if (available < length) {
      this.bufferBytes += 8 * (length - Math.max(available, 0));
      // No engine is sure to grant a longer array, however high the limit is set.
      this.task.enforce("maxStreamBytes", length < 2 ** 31 ? this.bufferBytes : Infinity, SUBJECT);
      this.buffers[index] = new Float64Array(length);
    }
    return this.buffers[index];
  }

  countObjects(count: number): void {
    this.objectCount += count;
    this.task.enforce("maxStreamBytes", this.objectCount * OBJECT_BYTES, SUBJECT);
  }

  /** Accounts for work that headers ask for and that consumes no input. */
  spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) throw damaged("A JPEG 2000 image declares far more packets than its data can hold.");
  }

  warnOnce(code: ASWarningCode, message: string): void {
    if (this.warned.has(message)) return;
    this.warned.add(message);
    this.task.warn(code, message);
  }

  warnTruncated(): void {
    this.warnOnce("truncated", "The data of a JPEG 2000 image ends early.");
  }

  /** Turns an error that concerns only the data into a warning. */
  recoverFrom(error: unknown): void {
    if (!isRecoverable(error)) throw error;
    this.warnOnce("bad-image", error.message);
  }
}
