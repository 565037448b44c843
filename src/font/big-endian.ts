// Bytes past the end read as 0, so a truncated table cannot throw.

export function uint8(data: Uint8Array, position: number): number {
  return data[position] | 0;
}

export function int8(data: Uint8Array, position: number): number {
  return (data[position] << 24) >> 24;
}

export function uint16(data: Uint8Array, position: number): number {
  return (data[position] << 8) | data[position + 1];
}

export function int16(data: Uint8Array, position: number): number {
  return ((data[position] << 24) >> 16) | data[position + 1];
}

export function int32(data: Uint8Array, position: number): number {
  return (data[position] << 24) | (data[position + 1] << 16) | (data[position + 2] << 8) | data[position + 3];
}

export function uint32(data: Uint8Array, position: number): number {
  return int32(data, position) >>> 0;
}
