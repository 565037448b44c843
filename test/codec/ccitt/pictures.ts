/** One number per pixel, 1 being black. */
export interface Picture {
  width: number;
  height: number;
  pixels: Uint8Array;
}

export function draw(width, height, isBlack): Picture {
  const pixels = Uint8Array.from({ length: width * height }, (_, i) =>
    Number(isBlack(i % width, Math.floor(i / width))),
  );
  return { width, height, pixels };
}

export function pixelAt(picture: Picture, x, y) {
  return x >= 0 && x < picture.width && y >= 0 && y < picture.height ? picture.pixels[y * picture.width + x] : 0;
}

export function noise(x, y, seed) {
  const mixed = Math.imul(x + 1, 0x9e3779b1) ^ Math.imul(y + 1, 0x85ebca6b) ^ Math.imul(seed + 1, 0xc2b2ae35);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 8) / 2 ** 24;
}

/** Rings, specks, and blank, solid and repeated rows. */
export function sample(width, height, seed = 0) {
  return draw(width, height, (x, row) => {
    const y = row % 7 === 6 ? row - 1 : row;
    if (y % 23 > 18) return y % 23 === 22;
    const ring = Math.hypot(x - width / 3 - seed, y - height / 2) % 17 < 6;
    return ring !== noise(x, y, seed) < 0.06;
  });
}

/** Rows of whole bytes, padded with white. */
export function pack(picture: Picture, blackIs1 = true) {
  const stride = Math.ceil(picture.width / 8);
  const packed = new Uint8Array(stride * picture.height);
  picture.pixels.forEach((pixel, i) => {
    const x = i % picture.width;
    packed[Math.floor(i / picture.width) * stride + (x >> 3)] |= pixel << (7 - (x & 7));
  });
  return blackIs1 ? packed : packed.map((byte) => ~byte);
}

/** Bytes from a string of binary digits and spaces, padded with zeros. */
export function fromBits(text) {
  const bytes = text.replaceAll(" ", "").match(/.{1,8}/g) ?? [];
  return Uint8Array.from(bytes, (byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
}
