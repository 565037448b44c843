/** The picture in every test file: a slope, a flat corner, and a checkerboard of noise. */
export function sampleAt(x, y, component, bits = 8) {
  const noise = Math.imul(Math.imul(x + 31 * component, 0x9e3779b1) ^ Math.imul(y, 0x85ebca6b), 0xc2b2ae35) >>> 18;
  const slope = x * (700 + 300 * component) + y * (900 - 400 * component);
  const value = x < 6 && y < 6 ? 60000 : slope + ((x ^ y) & 8 ? noise : 0);
  return (value & 0xffff) >> (16 - bits);
}

/** The pattern's pixels, interleaved and scaled to 8 bits. */
export function patternPixels(width, height, components, bits = 8) {
  return Uint8Array.from({ length: width * height * components }, (_, index) => {
    const pixel = Math.floor(index / components);
    const sample = sampleAt(pixel % width, Math.floor(pixel / width), index % components, bits);
    return Math.round((sample * 255) / (2 ** bits - 1));
  });
}
