// Passwords and keys of revisions 5 and 6 (ISO 32000-2, 7.6.4.3.3 to 7.6.4.4, algorithms 2.A, 2.B and 8 to 12).
import { sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { compareBytes, concatBytes } from "../../as/bytes";
import { aesBlocks } from "./ciphers";

/** /U and /UE, or /O and /OE. */
export interface PasswordEntry {
  /** A hash of 32 bytes, a validation salt of 8 and a key salt of 8. */
  readonly check: Uint8Array;
  readonly wrappedKey: Uint8Array;
}

const LONGEST_PASSWORD = 127;

function hash(revision: number, fullPassword: Uint8Array, salt: Uint8Array, userCheck: Uint8Array): Uint8Array {
  const password = fullPassword.subarray(0, LONGEST_PASSWORD);
  let digest: Uint8Array = sha256(concatBytes([password, salt, userCheck]));
  if (revision < 6) return digest;
  for (let round = 1; ; round++) {
    const repeated = concatBytes(new Array<Uint8Array>(64).fill(concatBytes([password, digest, userCheck])));
    const mixed = aesBlocks("encrypt", digest.subarray(0, 16), repeated, digest.subarray(16, 32));
    // A number's remainder by 3 is that of the sum of its bytes.
    const choice = mixed.subarray(0, 16).reduce((sum, byte) => sum + byte, 0) % 3;
    digest = [sha256, sha384, sha512][choice](mixed);
    if (round >= 64 && mixed[mixed.length - 1] <= round - 32) return digest.subarray(0, 32);
  }
}

/** @param userCheck Empty for the user's password, and the 48 bytes of /U for the owner's. */
export function shaUnlock(
  revision: number,
  entry: PasswordEntry,
  password: Uint8Array,
  userCheck: Uint8Array,
): Uint8Array | undefined {
  const { check, wrappedKey } = entry;
  if (check.length < 48 || wrappedKey.length < 32) return undefined;
  if (compareBytes(hash(revision, password, check.subarray(32, 40), userCheck), check.subarray(0, 32)) !== 0)
    return undefined;
  return aesBlocks("decrypt", hash(revision, password, check.subarray(40, 48), userCheck), wrappedKey.subarray(0, 32));
}

/** @param salts Sixteen random bytes. */
export function shaLock(
  fileKey: Uint8Array,
  password: Uint8Array,
  salts: Uint8Array,
  userCheck: Uint8Array,
): PasswordEntry {
  return {
    check: concatBytes([hash(6, password, salts.subarray(0, 8), userCheck), salts]),
    wrappedKey: aesBlocks("encrypt", hash(6, password, salts.subarray(8), userCheck), fileKey),
  };
}
