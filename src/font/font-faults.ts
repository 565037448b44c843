import type { Task } from "../as/task";

/** Warns of each kind of fault once per font. */
export class FontFaults {
  private readonly reported: string[] = [];

  constructor(private readonly task: Task) {}

  report(message: string): void {
    if (this.reported.includes(message)) return;
    this.reported.push(message);
    this.task.warn("bad-font", message);
  }
}
