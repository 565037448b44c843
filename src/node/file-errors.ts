import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ASError, messageOf } from "../as/errors";
import { wrongValue } from "../as/wording";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "errno" in error && "code" in error ? String(error.code) : undefined;
}

/** Runs file operations, and turns the system's errors into `io`. */
export function withFile<T>(verb: "read" | "write", path: string | URL, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const code = systemCode(cause);
    if (code === undefined) throw cause;
    throw new ASError("io", `Cannot ${verb} ${path}: ${REASONS[code] ?? messageOf(cause)}.`, { cause });
  }
}

function pathOfUrl(url: URL): string {
  try {
    return fileURLToPath(url);
  } catch (cause) {
    throw new ASError("invalid-argument", `${url} names no file on this system: ${messageOf(cause)}.`, { cause });
  }
}

export function checkPath(path: string | URL): void {
  const text = path instanceof URL && path.protocol === "file:" ? pathOfUrl(path) : path;
  if (typeof text !== "string" || text === "" || text.includes("\0")) {
    throw wrongValue("Expected a file's path, or a file: URL", path);
  }
}

export function readWholeFile(path: string): Uint8Array {
  return withFile("read", path, () => readFileSync(path));
}
