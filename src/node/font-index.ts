import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { plainBytes } from "../as/byte-source";
import { NO_BYTES } from "../as/bytes";
import { resolveLimits } from "../as/limits";
import { Task } from "../as/task";
import { FontFaults } from "../font/font-faults";
import type { CharacterMap } from "../font/font-program";
import { readCharacterMaps } from "../font/sfnt/cmap";
import { type ReadRange, readDirectory, readFaceOffsets } from "../font/sfnt/directory";
import { listFaces, type SfntFace } from "../font/sfnt/list-faces";
import { systemCode } from "./file-errors";

export interface InstalledFace extends SfntFace {
  readonly path: string;
  readonly fileBytes: number;
}

const FONT_FILE = /\.(?:ttf|otf|ttc|otc)$/i;
const MAX_DEPTH = 16;
const MAX_CMAP_BYTES = 2 ** 20;
const MAX_GLYPHS = 65536;

export function usualFontFolders(): string[] {
  const { env, platform } = process;
  const home = unlessUnreadable(homedir) ?? "";
  const dataFolders = [env.XDG_DATA_HOME || join(home, ".local/share"), ...(env.XDG_DATA_DIRS ?? "").split(":")];
  const folders: Partial<Record<NodeJS.Platform, string[]>> = {
    win32: [join(env.WINDIR ?? "C:\\Windows", "Fonts"), join(env.LOCALAPPDATA ?? "", "Microsoft/Windows/Fonts")],
    darwin: [join(home, "Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts"],
  };
  const unix = [
    join(home, ".fonts"),
    ...[...dataFolders, "/usr/local/share", "/usr/share"].map((data) => join(data, "fonts")),
  ];
  // An unset variable must not lead to the current folder.
  return (folders[platform] ?? unix).filter((folder) => isAbsolute(folder));
}

function unlessUnreadable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
    return undefined;
  }
}

function withRanges<T>(path: string, work: (read: ReadRange) => T): T | undefined {
  return unlessUnreadable(() => {
    const descriptor = openSync(path, "r");
    try {
      const { size } = fstatSync(descriptor);
      return work((offset, length) => {
        if (offset >= size) return NO_BYTES;
        const bytes = new Uint8Array(Math.min(length, size - offset));
        return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
      });
    } finally {
      closeSync(descriptor);
    }
  });
}

/** The faces under some folders, in a fixed order. Links are followed, and each real file or folder is seen once. */
export function indexFonts(folders: readonly string[]): InstalledFace[] {
  const faces: InstalledFace[] = [];
  const seen = new Set<string>();
  const visit = (entry: string, depth: number): void => {
    const path = realpathSync.native(entry);
    if (seen.has(path)) return;
    const stats = statSync(path);
    if (stats.isDirectory() && depth < MAX_DEPTH) {
      seen.add(path);
      for (const name of readdirSync(path).sort()) unlessUnreadable(() => visit(join(path, name), depth + 1));
    } else if (stats.isFile() && FONT_FILE.test(entry)) {
      seen.add(path);
      for (const face of withRanges(path, listFaces) ?? []) faces.push({ ...face, path, fileBytes: stats.size });
    }
  };
  for (const folder of folders) unlessUnreadable(() => visit(folder, 0));
  return faces;
}

/** Reads only the cmap table. Undefined if the face has no subtable for Unicode. */
export function readUnicodeMap({ path, index }: InstalledFace): CharacterMap | undefined {
  const table = withRanges(path, (read) => {
    const record = readDirectory(read, readFaceOffsets(read)[index] ?? 0).get("cmap");
    return record && read(record.offset, Math.min(record.length, MAX_CMAP_BYTES));
  });
  const unreported = new FontFaults(new Task(resolveLimits(), () => undefined));
  const maps = readCharacterMaps(table ?? NO_BYTES, MAX_GLYPHS, unreported);
  const windows = (encoding: number): CharacterMap | undefined =>
    maps.find(({ platformId, encodingId }) => platformId === 3 && encodingId === encoding);
  return windows(10) ?? windows(1) ?? maps.find(({ platformId }) => platformId === 0);
}

export function readFontFile(path: string): Uint8Array | undefined {
  return unlessUnreadable(() => plainBytes(readFileSync(path)));
}
