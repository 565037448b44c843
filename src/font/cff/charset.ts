import { uint8, uint16 } from "../big-endian";
import type { FontFaults } from "../font-faults";

// Tables of Adobe Technical Note 5176, appendices B and C, as the first and last number of each run.
const ISO_ADOBE_CHARSET = [0, 228];
const EXPERT_CHARSET = [
  0, 1, 229, 238, 13, 15, 99, 99, 239, 248, 27, 28, 249, 266, 109, 110, 267, 318, 158, 158, 155, 155, 163, 163, 319,
  326, 150, 150, 164, 164, 169, 169, 327, 378,
];
const EXPERT_SUBSET_CHARSET = [
  0, 1, 231, 232, 235, 238, 13, 15, 99, 99, 239, 248, 27, 28, 249, 251, 253, 266, 109, 110, 267, 270, 272, 272, 300,
  302, 305, 305, 314, 315, 158, 158, 155, 155, 163, 163, 320, 326, 150, 150, 164, 164, 169, 169, 327, 346,
];
/** The Expert encoding gives these codes to the glyphs of the Expert charset, in order. */
const EXPERT_CODES = [
  32, 34, 36, 63, 65, 69, 73, 73, 76, 79, 82, 84, 86, 91, 93, 126, 161, 163, 166, 170, 172, 172, 175, 175, 178, 179,
  182, 184, 188, 197, 200, 255,
];
const PREDEFINED_CHARSETS = [ISO_ADOBE_CHARSET, EXPERT_CHARSET, EXPERT_SUBSET_CHARSET];

const EXPERT_ENCODING_ID = 1;
const HAS_SUPPLEMENTS = 0x80;

function expandRuns(runs: readonly number[]): number[] {
  const values: number[] = [];
  for (let i = 0; i < runs.length; i += 2) for (let value = runs[i]; value <= runs[i + 1]; value++) values.push(value);
  return values;
}

/** The string ID of each glyph, or its CID in a CID-keyed font; 0 where the charset does not say (section 13). */
export function readCharset(
  data: Uint8Array,
  offset: number,
  glyphCount: number,
  isCidKeyed: boolean,
  faults: FontFaults,
): Uint16Array {
  const ids = new Uint16Array(glyphCount);
  const isCustom = offset >= PREDEFINED_CHARSETS.length;
  if (isCustom && data[offset] <= 2) {
    if (!readCustomCharset(data, offset, ids)) faults.report("A CFF font's charset is cut short.");
    return ids;
  }
  if (isCustom) faults.report("A CFF font's charset cannot be read, so the default order of glyphs is assumed.");
  if (isCidKeyed) return ids.map((_, glyph) => glyph);
  ids.set(expandRuns(PREDEFINED_CHARSETS[isCustom ? 0 : offset]).slice(0, glyphCount));
  return ids;
}

/** The formats differ only in the bytes that they give to the length of a run: 0, 1 or 2. */
function readCustomCharset(data: Uint8Array, offset: number, ids: Uint16Array): boolean {
  const format = data[offset];
  let glyph = 1;
  for (let position = offset + 1; glyph < ids.length; position += 2 + format) {
    if (position + 2 + format > data.length) return false;
    const first = uint16(data, position);
    const extra = format === 0 ? 0 : format === 1 ? data[position + 2] : uint16(data, position + 2);
    for (let i = 0; i <= extra && glyph < ids.length; i++) ids[glyph++] = first + i;
  }
  return true;
}

/** The string ID of each code in the Expert encoding or a custom one (section 12); undefined if unreadable. */
export function readEncoding(data: Uint8Array, offset: number, charset: Uint16Array): number[] | undefined {
  const stringIds = new Array<number>(256).fill(0);
  if (offset === EXPERT_ENCODING_ID) {
    const expertIds = expandRuns(EXPERT_CHARSET);
    for (const [i, code] of expandRuns(EXPERT_CODES).entries()) stringIds[code] = expertIds[i + 1];
    return stringIds;
  }
  const format = data[offset] & ~HAS_SUPPLEMENTS;
  if (offset >= data.length || format > 1) return undefined;
  let position = offset + 2;
  let glyph = 1;
  for (let runs = uint8(data, offset + 1); runs > 0 && position < data.length; runs--) {
    const first = data[position++];
    const last = format === 0 ? first : first + uint8(data, position++);
    for (let code = first; code <= last && glyph < charset.length; code++, glyph++) {
      if (code < 256) stringIds[code] = charset[glyph];
    }
  }
  if (data[offset] & HAS_SUPPLEMENTS) {
    for (let left = uint8(data, position++); left > 0 && position + 3 <= data.length; left--, position += 3) {
      stringIds[data[position]] = uint16(data, position + 1);
    }
  }
  return stringIds;
}
