// Values as short text.
import type { CosObj } from "cospdf";
import type { Fact } from "../protocol";

const MAX_DATA_CHARACTERS = 20_000;
const MAX_HEX_BYTES = 2048;
const HEX_LINE_BYTES = 16;

export function shorten(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

export const longText = (text: string): string => shorten(text, MAX_DATA_CHARACTERS);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

export const numbers = (values: readonly number[] | undefined): string | undefined =>
  values?.map((value) => Number(value.toFixed(2))).join("  ");

export const reference = (object: CosObj): string | undefined =>
  object.isIndirect ? `${object.objectNumber} ${object.generation} R` : undefined;

export const objectFact = (name: string, object: CosObj): Fact => [name, reference(object), object.objectNumber];

export const hex = (bytes: Uint8Array, separator = ""): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(separator);

export const hasControls = (text: string): boolean => /[^\P{Cc}\t\n\f\r]/u.test(text);

/** The start of some data: as text if it looks like text, and else as a hex dump. */
export function preview(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes.subarray(0, MAX_DATA_CHARACTERS));
  const oddities = text.match(/[^\P{Cc}\t\n\f\r]|\ufffd/gu)?.length ?? 0;
  const isText = oddities <= text.length / 5;
  const shown = Math.min(bytes.length, isText ? MAX_DATA_CHARACTERS : MAX_HEX_BYTES);
  const lines = isText ? [text.replace(/\r\n?/g, "\n")] : [];
  for (let start = 0; !isText && start < shown; start += HEX_LINE_BYTES) {
    lines.push(hex(bytes.subarray(start, start + HEX_LINE_BYTES), " "));
  }
  if (shown < bytes.length) lines.push(`… and ${counted(bytes.length - shown, "more byte")}`);
  return lines.join("\n");
}
