import { isExemptString } from "../crypt/security-handler";
import { CosArray, CosDict } from "../objects/containers";
import type { Slot } from "../objects/cos-object";
import { CosString } from "../objects/cos-string";

/** Decrypts the strings of an object that has just been parsed. Containers are changed in place. */
export function decryptStrings(slot: Slot, decrypt: (bytes: Uint8Array) => Uint8Array): Slot {
  if (slot instanceof CosString) return new CosString(decrypt(slot.bytes), { hex: slot.hex });
  if (slot instanceof CosArray) slot.slots = slot.slots.map((item) => decryptStrings(item, decrypt));
  else if (slot instanceof CosDict) {
    for (const [key, item] of slot.slots) {
      if (typeof item === "object" && !isExemptString(slot, key)) slot.slots.set(key, decryptStrings(item, decrypt));
    }
  }
  return slot;
}
