import { ASError, invalidArgument } from "../../as/errors";
import { encodeUtf16 } from "../../cos/objects/text-string";
import { type Decoder, uhcDecoder } from "./uhc";

export type CharSet = "utf-8" | "utf-16" | "Shift-JIS" | "BigFive" | "GBK" | "UHC";

const LABELS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ["utf8", "utf-8"],
  ["utf16", "utf-16be"],
  ["shiftjis", "shift_jis"],
  ["bigfive", "big5"],
  ["gbk", "gbk"],
  ["uhc", "euc-kr"],
]);

function labelOf(charSet: string): string {
  const label = LABELS.get(charSet.toLowerCase().replace(/[-_]/, ""));
  if (label) return label;
  throw invalidArgument(`cCharSet must be utf-8, utf-16, Shift-JIS, BigFive, GBK or UHC, not ${charSet.slice(0, 40)}.`);
}

function decoderFor(label: string): Decoder {
  try {
    const decoder = new TextDecoder(label);
    return label === "euc-kr" ? uhcDecoder(decoder) : decoder;
  } catch (cause) {
    throw new ASError("unsupported", `This JavaScript runtime does not know ${label}. Use utf-8.`, { cause });
  }
}

/** Codes for characters that also have a later, more usual code. */
function isDuplicate(label: string, [lead, trail]: readonly number[]): boolean {
  if (label === "shift_jis") return lead === 0xed || lead === 0xee;
  return label === "big5" && lead === 0xa2 && (trail === 0xcc || trail === 0xce);
}

/** Runtimes can decode the East Asian sets but not encode them, so the decoder is asked about every code. */
function codesOf(label: string): Map<string, number[]> {
  const decoder = decoderFor(label);
  const codes = new Map<string, number[]>();
  const add = (...code: number[]): void => {
    const character = decoder.decode(Uint8Array.from(code));
    if (character !== "\ufffd" && !codes.has(character) && !isDuplicate(label, code)) codes.set(character, code);
  };
  for (let lead = 0x80; lead <= 0xfe; lead++) {
    add(lead);
    for (let trail = 0x40; trail <= 0xfe; trail++) add(lead, trail);
  }
  return codes;
}

export function encodeText(text: string, charSet: string): Uint8Array {
  const label = labelOf(charSet);
  if (label === "utf-16be") return encodeUtf16(text);
  if (label === "utf-8" || !/\P{ASCII}/u.test(text)) return new TextEncoder().encode(text);
  const codes = codesOf(label);
  const bytes = new Uint8Array(text.length * 2);
  let length = 0;
  for (const character of text) {
    const code = character < "\x80" ? [character.charCodeAt(0)] : codes.get(character);
    if (!code) throw invalidArgument(`${charSet} has no "${character}". Use utf-8.`);
    for (const byte of code) bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}

export function decodeText(bytes: Uint8Array, charSet: string): string {
  const label = labelOf(charSet);
  const isLittleEndian = label === "utf-16be" && bytes[0] === 0xff && bytes[1] === 0xfe;
  return decoderFor(isLittleEndian ? "utf-16le" : label).decode(bytes);
}
