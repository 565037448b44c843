import { latin1ToBytes } from "../../../src/as/bytes";
import { CosDict } from "../../../src/cos/objects/containers";
import { CosStream } from "../../../src/cos/objects/cos-stream";

/** A stream that belongs to no document, so that it can be built without one. */
export function stream(entries, data) {
  return new CosStream(dict(entries), typeof data === "string" ? latin1ToBytes(data) : Uint8Array.from(data));
}

/** A dictionary whose /Function may be any object, also a stream from above. */
export function dict({ Function: tint, ...entries }: Record<string, never>) {
  const result = new CosDict(entries);
  if (tint instanceof CosStream) result.slots.set("Function", tint);
  else result.set("Function", tint);
  return result;
}

/** Packs `[value, bits]` pairs, the highest bit first, and pads the last byte. */
export function packBits(fields) {
  const digits = fields.map(([value, bits]) => value.toString(2).padStart(bits, "0")).join("");
  return (digits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
}
