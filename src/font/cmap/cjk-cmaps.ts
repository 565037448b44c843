import { base64ToBytes, NO_BYTES } from "../../as/bytes";
import { PACKED_CMAPS } from "../generated/cjk-cmaps";
import type { CMapProvider } from "./cmap-provider";
import { VarintReader } from "./varint-reader";

/** A patch gives the file's size, then by turns new bytes and a stretch to copy from the base. */
function applyPatch(base: Uint8Array, patch: Uint8Array): Uint8Array {
  const reader = new VarintReader(patch);
  const file = new Uint8Array(reader.unsigned());
  let source = 0;
  for (let position = 0; position < file.length; ) {
    for (let left = reader.unsigned(); left > 0; left--) file[position++] = reader.byte();
    source += reader.signed();
    for (let left = reader.unsigned(); left > 0; left--) file[position++] = base[source++];
  }
  return file;
}

function load(name: string): Uint8Array | undefined {
  if (!Object.hasOwn(PACKED_CMAPS, name)) return undefined;
  const [data, baseName] = PACKED_CMAPS[name];
  const bytes = base64ToBytes(data);
  return baseName === undefined ? bytes : applyPatch(load(baseName) ?? NO_BYTES, bytes);
}

/** Adobe's CMaps for Chinese, Japanese and Korean. */
export const cjkCMaps: CMapProvider = { load };
