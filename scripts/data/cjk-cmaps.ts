// Most of the bulk is the same few mappings in UTF-8, UTF-16, UTF-32 and UCS-2, too far apart for Flate's window.
// So a file is stored as a patch to a similar one, which is also quicker to undo than Flate.
import { readdirSync, readFileSync } from "node:fs";
import { projectPath, writeModule } from "./write-module";

const MIN_MATCH = 4;
/** Bounds the patches that one load applies. */
const MAX_DEPTH = 3;

interface PackedFile {
  readonly name: string;
  readonly bytes: Buffer;
  /** Where each sequence of MIN_MATCH bytes occurs. */
  readonly index: Map<number, number[]>;
  packed: Buffer;
  base?: PackedFile;
}

function indexOf(bytes: Buffer): Map<number, number[]> {
  const index = new Map<number, number[]>();
  for (let position = 0; position + MIN_MATCH <= bytes.length; position++) {
    const key = bytes.readInt32BE(position);
    if (!index.get(key)?.push(position)) index.set(key, [position]);
  }
  return index;
}

function varint(value: number): number[] {
  const bytes = [value & 0x7f];
  for (let rest = value >> 7; rest > 0; rest >>= 7) bytes.unshift((rest & 0x7f) | 0x80);
  return bytes;
}

function longestMatch(bytes: Buffer, position: number, base: PackedFile): { start: number; length: number } {
  let best = { start: 0, length: 0 };
  if (position + MIN_MATCH > bytes.length) return best;
  for (const start of base.index.get(bytes.readInt32BE(position)) ?? []) {
    let length = MIN_MATCH;
    while (position + length < bytes.length && bytes[position + length] === base.bytes[start + length]) length++;
    if (length > best.length) best = { start, length };
  }
  return best;
}

/** In the format that src/font/cmap/cjk-cmaps.ts applies. */
function makePatch(bytes: Buffer, base: PackedFile): Buffer {
  const parts: Iterable<number>[] = [varint(bytes.length)];
  let source = 0;
  let written = 0;
  for (let position = 0; position < bytes.length; ) {
    const { start, length } = longestMatch(bytes, position, base);
    const jump = length === 0 ? [] : varint(start >= source ? 2 * (start - source) : 2 * (source - start) - 1);
    if (length <= jump.length + 2) {
      position++;
      continue;
    }
    parts.push(varint(position - written), bytes.subarray(written, position), jump, varint(length));
    source = start + length;
    position += length;
    written = position;
  }
  parts.push(varint(bytes.length - written), bytes.subarray(written), [0, 0]);
  return Buffer.from(parts.flatMap((part) => [...part]));
}

function depthOf(file: PackedFile): number {
  return file.base ? depthOf(file.base) + 1 : 0;
}

/** Large files are worth comparing only within one collection. */
function groupOf(name: string): string {
  return /^(?:Uni(?:CNS|GB|JIS|KS)|Adobe-\w+)/.exec(name)?.[0] ?? name.slice(-1);
}

export function buildCjkCMaps(): void {
  const folder = projectPath("node_modules/pdfjs-dist/cmaps");
  const names = readdirSync(folder).flatMap((entry) => /^.*(?=\.bcmap$)/.exec(entry) ?? []);
  const files: PackedFile[] = [];
  for (const name of names.sort()) {
    const bytes = readFileSync(`${folder}/${name}.bcmap`);
    const file: PackedFile = { name, bytes, index: indexOf(bytes), packed: bytes };
    for (const base of files) {
      if (groupOf(base.name) !== groupOf(name) || depthOf(base) === MAX_DEPTH) continue;
      if (base.bytes.length > 2 * bytes.length || bytes.length > 4 * base.bytes.length) continue;
      const packed = makePatch(bytes, base);
      if (packed.length < file.packed.length * 0.9) Object.assign(file, { packed, base });
    }
    files.push(file);
  }
  const entries = files.map(({ name, packed, base }) => {
    return `  "${name}": ["${packed.toString("base64")}"${base ? `, "${base.name}"` : ""}],`;
  });
  const type = "Readonly<Record<string, readonly [data: string, baseName?: string]>>";
  writeModule("src/font/generated/cjk-cmaps.ts", `export const PACKED_CMAPS: ${type} = {\n${entries.join("\n")}\n};`);
}
