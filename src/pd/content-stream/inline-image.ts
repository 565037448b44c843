import { indexOfAscii, matchesAt } from "../../as/bytes";
import { damaged } from "../../as/errors";
import type { Task } from "../../as/task";
import { filterChain, putFilterChain } from "../../cos/filters";
import { CosArray, CosDict } from "../../cos/objects/containers";
import { resolveSlot, type Slot } from "../../cos/objects/cos-object";
import { CosStream } from "../../cos/objects/cos-stream";
import { CHAR_CLASSES, CharClass, Token } from "../../cos/syntax/lexer";
import type { Parser } from "../../cos/syntax/parser";
import { loadColorSpace } from "../color/load-color-space";
import type { Resources } from "./resources";

/** ISO 32000-2, table 91. */
const FULL_KEYS: ReadonlyMap<string, string> = new Map([
  ["BPC", "BitsPerComponent"],
  ["CS", "ColorSpace"],
  ["D", "Decode"],
  ["DP", "DecodeParms"],
  ["F", "Filter"],
  ["H", "Height"],
  ["IM", "ImageMask"],
  ["I", "Interpolate"],
  ["L", "Length"],
  ["W", "Width"],
]);

/** Table 92. */
const FULL_SPACES: ReadonlyMap<Slot, string> = new Map([
  ["G", "DeviceGray"],
  ["RGB", "DeviceRGB"],
  ["CMYK", "DeviceCMYK"],
  ["I", "Indexed"],
]);

const TEXT_AFTER_END = 10;

const isSpace = (byte: number): boolean => CHAR_CLASSES[byte] === CharClass.Space;

function readDict(parser: Parser, resources: Resources): CosDict {
  const { lexer } = parser;
  const slots = new Map<string, Slot>([["Subtype", "Image"]]);
  for (let token = lexer.next(); !(token === Token.Keyword && lexer.startsWith("ID")); token = lexer.next()) {
    if (token !== Token.Name) throw damaged("An inline image has no ID.");
    const key = lexer.name;
    const value = parser.parseObject();
    // Where both spellings are given, the short one counts.
    if (FULL_KEYS.has(key) || !slots.has(key)) slots.set(FULL_KEYS.get(key) ?? key, value);
  }
  const dict = CosDict.over(slots).adoptChildren();
  const space = slots.get("ColorSpace");
  if (space instanceof CosArray && typeof space.slots[1] === "string") {
    const base = resources.colorSpace(space.slots[1]);
    space.slots[1] = typeof base === "object" && base ? base.toSlot() : base;
  }
  return dict;
}

/** The length of the data, where the dictionary tells it. */
function knownLength(dict: CosDict, resources: Resources, task: Task): number | undefined {
  if (filterChain(dict).length > 0) return dict.getNumber("Length");
  const space = dict.getBoolean("ImageMask") ? null : resources.colorSpace(dict.direct("ColorSpace"));
  const components = space === null ? 1 : task.attempt("bad-color", () => loadColorSpace(space, task))?.components;
  const rowBits = (dict.getNumber("Width") ?? 0) * (components ?? 0) * (dict.getNumber("BitsPerComponent") ?? 1);
  return Math.ceil(rowBits / 8) * (dict.getNumber("Height") ?? 0);
}

/** Binary data can hold "EI" too, so it counts only before white space and what looks like content. */
function findEnd(bytes: Uint8Array, from: number): number {
  for (let at = indexOfAscii(bytes, "EI", from); at >= 0; at = indexOfAscii(bytes, "EI", at + 1)) {
    const after = bytes.subarray(at + 2, at + 2 + TEXT_AFTER_END);
    const stringStart = after.indexOf(0x28);
    const text = stringStart < 0 ? after : after.subarray(0, stringStart);
    const isText = text.every(
      (byte, i) => byte < 127 && (byte >= 32 || (isSpace(byte) && (byte !== 0 || text[i + 1] !== 0))),
    );
    if (isText && (after.length === 0 || isSpace(after[0]))) return at;
  }
  return bytes.length;
}

/** Reads what follows BI, up to and with EI (8.9.7). */
export function readInlineImage(parser: Parser, resources: Resources, task: Task): CosStream {
  const { lexer } = parser;
  const dict = readDict(parser, resources);
  const { bytes } = lexer;
  let start = lexer.tokenStart + "ID".length;
  const endsAfter = (length: number): boolean => {
    lexer.position = start + length;
    return matchesAt(bytes, lexer.skipSpace(), "EI");
  };
  if (isSpace(bytes[start])) start++;
  const length = knownLength(dict, resources, task);
  const hasLength = length !== undefined && Number.isInteger(length) && length > 0 && start + length <= bytes.length;
  // After "ID\r", a line feed is data only if the length says so.
  if (
    bytes[start - 1] === 13 &&
    bytes[start] === 10 &&
    !(hasLength && isSpace(bytes[start + length]) && bytes[start + length + 1] === 0x45)
  )
    start++;

  let end: number;
  if (hasLength && endsAfter(length)) end = start + length;
  else {
    const isAscii85 = filterChain(dict)[0]?.name === "ASCII85Decode";
    end = findEnd(bytes, isAscii85 ? Math.max(start, indexOfAscii(bytes, "~", start)) : start);
    lexer.position = end;
  }
  lexer.position = Math.min(lexer.position + "EI".length, lexer.end);
  return new CosStream(dict, bytes.subarray(start, end));
}

/** An inline image that makes sense away from its content: with full names, its own colour space and its own bytes. */
export function spellOutInlineImage(image: CosStream, resources: Resources): CosStream {
  const { slots } = image.dict;
  const named = slots.get("ColorSpace") ?? null;
  const space =
    FULL_SPACES.get(named) ??
    (typeof named === "string" && named.startsWith("Device") ? named : resources.colorSpace(resolveSlot(named)));
  if (space === named && space instanceof CosArray)
    space.slots = space.slots.map((slot) => FULL_SPACES.get(slot) ?? slot);
  else if (space !== null) slots.set("ColorSpace", space instanceof CosArray ? space.toSlot() : space);
  putFilterChain(slots, filterChain(image.dict));
  slots.delete("Length");
  return new CosStream(image.dict, image.raw().slice());
}

/** The entries to write after BI. */
export function abbreviatedEntries(dict: CosDict): Map<string, Slot> {
  return new Map(
    Array.from(FULL_KEYS, ([short, full]): [string, Slot] => [short, dict.direct(full)]).concat([
      ["Intent", dict.direct("Intent")],
    ]),
  );
}
