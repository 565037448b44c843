/** The unsigned integer in up to 32 bits, the highest first. Bits past the end of `bytes` are 0. */
export function readBits(bytes: Uint8Array, bitPosition: number, count: number): number {
  let position = Math.floor(bitPosition / 8);
  if (position >= bytes.length) return 0;
  let available = 8 - (bitPosition - 8 * position);
  let value = bytes[position] & ((1 << available) - 1);
  if (count <= available) return value >> (available - count);
  for (; available + 8 < count; available += 8) value = value * 256 + (++position < bytes.length ? bytes[position] : 0);
  const rest = count - available;
  return value * (1 << rest) + (++position < bytes.length ? bytes[position] >> (8 - rest) : 0);
}
