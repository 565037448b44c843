/** A source of Adobe's predefined CMaps, which Chinese, Japanese and Korean fonts refer to by name. */
export interface CMapProvider {
  /**
   * The CMap's file, as Adobe's text or in the binary `.bcmap` format, or undefined if there is none.
   * What is read from it is kept for as long as the provider lives.
   * @param name Such as "90ms-RKSJ-H" or "Adobe-Japan1-UCS2". It holds only letters, digits and hyphens.
   */
  load(name: string): Uint8Array | undefined;
}
