import { padded, readSfnt, type SfntTables, searchFields, words, writeSfnt } from "./sfnt";

const WORD_ARGUMENTS = 0x1;
const HAS_SCALE = 0x8;
const MORE_COMPONENTS = 0x20;
const HAS_XY_SCALE = 0x40;
const HAS_MATRIX = 0x80;
const HAS_INSTRUCTIONS = 0x100;

function windowsRecords(table: Buffer, first: number, size: number): number[] {
  const records = Array.from({ length: table.readUInt16BE(2) }, (_, index) => first + index * size);
  return records.filter((record) => table.readUInt16BE(record) === 3 && table.readUInt16BE(record + 2) === 1);
}

/** The glyph of each character in the (3,1) subtable, which has format 4. */
function readCmap(table: Buffer): Map<number, number> {
  const subtable = table.subarray(table.readUInt32BE(windowsRecords(table, 4, 8)[0] + 4));
  const columnSize = subtable.readUInt16BE(6);
  const glyphs = new Map<number, number>();
  for (let segment = 0; segment < columnSize - 2; segment += 2) {
    const start = subtable.readUInt16BE(16 + columnSize + segment);
    const delta = subtable.readUInt16BE(16 + 2 * columnSize + segment);
    const offsetAt = 16 + 3 * columnSize + segment;
    const offset = subtable.readUInt16BE(offsetAt);
    for (let code = start; code <= subtable.readUInt16BE(14 + segment); code++) {
      const value = offset === 0 ? code : subtable.readUInt16BE(offsetAt + offset + 2 * (code - start));
      if (value !== 0) glyphs.set(code, (value + delta) & 0xffff);
    }
  }
  return glyphs;
}

function writeCmap(glyphs: Map<number, number>): Buffer {
  const segments: { start: number; end: number; delta: number }[] = [];
  for (const [code, glyph] of [...glyphs, [0xffff, 0]]) {
    const last = segments.at(-1);
    if (last?.end === code - 1 && last.delta === glyph - code) last.end = code;
    else segments.push({ start: code, end: code, delta: glyph - code });
  }
  const count = segments.length;
  return words([
    ...[0, 1, 3, 1, 0, 12],
    ...[4, 16 + count * 8, 0, count * 2, ...searchFields(count, 2)],
    ...segments.map((segment) => segment.end),
    0,
    ...segments.map((segment) => segment.start),
    ...segments.map((segment) => segment.delta),
    ...segments.map(() => 0),
  ]);
}

/** Keeps the copyright, style, version and licence, and names the font anew. */
function writeNames(table: Buffer, family: string): Buffer {
  const old: string[] = [];
  for (const record of windowsRecords(table, 6, 12)) {
    const start = table.readUInt16BE(4) + table.readUInt16BE(record + 10);
    const text = Buffer.from(table.subarray(start, start + table.readUInt16BE(record + 8)));
    old[table.readUInt16BE(record + 6)] = text.swap16().toString("utf16le");
  }
  const postScriptName = `${family}-${old[2]}`.replaceAll(" ", "");
  const names = [old[0], family, old[2], postScriptName, `${family} ${old[2]}`, old[5], postScriptName];
  const entries: [number, string][] = [...names.entries(), [13, old[13]]];
  const header = [0, entries.length, 6 + entries.length * 12];
  let storage = "";
  for (const [id, text] of entries) {
    header.push(3, 1, 0x409, id, text.length * 2, storage.length * 2);
    storage += text;
  }
  return Buffer.concat([words(header), Buffer.from(storage, "utf16le").swap16()]);
}

function glyphData({ head, loca, glyf }: SfntTables, glyph: number): Buffer {
  const offsetOf = (index: number): number =>
    head.readUInt16BE(50) === 0 ? loca.readUInt16BE(index * 2) * 2 : loca.readUInt32BE(index * 4);
  return glyf.subarray(offsetOf(glyph), offsetOf(glyph + 1));
}

/** A copy of a glyph without its instructions, and with its components renumbered. */
function rewriteGlyph(data: Buffer, renumber: (glyph: number) => number): Buffer {
  if (data.length === 0) return data;
  const contours = data.readInt16BE(0);
  if (contours >= 0) {
    const lengthAt = 10 + contours * 2;
    const points = data.subarray(lengthAt + 2 + data.readUInt16BE(lengthAt));
    return Buffer.concat([data.subarray(0, lengthAt), words([0]), points]);
  }
  const copy = Buffer.from(data);
  let position = 10;
  let flags: number;
  do {
    flags = copy.readUInt16BE(position);
    copy.writeUInt16BE(flags & ~HAS_INSTRUCTIONS, position);
    copy.writeUInt16BE(renumber(copy.readUInt16BE(position + 2)), position + 2);
    position += flags & WORD_ARGUMENTS ? 8 : 6;
    if (flags & HAS_SCALE) position += 2;
    if (flags & HAS_XY_SCALE) position += 4;
    if (flags & HAS_MATRIX) position += 8;
  } while (flags & MORE_COMPONENTS);
  return copy.subarray(0, position);
}

function advanceAndBearing({ hhea, hmtx }: SfntTables, glyph: number): number[] {
  const pairs = hhea.readUInt16BE(34);
  const bearingAt = glyph < pairs ? glyph * 4 + 2 : pairs * 4 + (glyph - pairs) * 2;
  return [hmtx.readUInt16BE(Math.min(glyph, pairs - 1) * 4), hmtx.readInt16BE(bearingAt)];
}

function withWords(table: Buffer, offset: number, ...values: number[]): Buffer {
  const copy = Buffer.from(table);
  words(values).copy(copy, offset);
  return copy;
}

/** An unhinted font of those of the characters, given in rising order, that a trusted font has. */
export function subsetTrueType(file: Buffer, characters: readonly number[], family: string): Buffer {
  const tables = readSfnt(file);
  const newIndexes = new Map([[0, 0]]);
  const renumber = (glyph: number): number => {
    const index = newIndexes.get(glyph) ?? newIndexes.size;
    newIndexes.set(glyph, index);
    return index;
  };
  const oldCmap = readCmap(tables.cmap);
  const cmap = new Map<number, number>();
  for (const code of characters) {
    const glyph = oldCmap.get(code);
    if (glyph) cmap.set(code, renumber(glyph));
  }

  // Components join the map while it is being walked, and so are visited too.
  const glyphs = Array.from(newIndexes.keys(), (glyph) => padded(rewriteGlyph(glyphData(tables, glyph), renumber), 2));
  const halfOffsets = [0];
  for (const [index, glyph] of glyphs.entries()) halfOffsets.push(halfOffsets[index] + glyph.length / 2);
  if (halfOffsets[glyphs.length] > 0xffff) throw new Error("The subset is too large for a short loca table.");

  return writeSfnt({
    "OS/2": withWords(tables["OS/2"], 64, Math.min(...cmap.keys()), Math.max(...cmap.keys())),
    cmap: writeCmap(cmap),
    glyf: Buffer.concat(glyphs),
    head: withWords(tables.head, 50, 0),
    hhea: withWords(tables.hhea, 34, glyphs.length),
    hmtx: words([...newIndexes.keys()].flatMap((glyph) => advanceAndBearing(tables, glyph))),
    loca: words(halfOffsets),
    maxp: withWords(tables.maxp, 4, glyphs.length),
    name: writeNames(tables.name, family),
    post: withWords(tables.post.subarray(0, 32), 0, 3, 0),
  });
}
