import { type BigIntStats, realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";

/** Whether a path is a folder or lies inside it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Undefined for a path that leads nowhere, for whatever reason. */
export function statIfThere(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function realPathIfThere(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map(statIfThere);
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}
