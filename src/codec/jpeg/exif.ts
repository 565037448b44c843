import { matchesAt } from "../../as/bytes";

const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;

/** The orientation, 1 to 8, in the body of an APP1 segment. */
export function readExifOrientation(body: Uint8Array): number | undefined {
  if (body.length < 14 || !matchesAt(body, 0, "Exif\0")) return undefined;
  const littleEndian = matchesAt(body, 6, "II");
  const tiff = new DataView(body.buffer, body.byteOffset + 6, body.length - 6);
  const directory = tiff.getUint32(4, littleEndian);
  if (directory + 2 > tiff.byteLength) return undefined;
  const end = Math.min(directory + 2 + tiff.getUint16(directory, littleEndian) * ENTRY_BYTES, tiff.byteLength);
  for (let entry = directory + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
    if (tiff.getUint16(entry, littleEndian) !== ORIENTATION_TAG) continue;
    const orientation = tiff.getUint16(entry + 8, littleEndian);
    return orientation >= 1 && orientation <= 8 ? orientation : undefined;
  }
  return undefined;
}
