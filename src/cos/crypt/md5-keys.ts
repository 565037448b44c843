// Passwords and keys of revisions 2 to 4 (ISO 32000-2, 7.6.4.3.2 and 7.6.4.4, algorithms 2 to 7).
import { md5 } from "@noble/hashes/legacy.js";
import { compareBytes, concatBytes, latin1ToBytes } from "../../as/bytes";
import { rc4 } from "./ciphers";

export interface Md5Scheme {
  readonly revision: number;
  readonly keyBytes: number;
  readonly flags: number;
  readonly fileId: Uint8Array;
  readonly encryptMetadata: boolean;
}

const PADDING =
  "\x28\xbf\x4e\x5e\x4e\x75\x8a\x41\x64\x00\x4e\x56\xff\xfa\x01\x08\x2e\x2e\x00\xb6\xd0\x68\x3e\x80\x2f\x0c\xa9\xfe\x64\x53\x69\x7a";

function pad(password: Uint8Array): Uint8Array {
  return concatBytes([password, latin1ToBytes(PADDING)]).subarray(0, 32);
}

export function littleEndian32(value: number): Uint8Array {
  return Uint8Array.of(value, value >> 8, value >> 16, value >> 24);
}

function stretch(scheme: Md5Scheme, seed: Uint8Array, rehashedBytes = scheme.keyBytes): Uint8Array {
  let hash = md5(seed);
  if (scheme.revision > 2) for (let i = 0; i < 50; i++) hash = md5(hash.subarray(0, rehashedBytes));
  return hash.subarray(0, scheme.keyBytes);
}

/** Twenty passes from revision 3 on. RC4 only XORs, so the same passes also undo it. */
function scramble(scheme: Md5Scheme, key: Uint8Array, data: Uint8Array): Uint8Array {
  let result = data;
  for (let pass = 0; pass < (scheme.revision > 2 ? 20 : 1); pass++) {
    result = rc4(
      key.map((byte) => byte ^ pass),
      result,
    );
  }
  return result;
}

export function md5FileKey(scheme: Md5Scheme, userPassword: Uint8Array, ownerEntry: Uint8Array): Uint8Array {
  const parts = [pad(userPassword), ownerEntry.subarray(0, 32), littleEndian32(scheme.flags), scheme.fileId];
  if (scheme.revision >= 4 && !scheme.encryptMetadata) parts.push(littleEndian32(-1));
  return stretch(scheme, concatBytes(parts));
}

export function md5OwnerEntry(scheme: Md5Scheme, ownerPassword: Uint8Array, userPassword: Uint8Array): Uint8Array {
  return scramble(scheme, stretch(scheme, pad(ownerPassword)), pad(userPassword));
}

export function md5UserEntry(scheme: Md5Scheme, fileKey: Uint8Array): Uint8Array {
  const padding = latin1ToBytes(PADDING);
  if (scheme.revision === 2) return rc4(fileKey, padding);
  return concatBytes([scramble(scheme, fileKey, md5(concatBytes([padding, scheme.fileId]))), new Uint8Array(16)]);
}

/** The file key, if the password is the one of that role. */
export function md5Unlock(
  scheme: Md5Scheme,
  entries: { owner: Uint8Array; user: Uint8Array },
  password: Uint8Array,
  role: "user" | "owner",
): Uint8Array | undefined {
  if (role === "owner") {
    const unlock = (rehashedBytes: number): Uint8Array | undefined => {
      const ownerKey = stretch(scheme, pad(password), rehashedBytes);
      return md5Unlock(scheme, entries, scramble(scheme, ownerKey, entries.owner.subarray(0, 32)), "user");
    };
    // Algorithm 3 hashes the whole digest again, and many writers only as much of it as the key has.
    return unlock(scheme.keyBytes) ?? (scheme.keyBytes < 16 ? unlock(16) : undefined);
  }
  const key = md5FileKey(scheme, password, entries.owner);
  return compareBytes(md5UserEntry(scheme, key).subarray(0, 16), entries.user.subarray(0, 16)) === 0 ? key : undefined;
}

/** Algorithm 1: the key of one object. */
export function objectKey(fileKey: Uint8Array, number: number, generation: number, forAes: boolean): Uint8Array {
  const identity = Uint8Array.of(number, number >> 8, number >> 16, generation, generation >> 8);
  const hash = md5(concatBytes([fileKey, identity, latin1ToBytes(forAes ? "sAlT" : "")]));
  return hash.subarray(0, forAes ? 16 : fileKey.length + 5);
}
