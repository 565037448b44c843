import { createHash } from "node:crypto";
import { appendFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * A map on disk, so that memory does not grow with the batch: 256 files with a line for each key. It is only a cache.
 * A line that is lost to a kill, or to another process that writes at the same time, means that a file is done again.
 */
export class Ledger {
  /** @param draft A path on the same disk that only this process uses. */
  constructor(
    private readonly folder: string,
    private readonly draft: string,
  ) {
    mkdirSync(folder, { recursive: true });
  }

  get(key: string): unknown {
    const { lines, start, end, mark } = this.find(key);
    try {
      return start < 0 ? undefined : JSON.parse(lines.toString("utf8", start + mark.length, end));
    } catch {
      return undefined;
    }
  }

  set(key: string, value: unknown): void {
    const { path, lines, start, end, mark } = this.find(key);
    // The line break comes first, so that a torn line does not spoil the next.
    const line = Buffer.from(mark + JSON.stringify(value));
    if (start < 0) appendFileSync(path, line);
    else if (!line.equals(lines.subarray(start, end))) {
      writeFileSync(this.draft, Buffer.concat([lines.subarray(0, start), lines.subarray(end), line]));
      renameSync(this.draft, path);
    }
  }

  private find(key: string): { path: string; lines: Buffer; mark: string; start: number; end: number } {
    const hash = createHash("sha256").update(key).digest("hex");
    const path = join(this.folder, hash.slice(0, 2));
    const mark = `\n${hash.slice(2, 26)} `;
    let lines = Buffer.alloc(0);
    try {
      lines = readFileSync(path);
    } catch {
      // Nothing is recorded there yet.
    }
    const start = lines.lastIndexOf(mark);
    const next = lines.indexOf("\n", start + 1);
    return { path, lines, mark, start, end: next < 0 ? lines.length : next };
  }
}
