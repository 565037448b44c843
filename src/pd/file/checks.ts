// Checks on what callers write into file specifications, portfolios and media.
import { ASError, invalidArgument } from "../../as/errors";
import { CosDoc } from "../../cos/cos-doc";
import { CosString } from "../../cos/objects/cos-string";
import type { PDDoc } from "../document/pd-doc";

/** PDDoc imports this folder, so the check cannot name the class. */
export function requireDocument(doc: PDDoc, caller: string): PDDoc {
  if (doc?.cos instanceof CosDoc) return doc;
  throw invalidArgument(`${caller} takes a PDDoc.`);
}

export function requireSameDocument<T extends { readonly doc: PDDoc }>(doc: PDDoc, view: T, noun: string): T {
  if (view.doc.cos === doc.cos) return view;
  throw new ASError("wrong-document", `The ${noun} belongs to another document.`);
}

export function requireText(text: string, name: string): string {
  if (typeof text === "string") return text;
  throw invalidArgument(`${name} must be a string.`);
}

export function optionalText(text: string | undefined, name: string): string | undefined {
  return text === undefined ? undefined : requireText(text, name);
}

export function optionalBoolean(value: boolean | undefined, name: string): boolean | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  throw invalidArgument(`${name} must be true or false.`);
}

export function optionalDate(date: Date | undefined, name: string): CosString | undefined {
  if (date === undefined) return undefined;
  if (date instanceof Date) return new CosString(date);
  throw invalidArgument(`${name} must be a Date.`);
}

export function numberIn(value: number, least: number, most: number, name: string): number {
  if (Number.isFinite(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  throw invalidArgument(`${name} must be a number ${range}, not ${String(value)}.`);
}

export function requireList<T>(list: readonly T[], name: string): readonly T[] {
  if (Array.isArray(list)) return list;
  throw invalidArgument(`${name} must be an array.`);
}

/** A type and a subtype as RFC 6838 spells them. ISO 32000-2, table 44, allows no parameters. */
export function requireMimeType(type: string): string {
  if (typeof type === "string" && /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+$/.test(type)) return type;
  throw invalidArgument(`mimeType must be a type such as "text/xml", with no parameters, not ${String(type)}.`);
}

/** The name of an embedded file. Viewers drop what stands before a slash or a backslash. */
export function requireFileName(name: string): string {
  if (typeof name === "string" && /^[^/\\\p{Cc}]+$/u.test(name) && name !== "." && name !== "..") return name;
  const given = typeof name === "string" ? JSON.stringify(name) : String(name);
  throw invalidArgument(`name must be a file name such as "data.csv", with no folder in it, not ${given}.`);
}
