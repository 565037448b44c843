import { latin1ToBytes } from "../../as/bytes";
import { toHex } from "../../as/hex";

/** A CMap allows no more in one block. */
const BLOCK_SIZE = 100;

function utf16(text: string): string {
  return Array.from({ length: text.length }, (_, index) => toHex(text.charCodeAt(index), 4)).join("");
}

/** A /ToUnicode CMap (ISO 32000-2, 9.10.3) from the text of each code. */
export function writeToUnicode(texts: readonly (string | undefined)[], codeLength: 1 | 2): Uint8Array {
  const digits = codeLength * 2;
  const pairs = texts.flatMap((text, code) => (text === undefined ? [] : `<${toHex(code, digits)}> <${utf16(text)}>`));
  const lines = [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    `1 begincodespacerange <${"0".repeat(digits)}> <${"F".repeat(digits)}> endcodespacerange`,
  ];
  for (let start = 0; start < pairs.length; start += BLOCK_SIZE) {
    const block = pairs.slice(start, start + BLOCK_SIZE);
    lines.push(`${block.length} beginbfchar`, ...block, "endbfchar");
  }
  lines.push("endcmap CMapName currentdict /CMap defineresource pop end end\n");
  return latin1ToBytes(lines.join("\n"));
}
