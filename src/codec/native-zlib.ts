export interface NativeZlib {
  /**
   * Inflates raw deflate data. Undefined if it is damaged, cut short or longer than `maxBytes`.
   * @param likelyBytes A guess at the result's length. One that is too small costs a copy.
   */
  inflateRaw(data: Uint8Array, maxBytes: number, likelyBytes: number): Uint8Array | undefined;
}

/** What `#native-zlib` gives outside Node. Under Node, the package's import map gives src/node/native-zlib.ts. */
export const nativeZlib: NativeZlib | undefined = undefined;
