export type SfntTables = Record<string, Buffer>;

/** Big-endian 16-bit values, signed or not. */
export function words(values: readonly number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]));
}

export function padded(data: Buffer, multiple: number): Buffer {
  return Buffer.concat([data], Math.ceil(data.length / multiple) * multiple);
}

/** The searchRange, entrySelector and rangeShift fields that precede a sorted array. */
export function searchFields(count: number, entrySize: number): number[] {
  const selector = Math.floor(Math.log2(count));
  return [entrySize << selector, selector, count * entrySize - (entrySize << selector)];
}

function checksum(data: Buffer): number {
  let sum = 0;
  for (let i = 0; i < data.length; i += 4) sum = (sum + data.readUInt32BE(i)) >>> 0;
  return sum;
}

export function readSfnt(file: Buffer): SfntTables {
  const tables: SfntTables = {};
  for (let i = 0; i < file.readUInt16BE(4); i++) {
    const record = 12 + i * 16;
    const offset = file.readUInt32BE(record + 8);
    const length = file.readUInt32BE(record + 12);
    tables[file.toString("latin1", record, record + 4)] = file.subarray(offset, offset + length);
  }
  return tables;
}

export function writeSfnt(tables: SfntTables): Buffer {
  const tags = Object.keys(tables).sort();
  const parts = [words([1, 0, tags.length, ...searchFields(tags.length, 16)])];
  const bodies = tags.map((tag) => padded(tables[tag], 4));
  bodies[tags.indexOf("head")].writeUInt32BE(0, 8);
  let offset = 12 + tags.length * 16;
  for (const [index, tag] of tags.entries()) {
    const record = Buffer.alloc(16, tag);
    record.writeUInt32BE(checksum(bodies[index]), 4);
    record.writeUInt32BE(offset, 8);
    record.writeUInt32BE(tables[tag].length, 12);
    parts.push(record);
    offset += bodies[index].length;
  }
  const file = Buffer.concat([...parts, ...bodies]);
  readSfnt(file).head.writeUInt32BE((0xb1b0afba - checksum(file)) >>> 0, 8);
  return file;
}
