// The container of TrueType and OpenType fonts.
import { concatBytes, latin1ToBytes } from "../../as/bytes";
import { uint32 } from "../../font/big-endian";
import type { SfntTables } from "../../font/sfnt/directory";

/** Big-endian 16-bit values, signed or not. */
export function words(values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(values.length * 2);
  for (const [index, value] of values.entries()) putWord(bytes, index * 2, value);
  return bytes;
}

export function putWord(bytes: Uint8Array, position: number, value: number): void {
  bytes[position] = value >> 8;
  bytes[position + 1] = value;
}

export function halves(value: number): number[] {
  return [value >>> 16, value & 0xffff];
}

/** A copy, cut or filled with zeros to a length. */
export function resized(data: Uint8Array, length: number): Uint8Array {
  const copy = new Uint8Array(length);
  copy.set(data.subarray(0, length));
  return copy;
}

export function padded(data: Uint8Array): Uint8Array {
  return resized(data, Math.ceil(data.length / 4) * 4);
}

function checksum(data: Uint8Array): number {
  let sum = 0;
  for (let i = 0; i < data.length; i += 4) sum = (sum + uint32(data, i)) >>> 0;
  return sum;
}

export function pickTables(tables: SfntTables, tags: readonly string[]): Record<string, Uint8Array> {
  return Object.fromEntries(tags.map((tag) => [tag, tables.get(tag)] as const).filter(([, table]) => table.length > 0));
}

export function writeSfnt(tables: Readonly<Record<string, Uint8Array>>): Uint8Array {
  const tags = Object.keys(tables).sort();
  const selector = Math.floor(Math.log2(tags.length));
  const directory = [words([1, 0, tags.length, 16 << selector, selector, tags.length * 16 - (16 << selector)])];
  const bodies = tags.map((tag) => padded(tables[tag]));
  let offset = 12 + tags.length * 16;
  let adjustmentAt = 0;
  for (const [index, tag] of tags.entries()) {
    const body = bodies[index];
    if (tag === "head") {
      body.fill(0, 8, 12);
      adjustmentAt = offset + 8;
    }
    directory.push(latin1ToBytes(tag), words([checksum(body), offset, tables[tag].length].flatMap(halves)));
    offset += body.length;
  }
  const file = concatBytes([...directory, ...bodies]);
  if (adjustmentAt > 0) file.set(words(halves(0xb1b0afba - checksum(file))), adjustmentAt);
  return file;
}
