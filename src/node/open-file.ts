import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { type ByteSource, MemorySource, plainBytes } from "../as/byte-source";
import { ASError } from "../as/errors";
import { PDDoc, type PDOpenOptions } from "../pd/document/pd-doc";
import { checkPath, withFile } from "./file-errors";

const LARGEST_READ = 2 ** 30;

class FileSource implements ByteSource {
  constructor(
    private readonly path: string | URL,
    private descriptor: number | undefined,
    readonly length: number,
  ) {}

  read(offset: number, length: number): Uint8Array {
    const { descriptor, path } = this;
    if (descriptor === undefined) throw new ASError("closed", `${path} has been closed.`);
    const bytes = new Uint8Array(length);
    for (let done = 0; done < length; ) {
      const count = withFile("read", path, () =>
        readSync(descriptor, bytes, done, Math.min(length - done, LARGEST_READ), offset + done),
      );
      if (count === 0) throw new ASError("io", `${path} has become shorter since it was opened.`);
      done += count;
    }
    return bytes;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

/** A file to read by position, for `CosDoc.open`. It stays open until the document is closed. A pipe is read whole. */
export function fileSource(path: string | URL): ByteSource {
  checkPath(path);
  return withFile("read", path, () => {
    const descriptor = openSync(path, "r");
    let source: ByteSource | undefined;
    try {
      const stats = fstatSync(descriptor);
      source = stats.isFile()
        ? new FileSource(path, descriptor, stats.size)
        : new MemorySource(plainBytes(readFileSync(descriptor)));
      return source;
    } finally {
      if (!(source instanceof FileSource)) closeSync(descriptor);
    }
  });
}

/** Opens a PDF, and reads only the parts that are used. The file stays open until `doc.close()`. */
export function openFile(path: string | URL, options: PDOpenOptions = {}): PDDoc {
  const source = fileSource(path);
  try {
    return PDDoc.open(source, options);
  } catch (error) {
    source.close?.();
    throw error;
  }
}
