const SLAB_BYTES = 2 ** 14;

/** Hands out parts of larger arrays, since a typed array costs more to make than a small glyph does to draw. */
export class Slab {
  bytes = new Uint8Array(0);
  private used = 0;

  /** Gives the start of `length` zeros in `bytes`, which may be another array afterwards. */
  take(length: number): number {
    if (this.used + length > this.bytes.length) {
      this.bytes = new Uint8Array(Math.max(SLAB_BYTES, length));
      this.used = 0;
    }
    this.used += length;
    return this.used - length;
  }
}
