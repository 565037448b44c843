import { ASError } from "../../as/errors";
import type { BatchResult } from "../../node/batch/batch-types";
import { describeWarning } from "../files";
import { printable, type Terminal } from "../terminal";

interface ProgressOptions {
  /** The number of files, for a bar. */
  total: number | undefined;
  quiet: boolean | undefined;
  listsOutputs: boolean;
}

const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

function clock(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A bar on a terminal and the paths of the outputs elsewhere, then a summary. Only the failures are kept. */
export class Progress {
  private readonly counts = { done: 0, skipped: 0, failed: 0 };
  private readonly failures: string[] = [];
  private readonly start = performance.now();
  private warned = 0;
  private lastDrawn = -Infinity;

  constructor(
    private readonly terminal: Terminal,
    private readonly options: ProgressOptions,
  ) {
    this.drawBar();
  }

  get count(): number {
    return this.counts.done + this.counts.skipped + this.counts.failed;
  }

  add({ input, status, outputs, warnings, error }: BatchResult): void {
    const { terminal, options } = this;
    this.counts[status]++;
    if (status === "done" && warnings.length > 0) this.warned++;
    if (error) {
      const hint = error.code === "password-required" ? " Give it in COSPDF_PASSWORD, or with --password." : "";
      this.failures.push(printable(`${input}: ${error.message}${hint}`));
    }
    // The loss of a signature is the command's own doing, so nothing hides it.
    for (const warning of status === "done" ? warnings.filter(({ code }) => code === "signature-affected") : []) {
      this.clearBar();
      terminal.error(`cospdf: warning: ${printable(input)}: ${describeWarning(warning)}\n`);
    }
    if (options.listsOutputs && status === "done") for (const path of outputs) terminal.out(`${printable(path)}\n`);
    this.drawBar();
  }

  summary(): string {
    const { done, skipped, failed } = this.counts;
    const warned = this.warned > 0 ? ` (${this.warned} with warnings)` : "";
    return `${done} done${warned}, ${skipped} up to date, ${failed} failed, in ${clock(this.seconds)}.`;
  }

  /** Throws if a file has failed. */
  finish(): void {
    this.clearBar();
    for (const line of this.failures.sort()) this.terminal.error(`cospdf: failed: ${line}\n`);
    if (this.failures.length > 0) throw new ASError("cli:files-failed", this.summary());
    if (!this.options.quiet) this.terminal.error(`cospdf: ${this.summary()}\n`);
  }

  clearBar(): void {
    if (this.options.total !== undefined) this.terminal.error(CLEAR_LINE);
  }

  private get seconds(): number {
    return (performance.now() - this.start) / 1000;
  }

  private drawBar(): void {
    const { count, counts, terminal } = this;
    if (this.options.total === undefined || performance.now() - this.lastDrawn < REDRAW_MS) return;
    this.lastDrawn = performance.now();
    const total = Math.max(this.options.total, count, 1);
    const bar = "#".repeat(Math.floor((BAR_WIDTH * count) / total)).padEnd(BAR_WIDTH, "-");
    const worked = counts.done + counts.failed;
    const left = worked > 0 ? `, ${clock((this.seconds / worked) * (total - count))} left` : "";
    const line = `[${bar}] ${count}/${total}${counts.failed > 0 ? `, ${counts.failed} failed` : ""}${left}`;
    terminal.error(CLEAR_LINE + line.slice(0, (terminal.columns ?? 80) - 1));
  }
}
