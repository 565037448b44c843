import { cbc } from "@noble/ciphers/aes.js";
import { concatBytes, NO_BYTES } from "../../as/bytes";

const BLOCK = 16;

/** Encrypts and decrypts alike. */
export function rc4(key: Uint8Array, data: Uint8Array): Uint8Array {
  const state = new Uint8Array(256);
  for (let i = 0; i < 256; i++) state[i] = i;
  for (let i = 0, j = 0; i < 256; i++) {
    const held = state[i];
    j = (j + held + key[i % key.length]) & 255;
    state[i] = state[j];
    state[j] = held;
  }
  const out = new Uint8Array(data.length);
  for (let n = 0, i = 0, j = 0; n < data.length; n++) {
    i = (i + 1) & 255;
    const held = state[i];
    j = (j + held) & 255;
    state[i] = state[j];
    state[j] = held;
    out[n] = data[n] ^ state[(state[i] + held) & 255];
  }
  return out;
}

/** AES-CBC on whole blocks, with no padding. */
export function aesBlocks(
  direction: "encrypt" | "decrypt",
  key: Uint8Array,
  data: Uint8Array,
  iv: Uint8Array = new Uint8Array(BLOCK),
): Uint8Array {
  return cbc(key, iv, { disablePadding: true })[direction](data);
}

/** The initialization vector, then the padded data (ISO 32000-2, 7.6.3.1). */
export function aesEncrypt(key: Uint8Array, data: Uint8Array, iv: Uint8Array): Uint8Array {
  return concatBytes([iv, cbc(key, iv).encrypt(data)]);
}

/** Drops a last partial block, and keeps padding that is not well formed. */
export function aesDecrypt(key: Uint8Array, data: Uint8Array, onFault: () => void): Uint8Array {
  const end = data.length - (data.length % BLOCK);
  if (end <= BLOCK) {
    // Some writers store an empty string as nothing, or as its vector alone.
    if (end < data.length) onFault();
    return NO_BYTES;
  }
  const plain = aesBlocks("decrypt", key, data.subarray(BLOCK, end), data.subarray(0, BLOCK));
  const padding = plain[plain.length - 1];
  const isPadded = padding >= 1 && padding <= BLOCK && plain.subarray(-padding).every((byte) => byte === padding);
  if (!isPadded) onFault();
  return isPadded ? plain.subarray(0, plain.length - padding) : plain;
}
