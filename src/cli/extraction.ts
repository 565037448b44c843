// Writing files whose names come from a PDF.
import { lstatSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ASError, invalidArgument } from "../as/errors";
import { withFile } from "../node/file-errors";

/** Leaves room for a number within the 255 bytes that file systems allow. */
const MAX_NAME_BYTES = 200;
const UNSAFE = /[<>:"/\\|?*\p{Cc}\p{Surrogate}\p{Bidi_Control}\u2028\u2029]/gu;
/** Windows takes these for devices in any folder, and with any extension. */
const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|clock\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;

function splitExtension(name: string): [stem: string, extension: string] {
  const extension = /\.[^.]{1,12}$/u.exec(name)?.[0] ?? "";
  return [name.slice(0, name.length - extension.length), extension];
}

/** One plain name, the same on every system. It is never hidden, so that it cannot be a program's settings. */
export function safeName(name: string): string {
  const [stem, extension] = splitExtension(name.replace(UNSAFE, "_"));
  const room = new Uint8Array(MAX_NAME_BYTES - Buffer.byteLength(extension));
  const short = stem.slice(0, new TextEncoder().encodeInto(stem, room).read) + extension;
  const plain = short.replace(/^[. -]|[. ]$/g, "_") || "attachment";
  return DEVICE.test(plain) ? `_${plain}` : plain;
}

/** A folder on disk that hands out paths, each once even where the file system ignores case. */
export class TargetFolder {
  private readonly counts = new Map<string, number>();

  /** @param parent Undefined for the folder that the user gave, which alone may be a link. */
  constructor(
    readonly path: string,
    private readonly parent?: TargetFolder,
  ) {}

  claim(name: string): string {
    const safe = safeName(name);
    const [stem, extension] = splitExtension(safe);
    const fold = (text: string): string => text.normalize("NFKC").toUpperCase().toLowerCase();
    let [free, count] = [safe, this.counts.get(fold(safe)) ?? 1];
    while (this.counts.has(fold(free))) free = `${stem} (${++count})${extension}`;
    this.counts.set(fold(free), 1).set(fold(safe), count);
    return join(this.path, free);
  }

  subfolder(name: string): TargetFolder {
    return new TargetFolder(this.claim(name), this);
  }

  /** Throws if a file cannot be written at a path that was claimed here. */
  check(path: string, input: string, force: boolean): void {
    this.checkFolders();
    const existing = withFile("write", path, () => lstatSync(path, { bigint: true, throwIfNoEntry: false }));
    if (!existing) return;
    const source = withFile("read", input, () => statSync(input, { bigint: true, throwIfNoEntry: false }));
    if (existing.ino === source?.ino && existing.dev === source.dev)
      throw invalidArgument(`${path} is the input file.`);
    if (existing.isDirectory()) throw new ASError("io", `Cannot write ${path}: it is a folder.`);
    if (!force) throw invalidArgument(`${path} exists. To replace it, use --force.`);
  }

  /** Exclusive creation and renaming both act on a link itself, never on what it points to. */
  write(path: string, bytes: Uint8Array, force: boolean): void {
    this.checkFolders();
    withFile("write", path, () => {
      mkdirSync(this.path, { recursive: true });
      if (!force) return writeFileSync(path, bytes, { flag: "wx" });
      const temporary = join(dirname(path), `.cospdf-${crypto.randomUUID()}.tmp`);
      try {
        writeFileSync(temporary, bytes, { flag: "wx" });
        renameSync(temporary, path);
      } finally {
        rmSync(temporary, { force: true });
      }
    });
  }

  private checkFolders(): void {
    const { parent, path } = this;
    if (!parent) return;
    parent.checkFolders();
    const existing = withFile("write", path, () => lstatSync(path, { throwIfNoEntry: false }));
    if (existing && !existing.isDirectory()) {
      throw new ASError("io", `Cannot write into ${path}: it is a ${existing.isSymbolicLink() ? "link" : "file"}.`);
    }
  }
}
