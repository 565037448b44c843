import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { toJsonText } from "../../av/json-file";
import type { BatchResult } from "../../node/batch/batch-types";
import { withFile } from "../../node/file-errors";
import type { Terminal } from "../terminal";

/** Writes results down as they come. */
export interface Recorder {
  add(result: BatchResult): void;
  close(): void;
}

/** A text file that is written piece by piece, so that it is of use after a kill too. */
export class GrowingFile {
  private readonly descriptor: number;

  constructor(private readonly path: string) {
    this.descriptor = withFile("write", path, () => {
      mkdirSync(dirname(path), { recursive: true });
      return openSync(path, "w");
    });
  }

  write(text: string): void {
    withFile("write", this.path, () => writeFileSync(this.descriptor, text));
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

export function jsonReport(path: string, terminal: Terminal): Recorder {
  const file = path === "-" ? undefined : new GrowingFile(path);
  return {
    add(result): void {
      const line = `${toJsonText(result)}\n`;
      if (file) file.write(line);
      else terminal.out(line);
    },
    close: (): void => file?.close(),
  };
}
