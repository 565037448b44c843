// Checks and conversions that annotations, actions and bookmarks share.
import type { ColorInput } from "../../as/color";
import { parseColor } from "../../as/color";
import { ASError, invalidArgument } from "../../as/errors";
import { checkOptionNames, oneOf } from "../../as/options";
import { CosDict } from "../../cos/objects/containers";
import { CosObjBase } from "../../cos/objects/cos-object";
import type { CosStream } from "../../cos/objects/cos-stream";
import { CosName } from "../../cos/objects/scalars";
import { decodeTextString } from "../../cos/objects/text-string";
import type { PDDoc } from "../document/pd-doc";

/** A dictionary, or any PD object that is a view of one. */
export type DictOrView = CosDict | { readonly cos: CosDict };

/** The largest real that PDF allows (ISO 32000-2, annex C). */
const LARGEST_REAL = 3.4e38;

export function text(value: string, name: string): string {
  if (typeof value === "string") return value;
  throw invalidArgument(`${name} must be a string.`);
}

export function pdfName(value: string, name: string): CosName {
  if (text(value, name) === "") throw invalidArgument(`${name} must not be empty.`);
  return new CosName(value);
}

export function choice(value: string | undefined, allowed: readonly string[], name: string): CosName | undefined {
  return value === undefined ? undefined : new CosName(oneOf(value, allowed, name));
}

/** The form of a BCP 47 tag. An empty one says that the language is unknown (14.9.2.2). */
export function languageTag(value: string, name: string): string {
  if (/^(?:[a-z]{1,8}(?:-[a-z\d]{1,8})*)?$/i.test(text(value, name))) return value;
  throw invalidArgument(`${name} must be a language tag such as "en-GB", not "${value}".`);
}

export function flag(value: boolean, name: string): boolean {
  if (typeof value === "boolean") return value;
  throw invalidArgument(`${name} must be true or false.`);
}

export function real(value: number, name: string, least = -LARGEST_REAL, most = LARGEST_REAL): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  const range = most < LARGEST_REAL ? ` from ${least} to ${most}` : least > -LARGEST_REAL ? ` from ${least} up` : "";
  throw invalidArgument(`${name} must be a number${range}, not ${String(value)}.`);
}

/** A copy with no holes. */
export function list<Item>(value: readonly Item[], name: string, least = 0): Item[] {
  if (Array.isArray(value) && value.length >= least) return Array.from(value);
  throw invalidArgument(`${name} must be an array${least > 0 ? ` of ${least} or more items` : ""}.`);
}

export function reals(value: readonly number[], count: number, name: string): number[] {
  if (!Array.isArray(value) || value.length !== count) throw invalidArgument(`${name} must be ${count} numbers.`);
  return Array.from(value, (each) => real(each, `Each part of ${name}`));
}

/** Checks a value unless it is absent. */
export function optional<Value, Result>(
  check: (value: Value, name: string) => Result,
  value: Value | undefined,
  name: string,
): Result | undefined {
  return value === undefined || value === null ? undefined : check(value, name);
}

/** Gray, RGB or CMYK components. "transparent" has none (ISO 32000-2, table 166). */
export function components(color: ColorInput, name: string): number[] {
  if (typeof color === "string") {
    const [red, green, blue, alpha] = parseColor(color, name);
    if (alpha === 0) return [];
    if (alpha < 255) throw invalidArgument(`${name} cannot be partly transparent. Markup has \`opacity\` for that.`);
    return [red, green, blue].map((channel) => Math.round((channel / 255) * 1e5) / 1e5);
  }
  if (Array.isArray(color) && [0, 1, 3, 4].includes(color.length)) {
    return Array.from(color, (part) => real(part, `Each part of ${name}`, 0, 1));
  }
  throw invalidArgument(`${name} must be a colour such as "#336699", or 1, 3 or 4 numbers from 0 to 1.`);
}

/** By the plain formulas of 10.4.2, for entries that take only RGB. */
export function toRgb(color: readonly number[]): number[] {
  if (color.length === 4) return color.slice(0, 3).map((ink) => 1 - Math.min(1, ink + color[3]));
  return color.length === 3 ? [...color] : Array(3).fill(color[0] ?? 0);
}

/** Names the bits of a flag word, from the lowest. */
export function readBits<Name extends string>(names: readonly (Name | undefined)[], word = 0): Record<Name, boolean> {
  const entries = names.flatMap((name, bit) => (name ? [[name, (word & (1 << bit)) !== 0]] : []));
  return Object.fromEntries(entries);
}

/** Bits that `changes` leaves out stay as they are in `word`. */
export function writeBits<Name extends string>(
  names: readonly (Name | undefined)[],
  changes: { readonly [Key in Name]?: boolean | undefined },
  word = 0,
): number {
  const known = names.filter((name) => name !== undefined);
  checkOptionNames(changes, known, "flags");
  return names.reduce((bits: number, name, bit) => {
    const value = name && optional(flag, changes[name], name);
    return value === undefined ? bits : value ? bits | (1 << bit) : bits & ~(1 << bit);
  }, word);
}

/** An entry's name if it is one of those allowed. */
export function nameIn<Name extends string>(name: string | undefined, allowed: readonly Name[]): Name | undefined {
  return allowed.find((each) => each === name);
}

export function requireOwn<Item extends CosObjBase>(doc: PDDoc, object: Item, name: string): Item {
  if (object.doc === undefined || object.doc === doc.cos) return object;
  throw new ASError("wrong-document", `${name} belongs to another document.`);
}

/** A dictionary as it can be put into another: shared if it is indirect, and otherwise copied. */
export function placeable(doc: PDDoc, given: DictOrView, name: string): CosDict {
  const dict = given instanceof CosObjBase ? given : given?.cos;
  if (!(dict instanceof CosDict)) throw invalidArgument(`${name} must be a PD object or its dictionary.`);
  return requireOwn(doc, dict, name).isIndirect ? dict : dict.clone();
}

/** A dictionary that is meant as itself, so that a copy would not do. */
export function referable(doc: PDDoc, given: DictOrView, name: string): CosDict {
  const dict = placeable(doc, given, name);
  if (dict.isIndirect) return dict;
  throw invalidArgument(`${name} must be an indirect object.`);
}

export function ownStream(doc: PDDoc, stream: CosStream, name: string): CosStream {
  if (stream instanceof CosObjBase && stream.type === "stream" && stream.isIndirect)
    return requireOwn(doc, stream, name);
  throw invalidArgument(`${name} must be a stream of the document.`);
}

/** An entry that is a text string or a text stream (7.9.3). */
export function readLongText(doc: PDDoc, dict: CosDict, key: string): string | undefined {
  const stream = dict.getStream(key);
  if (!stream) return dict.getText(key);
  const task = doc.cos.store.task().about(stream.objectNumber);
  return task.attempt("bad-stream", () => decodeTextString(stream.decode(task).bytes));
}
