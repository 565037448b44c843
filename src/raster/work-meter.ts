import type { Task } from "../as/task";

const WORK_PER_CHECKPOINT = 2 ** 17;
/** Painting the whole picture once counts as this many operators. A small picture counts as a middling one. */
const OPERATORS_PER_PICTURE = 2 ** 10;
const LEAST_PICTURE = 2 ** 19;
/** So that a low limit on operators does not refuse a page for its background. */
const FREE_PICTURES = 2 ** 9;

/**
 * Counts the work of one rendering, in units of about one painted pixel. One operator can paint a whole page, so
 * the number of operators alone does not bound the time that a page takes.
 */
export class WorkMeter {
  private pending = 0;
  private spent = 0;

  constructor(
    readonly task: Task,
    private readonly picturePixels: number,
  ) {}

  spend(work: number): void {
    this.pending += work;
    if (this.pending >= WORK_PER_CHECKPOINT) this.check();
  }

  private check(): void {
    this.spent += this.pending;
    this.pending = 0;
    const pictures = this.spent / Math.max(this.picturePixels, LEAST_PICTURE);
    this.task.enforce("maxOperators", (pictures - FREE_PICTURES) * OPERATORS_PER_PICTURE, "The painting of a page");
    this.task.checkpoint();
  }
}
