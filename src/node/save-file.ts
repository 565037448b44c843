import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ByteSink } from "../as/byte-source";
import { wrongValue } from "../as/wording";
import type { CosDoc } from "../cos/cos-doc";
import type { SaveOptions } from "../cos/write/save-options";
import type { PDDoc } from "../pd/document/pd-doc";
import { checkPath, systemCode, withFile } from "./file-errors";

function sinkOf(descriptor: number): ByteSink {
  return {
    write(chunk: Uint8Array): void {
      for (let done = 0; done < chunk.length; ) done += writeSync(descriptor, chunk, done);
    },
  };
}

/** Windows does not let a file that is open be replaced, but lets it be moved aside. */
function replace(temporary: string, target: string): void {
  try {
    renameSync(temporary, target);
  } catch (error) {
    if (process.platform !== "win32" || systemCode(error) !== "EPERM") throw error;
    const aside = `${temporary}.old`;
    renameSync(target, aside);
    try {
      renameSync(temporary, target);
    } catch (second) {
      renameSync(aside, target);
      throw second;
    }
    rmSync(aside, { force: true });
  }
}

function writeAndClose(descriptor: number, write: (descriptor: number) => void): void {
  try {
    write(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** @internal Writes beside the target and renames, so that the target is always either the old file or the new. */
export function writeAtomically(path: string | URL, produce: (sink: ByteSink) => void): void {
  checkPath(path);
  withFile("write", path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      // A device or a pipe must be written to, not replaced.
      writeAndClose(openSync(path, "w"), (descriptor) => produce(sinkOf(descriptor)));
      return;
    }
    const target = existing ? realpathSync(path) : typeof path === "string" ? path : fileURLToPath(path);
    const temporary = join(dirname(target), `.cospdf-${crypto.randomUUID()}.tmp`);
    const opened = openSync(temporary, "wx", existing ? 0o600 : 0o666);
    try {
      writeAndClose(opened, (descriptor) => {
        produce(sinkOf(descriptor));
        if (existing) fchmodSync(descriptor, existing.mode & 0o777);
        fsyncSync(descriptor);
      });
      replace(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/** Saves in chunks. A failure leaves any old file whole, and the path may be the one that `doc` was opened from. */
export function saveFile(doc: PDDoc | CosDoc, path: string | URL, options: SaveOptions = {}): void {
  if (typeof doc?.saveTo !== "function") throw wrongValue("saveFile takes a document first", doc);
  writeAtomically(path, (sink) => doc.saveTo(sink, options));
}
